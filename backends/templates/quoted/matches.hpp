#pragma once

#include "lmf/core/program.hpp"
#include "lmf/registry.hpp"

namespace lmf::templates {

inline bool matches_cpp(const core::Case& match) {
  return !match.arms.empty() && match.arms[0].constructor->pattern;
}

/// The operand, if `expr` is the `extern` that only hands a type on to be matched; else null.
core::Expr* viewed_by(const core::Expr& expr);

using PatternSets = std::vector<std::vector<const core::Constructor*>>;
/// The patterns of `family`, as sets to try in turn. C++ takes those of one set in their order.
PatternSets sets_of_patterns(const core::Family& family);

/// Makes each case on C++ patterns one that C++ can decide by partial specialization. Its subject
/// becomes the type itself, and arms that C++ might not take in their order go to a further case.
void prepare_matches(core::Program& program);

std::optional<NormalForm::Breach> verify_split_matches(core::Program& program);

}  // namespace lmf::templates
