// Which values the arms of a `case` miss, given that the indices of their types rule some out.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "evaluator.hpp"

namespace lmf::dependent {

struct Subject {
  Value* value;
  Value* type;
};

struct Coverage {
  /// The patterns of an arm that is lacking, or nothing.
  std::string missing;
  /// For each arm. It is complete only if nothing is missing.
  std::vector<bool> is_reached;
};

/// The subjects are under `depth` variables.
Coverage find_coverage(syntax::Program& program, Evaluator& evaluator,
                       std::span<const Subject> subjects, std::span<const Matcher::Row> rows,
                       std::uint32_t depth);

}  // namespace lmf::dependent
