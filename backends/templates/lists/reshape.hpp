// Recursion that is structural only once it is written another way.
#pragma once

#include <optional>

#include "lists/normal.hpp"

namespace lmf::templates {

/// The function as one that does not recurse, and calls `helper`, which does.
struct Reshaped {
  core::Lambda* function;
  core::Variable* helper;
  core::Lambda* helper_function;
};

/// For a function that looks at the element after the first, as `f (a :: b :: rest)` does: a helper
/// that takes the first element apart from the rest, and so looks at one at a time.
std::optional<Reshaped> carry_head(core::Program& program, core::Variable* self,
                                   core::Lambda& function);

/// For a left fold whose accumulator is a delay that is not always needed: a helper that recurses
/// over the reversed list, which is the order in which those delays are forced.
std::optional<Reshaped> force_from_back(core::Program& program, core::Variable* self,
                                        core::Lambda& function);

}  // namespace lmf::templates
