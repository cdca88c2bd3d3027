#pragma once

#include "lmf/core/program.hpp"
#include "lmf/side_table.hpp"

namespace lmf::simplify {

/// How each variable is used.
class Occurrences {
 public:
  explicit Occurrences(Context& context) : context_(context) {}

  /// Counts the uses within `expr`, from zero for the variables that it binds.
  void add(core::Expr& expr) { add(expr, 0); }
  /// Takes back the uses within an expression that is being dropped.
  void remove(core::Expr& expr);

  std::uint32_t count(const core::Variable* variable) { return entries_[variable].count; }

  /// Whether a lambda or a delay can be moved from its binding to the variable's use without
  /// being made or run more often than it was.
  bool can_move(const core::Variable* variable, const core::Expr& value);

 private:
  struct Entry {
    std::uint32_t count = 0;
    /// The number of lambdas around the binder.
    std::uint32_t depth = 0;
    bool under_lambda = false;
    bool called = false;
  };

  void add(core::Expr& expr, std::uint32_t depth);

  Context& context_;
  SideTable<Entry> entries_;
};

}  // namespace lmf::simplify
