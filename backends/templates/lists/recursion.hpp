// The shape of a function that calls itself once for each element of its lists.
//
//     take n xs = case xs of                      a guard: `xs` is a cursor
//       | x :: rest -> if n > 0                   a guard: `n` is a counter
//           then x :: take (n - 1) rest           the rest of a *turn*, which goes on
//           else []                               exits
//       | [] -> []
#pragma once

#include <absl/container/flat_hash_set.h>

#include <optional>
#include <vector>

#include "lists/normal.hpp"

namespace lmf::templates {

class Recursion {
 public:
  struct Parameter {
    enum class Role : std::uint8_t {
      /// Passed on as it is.
      Fixed,
      /// A list, whose tail is passed on.
      Cursor,
      /// An integer that moves by `step`.
      Counter,
      /// Anything else, such as an accumulator.
      State,
    };

    core::Variable* variable;
    Role role = Role::State;
    /// Whether it holds a delay.
    bool is_lazy = false;
    std::int64_t step = 0;
    /// Of the addition that moves a counter.
    Span span = {};
    core::Variable* head = nullptr;
    core::Variable* tail = nullptr;
  };

  /// A test at the start of each turn, of which it can be computed how many turns pass it.
  struct Guard {
    core::Case* test;
    /// The arm that goes on.
    core::Expr* onward;
    const Parameter* subject;
    /// For a counter: it goes on while `counter relation bound` holds.
    core::Operation relation = {};
    core::Expr* bound = nullptr;
  };

  /// `function` is in normal form.
  Recursion(core::Program& owner, core::Variable* itself, core::Lambda& function);
  Recursion(const Recursion&) = delete;

  /// Whether it calls itself at most once on each path, and has a guard.
  bool is_structural() const { return !guards.empty(); }
  bool calls_once() const { return !calls_.empty() && std::ssize(calls_) == facts.uses(self); }

  core::Program& program;
  core::Variable* self;
  core::Expr* body;
  DefUse facts;
  std::vector<Parameter> parameters;
  std::vector<Guard> guards;
  /// Whether anything is done with the result of the call.
  bool has_way_back = false;

  core::Apply* as_call(core::Expr& step) const;
  const Guard* guard_at(const core::Expr& step) const;
  /// Whether some path through `block` calls the function; and whether some path gives a value
  /// without doing so.
  bool goes_on(core::Expr* block) const;
  bool exits(core::Expr* block) const;
  /// Whether the let has the same value in every turn.
  bool is_invariant(const core::Let& let) const { return invariant_.contains(let.variable); }
  /// The counter that `step` gives the value of, or the next value of; or null.
  const Parameter* counter_read_by(core::Expr& step) const;
  const Parameter* counter_moved_by(core::Expr& step) const;

 private:
  bool find_calls(core::Expr* block);
  void classify(std::size_t place);
  std::optional<std::int64_t> movement(core::Expr& step, const core::Variable* counter) const;
  void find_guards();
  std::optional<Guard> as_guard(core::Case& test);
  bool is_fixed(const core::Expr& trivial) const;

  std::vector<core::Apply*> calls_;
  absl::flat_hash_set<const core::Variable*> varying_;
  absl::flat_hash_set<const core::Variable*> invariant_;
};

/// The comparison that holds with its operands the other way round.
core::Operation mirrored(core::Operation relation);

/// The arms of `match`, and its `otherwise`.
std::vector<core::Expr*> arms_of(core::Case& match);

}  // namespace lmf::templates
