#pragma once

#include "lmf/stage.hpp"
#include "lmf/syntax/tree.hpp"

namespace lmf::nri {

/// Adds `file` to the tree as its last module, after all that it imports.
void read_program(Compilation& compilation, const SourceFile& file);

/// Reads a file that holds one expression, in the scope of the tree's last module.
syntax::Node* read_term(Compilation& compilation, const SourceFile& file);

}  // namespace lmf::nri
