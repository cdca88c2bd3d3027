#pragma once

#include <string>

#include "lmf/syntax/tree.hpp"

namespace lmf::format {

/// `file` in the one style of `.nri`. `program` is as the parser has left it, without errors.
std::string restyle(syntax::Program& program, const SourceFile& file);

}  // namespace lmf::format
