#include "lists/recursion.hpp"

#include <algorithm>

#include "lmf/core/walk.hpp"

namespace lmf::templates {

using namespace core;
using Role = Recursion::Parameter::Role;

namespace {

/// The comparison that holds where `relation` does not.
Operation negated(Operation relation) {
  switch (relation) {
    case Operation::Equal: return Operation::NotEqual;
    case Operation::NotEqual: return Operation::Equal;
    case Operation::Less: return Operation::GreaterEqual;
    case Operation::LessEqual: return Operation::Greater;
    case Operation::Greater: return Operation::LessEqual;
    default: return Operation::Less;
  }
}

bool is_comparison(const Expr& step) {
  const auto* primitive = step.as<Primitive>();
  return primitive && primitive->operation >= Operation::Equal &&
         primitive->operation <= Operation::GreaterEqual;
}

}  // namespace

Operation mirrored(Operation relation) {
  switch (relation) {
    case Operation::Less: return Operation::Greater;
    case Operation::LessEqual: return Operation::GreaterEqual;
    case Operation::Greater: return Operation::Less;
    case Operation::GreaterEqual: return Operation::LessEqual;
    default: return relation;
  }
}

std::vector<Expr*> arms_of(Case& match) {
  std::vector<Expr*> arms;
  for (const Arm& arm : match.arms) arms.push_back(arm.body);
  if (match.otherwise) arms.push_back(match.otherwise);
  return arms;
}

Recursion::Recursion(Program& owner, Variable* itself, Lambda& function)
    : program(owner), self(itself), body(function.body), facts(owner.context, function) {
  for (Variable* variable : function.parameters) parameters.push_back({variable});
  if (!find_calls(body) || calls_.empty() || std::ssize(calls_) != facts.uses(self)) return;
  for (std::size_t place = 0; place < parameters.size(); ++place) classify(place);
  find_guards();
}

Apply* Recursion::as_call(Expr& step) const {
  auto* apply = step.as<Apply>();
  const bool is_call = apply && variable_of(*apply->function) == self &&
                       apply->arguments.size() == parameters.size();
  return is_call ? apply : nullptr;
}

/// Finds the first call on each path. Returns false for a block that is not in sight as a whole.
bool Recursion::find_calls(Expr* block) {
  for (; block->is<Let>(); block = block->cast<Let>().body) {
    if (Apply* call = as_call(*block->cast<Let>().value)) {
      has_way_back = true;
      calls_.push_back(call);
      return true;
    }
  }
  if (Apply* call = as_call(*block)) calls_.push_back(call);
  if (!block->is<Case>()) return !block->is<Fix>();
  return std::ranges::all_of(arms_of(block->cast<Case>()),
                             [&](Expr* arm) { return find_calls(arm); });
}

bool Recursion::goes_on(Expr* block) const {
  for (; block->is<Let>(); block = block->cast<Let>().body) {
    if (as_call(*block->cast<Let>().value)) return true;
  }
  if (!block->is<Case>()) return as_call(*block) != nullptr;
  return std::ranges::any_of(arms_of(block->cast<Case>()), [&](Expr* arm) { return goes_on(arm); });
}

bool Recursion::exits(Expr* block) const {
  for (; block->is<Let>(); block = block->cast<Let>().body) {
    if (as_call(*block->cast<Let>().value)) return false;
  }
  if (!block->is<Case>()) return !as_call(*block) && !is_failure(*block);
  return std::ranges::any_of(arms_of(block->cast<Case>()), [&](Expr* arm) { return exits(arm); });
}

// --- Parameters ---

/// How far `step` is from the value of `counter`, if it adds a literal to that.
std::optional<std::int64_t> Recursion::movement(Expr& step, const Variable* counter) const {
  // So that a step times a length cannot overflow.
  constexpr std::int64_t longest = 1 << 20;
  const auto* change = step.as<Primitive>();
  if (!change || (change->operation != Operation::Add && change->operation != Operation::Subtract))
    return std::nullopt;
  const bool is_swapped = change->operation == Operation::Add && change->operands[0]->is<Integer>();
  Expr* from = change->operands[is_swapped ? 1 : 0];
  const auto* by = change->operands[is_swapped ? 0 : 1]->as<Integer>();
  if (auto* force = facts.definition(*from).as<Force>()) from = force->delayed;
  if (variable_of(*from) != counter || !by || by->value < -longest || by->value > longest)
    return std::nullopt;
  return change->operation == Operation::Add ? by->value : -by->value;
}

void Recursion::classify(std::size_t place) {
  Parameter& parameter = parameters[place];
  bool is_fixed = true;
  bool counts = true;
  for (const Apply* call : calls_) {
    Expr* next = &facts.definition(*call->arguments[place]);
    if (auto* delay = next->as<Delay>()) {
      parameter.is_lazy = true;
      next = &facts.definition(*delay->body);
      // The delay forces the counter, and then adds.
      if (auto* let = next->as<Let>();
          let && let->value->is<Force>() && facts.uses(let->variable) == 1)
        next = let->body;
    }
    const auto* force = parameter.is_lazy ? next->as<Force>() : nullptr;
    is_fixed &= variable_of(force ? *force->delayed : *next) == parameter.variable;
    const std::optional<std::int64_t> step = movement(*next, parameter.variable);
    counts &= step && (call == calls_[0] || step == parameter.step);
    parameter.step = step.value_or(0);
    parameter.span = next->span;
  }
  parameter.role = is_fixed                        ? Role::Fixed
                   : counts && parameter.step != 0 ? Role::Counter
                                                   : Role::State;
  if (!is_fixed) varying_.insert(parameter.variable);
}

const Recursion::Parameter* Recursion::counter_read_by(Expr& step) const {
  const auto* force = facts.definition(step).as<Force>();
  const auto found = std::ranges::find(parameters, variable_of(force ? *force->delayed : step),
                                       &Parameter::variable);
  return found != parameters.end() && found->role == Role::Counter ? &*found : nullptr;
}

const Recursion::Parameter* Recursion::counter_moved_by(Expr& step) const {
  const auto found = std::ranges::find_if(parameters, [&](const Parameter& each) {
    return each.role == Role::Counter && !each.is_lazy &&
           movement(step, each.variable) == each.step;
  });
  return found == parameters.end() ? nullptr : &*found;
}

// --- Guards ---

bool Recursion::is_fixed(const Expr& trivial) const {
  return !varying_.contains(variable_of(trivial));
}

/// Whether all that follows `let` before the next case is a comparison of its variable, for that
/// case.
static bool is_first_guarded(const Let& let) {
  const auto* next = let.body->as<Let>();
  const auto* test = next ? next->body->as<Case>() : nullptr;
  return test && variable_of(*test->subject) == next->variable && is_comparison(*next->value) &&
         std::ranges::count(next->value->cast<Primitive>().operands, let.variable,
                            [](const Expr* each) { return variable_of(*each); }) > 0;
}

void Recursion::find_guards() {
  for (Expr* block = body;;) {
    if (auto* let = block->as<Let>()) {
      const auto varies = [&](const Variable* used) { return varying_.contains(used); };
      const bool is_same =
          std::ranges::none_of(free_variables(program.context, *let->value), varies);
      (is_same ? invariant_ : varying_).insert(let->variable);
      // A guard on a lazy counter forces it, as counting the turns will.
      const bool is_guarded = counter_read_by(*let->value) && is_first_guarded(*let);
      if (as_call(*let->value) || !(is_same || is_harmless(*let->value) || is_guarded)) return;
      block = let->body;
      continue;
    }
    const std::optional<Guard> guard =
        block->is<Case>() ? as_guard(block->cast<Case>()) : std::nullopt;
    if (!guard) return;
    guards.push_back(*guard);
    block = guard->onward;
  }
}

std::optional<Recursion::Guard> Recursion::as_guard(Case& test) {
  const auto is_onward = [&](Expr* block) { return goes_on(block); };
  const auto arm = std::ranges::find_if(test.arms, is_onward, &Arm::body);
  if (arms_of(test).size() != 2 || std::ranges::count_if(arms_of(test), is_onward) != 1 ||
      arm == test.arms.end())
    return std::nullopt;

  if (arm->constructor == program.cons()) {
    const auto cursor =
        std::ranges::find(parameters, variable_of(*test.subject), &Parameter::variable);
    const auto passes_tail = [&](const Apply* call) {
      return variable_of(*call->arguments[cursor - parameters.begin()]) == arm->fields[1];
    };
    if (cursor == parameters.end() || !std::ranges::all_of(calls_, passes_tail))
      return std::nullopt;
    cursor->role = Role::Cursor;
    varying_.insert({cursor->head = arm->fields[0], cursor->tail = arm->fields[1]});
    return Guard{&test, arm->body, &*cursor};
  }

  Expr& condition = facts.definition(*test.subject);
  if (!is_comparison(condition)) return std::nullopt;
  const Operation operation = condition.cast<Primitive>().operation;
  const std::span<Expr*> operands = condition.cast<Primitive>().operands;
  const Operation relation = arm->constructor->tag == 0 ? negated(operation) : operation;
  for (const std::size_t side : {0, 1}) {
    const Parameter* counter = counter_read_by(*operands[side]);
    if (counter && (counter->step == 1 || counter->step == -1) && is_fixed(*operands[1 - side]))
      return Guard{&test, arm->body, counter, side == 0 ? relation : mirrored(relation),
                   operands[1 - side]};
  }
  return std::nullopt;
}

const Recursion::Guard* Recursion::guard_at(const Expr& step) const {
  const auto found = std::ranges::find(guards, &step, &Guard::test);
  return found == guards.end() ? nullptr : &*found;
}

}  // namespace lmf::templates
