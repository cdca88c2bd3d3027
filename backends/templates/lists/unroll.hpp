#pragma once

#include <optional>

#include "lists/normal.hpp"

namespace lmf::templates {

struct Unrolled {
  /// In normal form.
  core::Lambda* function;
  /// Whether the recursion may have stopped short of the end of a list, which this still reads
  /// whole.
  bool is_partial;
};

/// The function `self`, which is in normal form, with operations on whole lists in place of its
/// recursion; nothing if that is not structural. It gives the same values, evaluates the same parts
/// of the program, and fails on the same arguments.
std::optional<Unrolled> unroll(core::Program& program, core::Variable* self,
                               core::Lambda& function);

}  // namespace lmf::templates
