// Which definition a program runs when the command line names none.
#pragma once

#include "lmf/syntax/tree.hpp"

namespace lmf::syntax {

/// What a program without commands runs: the input's `main`, or else its last definition. Null if
/// the program has commands, or the input has no definitions.
const Definition* default_entry(const Program& program);

}  // namespace lmf::syntax
