#include "lists/reshape.hpp"

#include <algorithm>

#include "lists/recursion.hpp"
#include "lmf/core/walk.hpp"

namespace lmf::templates {

using namespace core;
using Parameter = Recursion::Parameter;

std::optional<Reshaped> carry_head(Program& program, Variable* self, Lambda& function) {
  auto* match = function.body->as<Case>();
  if (!match) return std::nullopt;
  const auto list = std::ranges::find(function.parameters, variable_of(*match->subject));
  const auto arm = std::ranges::find(match->arms, program.cons(), &Arm::constructor);
  if (list == function.parameters.end() || arm == match->arms.end()) return std::nullopt;

  const Make make(program, function.span);
  Variable* helper = program.fresh(self->name);
  std::vector<Variable*> parameters(function.parameters.begin(), function.parameters.end());
  parameters[list - function.parameters.begin()] = arm->fields[1];
  parameters.push_back(arm->fields[0]);

  auto& start = shallow_copy(program, *match)->cast<Case>();
  start.arms[arm - match->arms.begin()].body = make.apply(helper, make.uses(parameters));
  auto& outer =
      make.lambda({function.parameters.begin(), function.parameters.end()}, &start)->cast<Lambda>();
  if (DefUse(program.context, outer).uses(self) > 0) return std::nullopt;

  Expr* whole = make.cons(make.use(arm->fields[0]), make.use(arm->fields[1]));
  Expr* inner =
      normalize(program, make.lambda(parameters, make.let(*list, whole, arm->body)),
                [&](const Variable* callee) { return callee == self ? &outer : nullptr; });
  if (DefUse(program.context, *inner).uses(self) > 0) return std::nullopt;
  return Reshaped{&outer, helper, &tidy(program, inner)->cast<Lambda>()};
}

std::optional<Reshaped> force_from_back(Program& program, Variable* self, Lambda& function) {
  const Recursion recursion(program, self, function);
  const auto varies = [](const Parameter& each) { return each.role != Parameter::Role::Fixed; };
  const auto state =
      std::ranges::find(recursion.parameters, Parameter::Role::State, &Parameter::role);
  if (recursion.guards.size() != 1 || recursion.guards[0].test != function.body ||
      recursion.guards[0].bound || std::ranges::count_if(recursion.parameters, varies) != 2 ||
      state == recursion.parameters.end() || !state->is_lazy) {
    return std::nullopt;
  }
  const Recursion::Guard& guard = recursion.guards[0];
  const Parameter& cursor = *guard.subject;
  // A turn must do nothing but make the next delay, or putting it off would hide a failure.
  Expr* last = guard.onward;
  for (; last->is<Let>(); last = last->cast<Let>().body) {
    if (!is_harmless(*last->cast<Let>().value)) return std::nullopt;
  }
  const Apply* call = recursion.as_call(*last);
  if (!call || recursion.facts.uses(cursor.tail) != 1 ||
      DefUse(program.context, *guard.onward).uses(cursor.variable) > 0)
    return std::nullopt;

  const Make make(program, function.span);
  Variable* helper = program.fresh(self->name);
  const std::vector<Variable*> parameters(function.parameters.begin(), function.parameters.end());
  const auto state_after = [&](Expr* reversed, Expr* body) {
    std::vector<Expr*> arguments = make.uses(parameters);
    arguments[&cursor - recursion.parameters.data()] = reversed;
    return make.let(state->variable, make.delay(make.apply(helper, arguments)), body);
  };
  Expr* next = replace_leaves(program, guard.onward, [&](Expr*) {
    return make.force(call->arguments[state - recursion.parameters.begin()]);
  });
  Expr* inner = make.match(make.use(cursor.variable),
                           {make.arm(program.nil(), {}, make.force(make.use(state->variable))),
                            make.arm(program.cons(), {cursor.head, cursor.tail},
                                     state_after(make.use(cursor.tail), next))});
  const std::vector<Expr*> arms = arms_of(*guard.test);
  Expr* at_end = make.let(cursor.variable, make.nil(), arms[arms[0] == guard.onward ? 1 : 0]);
  Expr* outer = state_after(make(Intrinsic::Reverse, {make.use(cursor.variable)}), at_end);
  return Reshaped{&make.lambda(parameters, outer)->cast<Lambda>(), helper,
                  &tidy(program, make.lambda(parameters, inner))->cast<Lambda>()};
}

}  // namespace lmf::templates
