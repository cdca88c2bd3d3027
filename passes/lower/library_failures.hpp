#pragma once

#include "lmf/core/program.hpp"

namespace lmf::lower {

/// Makes a failure of the standard library, such as that of `head []`, point at the user's call.
/// Each call gets a copy of the function, whose message ends with the library's own line.
void blame_callers_of_library(core::Program& program);

}  // namespace lmf::lower
