#pragma once

#include <vector>

#include "lmf/core/program.hpp"
#include "lmf/side_table.hpp"

namespace lmf::strictness {

/// Which delays are certain to be forced, and so may as well be evaluated at once.
///
/// A path that ends in a failed match counts as forcing everything. One that ends in `error` does
/// not: its message is usually the guard against the very failure that early evaluation would hit.
class Demands {
 public:
  explicit Demands(core::Program& program);

  /// For a parameter of a top-level function, or a variable that a let binds to a delay.
  bool is_forced(const core::Variable* variable) { return forced_[variable]; }

  /// The top-level function that `apply` gives all its arguments to, or null.
  core::Lambda* callee_of(const core::Apply& apply);

 private:
  /// The variables that evaluating an expression forces.
  struct Set {
    /// Ordered by id.
    std::vector<const core::Variable*> variables;
    bool everything = false;

    bool contains(const core::Variable* variable) const;
    void add(const Set& other);
    void keep_only(const Set& other);
  };

  /// Whether to ask what is forced on some path, or on every path.
  enum class Paths : std::uint8_t { Some, Every };

  void solve(const std::vector<core::Expr*>& cycle, Paths paths);
  Set forced_by(core::Expr& expr);
  Set forced_by_forcing(core::Expr& delayed);
  Set forced_by_let(core::Let& let);
  Set forced_by_case(core::Case& match);
  Set forced_by_apply(core::Apply& apply);

  core::Program& program_;
  Context& context_;
  Paths paths_ = Paths::Every;
  SideTable<core::Lambda*> functions_;
  SideTable<bool> forced_;
};

}  // namespace lmf::strictness
