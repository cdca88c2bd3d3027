// What evaluating an expression can cost or do.
#pragma once

#include "lmf/core/program.hpp"

namespace lmf::simplify {

/// An atom, or the delay of one: it can stand in for a variable at any number of uses.
bool is_trivial(const core::Expr& expr);

/// A lambda or a delay: evaluating it runs none of the code within.
bool is_suspended(const core::Expr& expr);

/// Whether the node itself, its operands aside, takes constant time and cannot fail or touch
/// state. Such a node may be dropped, moved, or evaluated before it is needed.
bool is_harmless(const core::Expr& expr);

/// If `expr` does nothing costly before it gives a lambda, returns that lambda with the
/// preparations moved inside it. Otherwise returns null and changes nothing.
core::Lambda* as_function(core::Expr& expr);

}  // namespace lmf::simplify
