// Moving code to the top level.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "lmf/core/program.hpp"
#include "lmf/side_table.hpp"

namespace lmf::core {

/// Makes new top-level functions out of local code.
class Lifter {
 public:
  explicit Lifter(Program& program);

  bool is_global(const Variable* variable) { return global_[variable]; }

  /// A variable for a new top-level function, named `part` within `whole`.
  Variable* declare(Symbol whole, std::string_view part);

  /// The local variables that `expr` uses and does not bind, in order of first use.
  std::vector<Variable*> captured_by(Expr& expr);

  /// Defines `function` to take `captured`, then `parameters`, and to compute `body`.
  Lambda& define(Variable* function, std::span<Variable* const> captured,
                 std::span<Variable* const> parameters, Expr* body);

  /// `function` applied to `captured`.
  Expr* close(Span span, Variable* function, std::span<Variable* const> captured);

 private:
  Program& program_;
  SideTable<bool> global_;
  SideTable<Variable*> renamed_;
};

/// Makes every local lambda a top-level function that takes what it captured as its first
/// parameters. A call of it stays a known call, and any other use becomes a partial application.
void lift_lambdas(Program& program);

/// The same, but each function stays where it was. It then mentions no local but other such
/// functions.
void close_lambdas(Program& program);

}  // namespace lmf::core
