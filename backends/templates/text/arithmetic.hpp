// Operations on integers and Booleans, as constant expressions of C++.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "lmf/core/expr.hpp"
#include "lmf/cpp/tree.hpp"

namespace lmf::templates {

/// The integers that an expression may have as its value.
struct Range {
  std::int64_t low = INT64_MIN;
  std::int64_t high = INT64_MAX;

  bool contains(std::int64_t value) const { return low <= value && value <= high; }
  Range operator|(Range other) const {
    return {std::min(low, other.low), std::max(high, other.high)};
  }
};

struct Operand {
  cpp::Node node;
  Range range = {};
};

/// A condition that an operation needs of its operands, and what is wrong if it does not hold.
struct Check {
  cpp::Node condition;
  std::string_view message;
};

/// For `word(e)` where `e` is a size or a count, as `sizeof` gives them: `e`. Else nothing.
cpp::Node size_within(const cpp::Node& node);

bool is_arithmetic(core::Operation operation);
bool divides(core::Operation operation);

/// The checks that the ranges of the operands leave in doubt.
std::vector<Check> checks_of(core::Operation operation, std::span<const Operand> operands);

/// The result, provided that the checks hold.
Operand formula_of(core::Operation operation, std::span<const Operand> operands);

}  // namespace lmf::templates
