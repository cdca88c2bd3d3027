#pragma once

#include "compiler.hpp"
#include "sites.hpp"

namespace lmf::cxx {

/// Reports the first error of a compiler that has failed: a failure of the program as the evaluator
/// would, and any other in the compiler's words. `entry` is the term that was being evaluated.
void report_errors(const Compiled& compiled, const Sites& sites, Span entry,
                   Diagnostics& diagnostics);

}  // namespace lmf::cxx
