#pragma once

#include <vector>

#include "lmf/core/expr.hpp"

namespace lmf::templates {

/// Whether `function`, a member of `cycle`, may make one call many times, as Fibonacci's function
/// and an edit distance do. Templates then take polynomial time, since the compiler remembers them,
/// so a kernel has to remember its calls too.
bool repeats_calls(core::Expr& function, const std::vector<core::Variable*>& cycle);

}  // namespace lmf::templates
