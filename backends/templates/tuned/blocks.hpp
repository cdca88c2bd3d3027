// Writes the blocks of one function, in one of its two forms.
#pragma once

#include <vector>

#include "tuned/passage.hpp"

namespace lmf::templates {

/// A block continues in the template that it starts in for as long as it can. It goes on in an
/// alias where it branches on a Boolean or has to name a result, and in a class where it takes a
/// type apart. As a state of the machine, it also ends at each call that might nest.
class BlockWriter {
 public:
  /// `returns` is the template to which the states of the routine's cycle return; none for the
  /// direct form.
  BlockWriter(Unit& unit, const Routine& routine, cpp::Node returns = {});

  /// The result of `block`, or the next state.
  Term write(Scope& scope, core::Expr* block);

  /// The variables that `block` needs, on their way into a class that opens those it can.
  Passage into_class(Scope& scope, core::Expr* block);
  /// The same for all of `variables`.
  Passage into_class(Scope& scope, core::Expr* block,
                     const std::vector<core::Variable*>& variables);

  /// What the blocks of a case, or of a class, are all known to give.
  struct Outcome {
    Range range = {INT64_MAX, INT64_MIN};
    bool is_pack = true;
  };

  /// The class `name`, or a specialization of it, that computes `block` within `scope`.
  cpp::Item define(const std::string& name, Scope scope, core::Expr* block, Outcome& outcome);

  /// The specializations of `name` for the arms of `match`. They take what `passage` does, then
  /// `flags`, then the subject. `is_pack` if that is known not to be cells.
  void write_arms(const std::string& name, const Passage& passage, const cpp::Nodes& flags,
                  const core::Case& match, bool is_pack, Outcome& outcome);

 private:
  void write_other_form(const std::string& name, const Passage& passage, const cpp::Nodes& flags,
                        const core::Case& match, bool is_pack, bool peels);
  void write_last_arm(const std::string& name, const Passage& passage, const cpp::Nodes& flags,
                      const core::Case& match, Outcome& outcome);
  /// In quoted_arms.cpp.
  void write_quoted_arm(const std::string& name, const Passage& passage, const cpp::Nodes& flags,
                        const core::Arm& arm, Outcome& outcome);
  /// If `let` is a `try` that only chooses a branch, its result; else nothing.
  std::optional<Term> branch_on_test(Scope& scope, core::Let& let);
  bool is_state() const { return bool(returns_); }
  bool needs_fuel(const Step& step);
  bool suspends(core::Expr& expr) { return is_state() && needs_fuel(unit_.flat.step_of(expr)); }
  bool needs_opening(Scope& scope, core::Expr& step);

  // Steps, in steps.cpp.
  Term evaluate(Scope& scope, core::Expr& expr, core::Sort used_as = core::Sort::Any);
  Term call(Scope& scope, const Step& step, const std::vector<Term>& arguments, bool as_pack);
  Term write_inline(Scope& scope, const Routine& callee, const std::vector<Term>& arguments,
                    bool as_pack);
  cpp::Node fuel_for(const Scope& scope, const Step& step);

  // The machine, in states.cpp.
  cpp::Node give_back(Scope& scope, core::Expr& expr);
  cpp::Node call_and_resume(Scope& scope, core::Let& let);
  std::vector<core::Variable*> bundle(Scope& scope, const std::vector<core::Variable*>& saved);
  cpp::Node transfer(Scope& scope, const Step& step, const cpp::Node& then);
  cpp::Node transfer_to(Scope& scope, const Step& call, const cpp::Node& then);

  // Going on in another template.
  /// The result of `block` within `scope`, as the type that its template gives.
  cpp::Node close(Scope& scope, core::Expr* block, Outcome& outcome);
  Term result_of(const cpp::Node& type, const Outcome& outcome) const;
  Term result_of_class(const std::string& name, const cpp::Nodes& arguments,
                       const Outcome& outcome) const;
  Term continue_in_class(Scope& scope, core::Expr* block);
  Term continue_named(Scope& scope, core::Expr* block);
  Term branch(Scope& scope, core::Case& match);
  Term branch_on_truth(Scope& scope, core::Case& match, const std::vector<core::Variable*>& live);
  Term branch_on_pack(Scope& scope, core::Case& match, const std::vector<core::Variable*>& live);
  Term branch_on_literal(Scope& scope, core::Case& match, Segments elements);
  Term choose_alias(const Value& condition, const cpp::Nodes& arguments, cpp::Item if_true,
                    cpp::Item if_false, const Outcome& outcome);
  std::string fresh_name(std::string_view ending);

  Unit& unit_;
  const Routine& routine_;
  const Cycle& cycle_;
  cpp::Node returns_;
  /// Whether the result is a list that is wanted as a pack.
  bool as_pack_ = false;
  /// The variables that frames around the current block have bundled, and where each was before.
  std::vector<std::pair<core::Variable*, Unit::Home>> moves_;
};

/// The way into a template that computes `blocks` from `variables`.
Passage passing(Scope& scope, Scope::Form form, const std::vector<core::Variable*>& variables,
                const std::vector<core::Expr*>& blocks);

core::Sort subject_sort(const core::Case& match);
/// The template argument that chooses among the specializations for the arms.
cpp::Node selector_of(Scope& scope, const core::Case& match);

}  // namespace lmf::templates
