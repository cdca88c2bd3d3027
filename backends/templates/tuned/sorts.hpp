// Which values are integers, Booleans or lists of integers. Core has no types, so this is found
// from how each value is made and used.
#pragma once

#include <cstdint>
#include <deque>
#include <vector>

#include "lmf/core/program.hpp"
#include "lmf/side_table.hpp"

namespace lmf::templates {

class Sorts {
 public:
  explicit Sorts(core::Program& program);

  /// `Int`, `Bool` or `Any`. For a top-level function, that of its result.
  core::Sort of(const core::Variable* variable);

 private:
  /// The set of kinds that a value may be of. A delay has those of its value, shifted left.
  using Kinds = std::uint16_t;
  static constexpr Kinds integer = 1, truth = 2, numbers = 4, empty = 8, other = 4096;
  /// Only of a use: that of a list, whatever its elements.
  static constexpr Kinds list = empty;
  static constexpr int delay_shift = 6;

  static Kinds kinds_of(core::Sort sort);
  Kinds kinds(const core::Variable* variable);
  /// The top-level function that `expr` gives exactly its arguments to, or null.
  core::Variable* callee_of(const core::Expr& expr);

  void note(const core::Expr* operand, Kinds used_as);
  void note_case(const core::Case& match);
  void note_uses(core::Expr& definition);
  void note_escapes(core::Expr& definition, std::uint32_t place);
  void note_exports();

  /// Adds to what may flow into `variable`, and returns whether that is news.
  bool flow(const core::Variable* variable, Kinds added);
  void revisit(std::uint32_t place);
  Kinds evaluate(core::Expr& expr);
  static Kinds made_by(core::Shape shape, const std::vector<Kinds>& parts);
  Kinds evaluate_case(core::Case& match);
  Kinds evaluate_foreign(core::Foreign& foreign);

  core::Program& program_;
  SideTable<core::Lambda*> functions_;
  SideTable<std::uint32_t> places_;
  /// A use tells the kind of a variable, whatever flows into it. Under dependent types, two uses
  /// may tell different kinds.
  SideTable<Kinds> by_use_;
  SideTable<Kinds> by_flow_;
  SideTable<std::vector<std::uint32_t>> mentioned_by_;
  std::deque<std::uint32_t> pending_;
  std::vector<bool> is_pending_;
};

}  // namespace lmf::templates
