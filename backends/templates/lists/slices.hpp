// Cuts a turn of a recursion into the parts that compute one thing each. A slice shares variables
// and nodes with the function, and is meant for `normalize`.
#pragma once

#include "lists/recursion.hpp"

namespace lmf::templates {

class Slices {
 public:
  explicit Slices(const Recursion& recursion)
      : recursion_(recursion), program_(recursion.program) {}

  /// Of a turn that passes the guards: whether it exits. Null if it never does.
  core::Expr* stops();
  /// Of such a turn that exits: the result.
  core::Expr* exit();

  /// Of a turn that goes on: what it passes for the parameter at `place`.
  core::Expr* argument(std::size_t place);
  /// Of such a turn: its result, given the variable for that of the next.
  core::Expr* way_back(core::Variable* later);
  /// Of such a turn: whatever might fail and is in none of the slices so far. Null if nothing is.
  core::Expr* leftovers();

 private:
  using Set = absl::flat_hash_set<const void*>;

  struct Cut {
    /// What becomes of a block that is to be cut no further, or nothing to cut into it. It is null
    /// for one that the slice never reaches.
    std::function<std::optional<core::Expr*>(core::Expr* block)> leaf;
    /// Whether to keep a let that the slice does not use.
    std::function<bool(core::Let& let)> keeps = {};
    /// Whether the slice is evaluated for each turn that goes on.
    bool is_strict = true;
    bool is_of_exit = false;
    Set used = {};
  };

  core::Expr* cut(core::Expr* block, Cut& how, bool is_past_guards = false);
  core::Expr* cut_let(core::Let& let, Cut& how, bool is_past_guards);
  core::Expr* cut_case(core::Case& match, Cut& how);
  core::Expr* note(core::Expr* kept, Cut& how);
  /// `on_call` gets the call, and the let of its result if there is one.
  Cut of_turn(const std::function<core::Expr*(core::Apply& call, core::Let* let)>& on_call);

  const Recursion& recursion_;
  core::Program& program_;
  /// The lets and failures that some strict slice has.
  Set evaluated_;
};

}  // namespace lmf::templates
