#pragma once

#include "lmf/stage.hpp"

namespace lmf::nri {

/// Adds `file` to the tree as its last module, after all that it imports.
void read_program(Compilation& compilation, const SourceFile& file);

}  // namespace lmf::nri
