#pragma once

#include "lmf/core/program.hpp"

namespace lmf::templates {

inline bool matches_cpp(const core::Case& match) {
  return !match.arms.empty() && match.arms[0].constructor->pattern;
}

/// The operand, if `expr` is the `extern` that only hands a type on to be matched; else null.
core::Expr* viewed_by(const core::Expr& expr);

/// Makes each case on C++ patterns one that C++ can decide by partial specialization. Its subject
/// becomes the type itself, and arms that C++ might not take in their order go to a further case.
/// No optimizer may run after this.
void prepare_matches(core::Program& program);

}  // namespace lmf::templates
