#include "tuned/sorts.hpp"

#include "boundary/intrinsics.hpp"
#include "lmf/core/walk.hpp"

namespace lmf::templates {

using namespace core;

Sorts::Sorts(Program& program) : program_(program), is_pending_(program.definitions.size()) {
  const std::vector<Binding>& definitions = program.definitions;
  for (std::uint32_t place = 0; place < definitions.size(); ++place) {
    functions_[definitions[place].variable] = definitions[place].value->as<Lambda>();
    places_[definitions[place].variable] = place + 1;
  }
  for (const auto& [members, cyclic] : strongly_connected_components(dependencies(program))) {
    for (int round = cyclic ? 3 : 1; round > 0; --round) {
      for (const std::uint32_t place : members) note_uses(*definitions[place].value);
    }
    for (const std::uint32_t place : members) {
      note_escapes(*definitions[place].value, place);
      revisit(place);
    }
  }
  note_exports();

  for (; !pending_.empty(); pending_.pop_front()) {
    const auto& [variable, value] = definitions[pending_.front()];
    is_pending_[pending_.front()] = false;
    if (!flow(variable, evaluate(value->is<Lambda>() ? *value->cast<Lambda>().body : *value)))
      continue;
    for (const std::uint32_t place : mentioned_by_[variable]) revisit(place);
  }
}

Sort Sorts::of(const Variable* variable) {
  if (kinds(variable) == integer) return Sort::Int;
  return kinds(variable) == truth ? Sort::Bool : Sort::Any;
}

Sorts::Kinds Sorts::kinds_of(Sort sort) {
  if (sort == Sort::Int) return integer;
  return sort == Sort::Bool ? truth : other;
}

Sorts::Kinds Sorts::kinds(const Variable* variable) {
  const Kinds used = by_use_[variable];
  if (used != list) return used != 0 ? used : by_flow_[variable];
  return (by_flow_[variable] & (integer | truth)) != 0 ? other : by_flow_[variable];
}

Variable* Sorts::callee_of(const Expr& expr) {
  const auto* apply = expr.as<Apply>();
  Variable* callee = apply ? variable_of(*apply->function) : nullptr;
  const Lambda* function = callee ? functions_[callee] : nullptr;
  return function && function->parameters.size() == apply->arguments.size() ? callee : nullptr;
}

void Sorts::note(const Expr* operand, Kinds used_as) {
  const Variable* variable = variable_of(*operand);
  if (variable && places_[variable] == 0) by_use_[variable] |= used_as;
}

void Sorts::note_case(const Case& match) {
  for (const Arm& arm : match.arms) {
    const Shape shape = arm.constructor->shape();
    note(match.subject, shape == Shape::Boolean ? truth : shape == Shape::List ? list : other);
    if (shape == Shape::List && !arm.fields.empty() && by_use_[arm.fields[0]] == integer)
      note(match.subject, numbers);
  }
}

void Sorts::note_uses(Expr& definition) {
  // Children come first, so that what an arm tells of an element is known at its case.
  rewrite(program_.context, &definition, [&](Expr* expr) {
    if (const auto* primitive = expr->as<Primitive>()) {
      const Sort sort = info(primitive->operation).operands;
      for (const Expr* each : primitive->operands)
        note(each, sort == Sort::Any ? 0 : kinds_of(sort));
    } else if (const auto* match = expr->as<Case>()) {
      note_case(*match);
    } else if (const Variable* callee = callee_of(*expr)) {
      const std::span<Expr*> arguments = expr->cast<Apply>().arguments;
      for (std::size_t i = 0; i < arguments.size(); ++i)
        note(arguments[i], by_use_[functions_[callee]->parameters[i]]);
    } else if (is_counting(intrinsic_of(*expr))) {
      for (const Expr* each : expr->cast<Foreign>().arguments) note(each, integer);
    }
    for (const Expr* each : packed_operands(*expr)) note(each, list);
    return expr;
  });
}

/// A function that is used as a value may be given anything.
void Sorts::note_escapes(Expr& definition, std::uint32_t place) {
  const Expr* called = nullptr;
  walk(program_.context, definition, [&](Expr& expr) {
    if (callee_of(expr)) called = expr.cast<Apply>().function;
    const Variable* variable = variable_of(expr);
    if (!variable || places_[variable] == 0) return;
    mentioned_by_[variable].push_back(place);
    if (&expr == called || !functions_[variable]) return;
    for (const Variable* parameter : functions_[variable]->parameters) flow(parameter, other);
  });
}

void Sorts::note_exports() {
  for (const Export& exported : program_.exports) {
    if (!functions_[exported.variable]) continue;
    const std::vector<const Type*> types = arrows_of(exported.type);
    std::size_t i = 0;
    for (const Variable* parameter : functions_[exported.variable]->parameters) {
      const bool is_typed = exported.converted && i + 1 < types.size();
      flow(parameter, is_typed ? kinds_of(sort_of(*types[i++])) : other);
    }
  }
}

bool Sorts::flow(const Variable* variable, Kinds added) {
  const Kinds before = by_flow_[variable];
  return (by_flow_[variable] |= added) != before;
}

void Sorts::revisit(std::uint32_t place) {
  if (is_pending_[place]) return;
  is_pending_[place] = true;
  pending_.push_back(place);
}

Sorts::Kinds Sorts::evaluate(Expr& expr) {
  program_.context.check_stack(expr.span);
  constexpr Kinds plain = integer | truth | numbers | empty;
  if (const Variable* variable = variable_of(expr))
    return functions_[variable] ? other : kinds(variable);
  if (auto* let = expr.as<Let>()) {
    flow(let->variable, evaluate(*let->value));
    return evaluate(*let->body);
  }
  if (auto* match = expr.as<Case>()) return evaluate_case(*match);
  if (auto* foreign = expr.as<Foreign>()) return evaluate_foreign(*foreign);

  for_each_binder(expr, [&](const Variable* variable) { flow(variable, other); });
  std::vector<Kinds> parts;
  for_each_child(expr, [&](Expr* child) { parts.push_back(evaluate(*child)); });
  if (const Variable* callee = callee_of(expr)) {
    for (std::size_t i = 1; i < parts.size(); ++i) {
      if (flow(functions_[callee]->parameters[i - 1], parts[i])) revisit(places_[callee] - 1);
    }
    return by_flow_[callee];
  }
  switch (expr.kind) {
    case Kind::Integer: return integer;
    case Kind::Fix: return parts.back();
    case Kind::Delay:
      return (parts[0] & plain) << delay_shift | ((parts[0] & ~plain) != 0 ? other : 0);
    case Kind::Force: return (parts[0] >> delay_shift & plain) | (parts[0] & other);
    case Kind::Primitive: {
      const OperationInfo& operation = info(expr.cast<Primitive>().operation);
      return operation.effect == Effect::Fails ? 0 : kinds_of(operation.result);
    }
    case Kind::Construct: return made_by(expr.cast<Construct>().constructor->shape(), parts);
    default: return other;
  }
}

Sorts::Kinds Sorts::made_by(Shape shape, const std::vector<Kinds>& parts) {
  if (shape != Shape::List) return shape == Shape::Boolean ? truth : other;
  if (parts.empty()) return empty;

  if (((parts[0] & ~integer) | (parts[1] & ~(numbers | empty))) != 0) return other;
  return parts[0] == 0 ? 0 : numbers;
}

Sorts::Kinds Sorts::evaluate_case(Case& match) {
  const Kinds subject = evaluate(*match.subject);
  Kinds result = match.otherwise ? evaluate(*match.otherwise) : 0;
  for (const Arm& arm : match.arms) {
    const bool has_numbers =
        arm.constructor->shape() == Shape::List && (subject & ~(numbers | empty)) == 0;
    for (std::size_t i = 0; i < arm.fields.size(); ++i) {
      if (arm.constructor->pattern) {
        const Type& type = *arm.constructor->fields[i].type;
        flow(arm.fields[i], is_sequence(type) ? numbers : kinds_of(sort_of(type)));
      } else if ((subject & ~empty) != 0)
        flow(arm.fields[i], !has_numbers ? other : i == 0 ? integer : numbers | empty);
    }
    result |= evaluate(*arm.body);
  }
  return result;
}

Sorts::Kinds Sorts::evaluate_foreign(Foreign& foreign) {
  std::vector<Kinds> parts;
  for (Expr* operand : foreign.arguments) parts.push_back(evaluate(*operand));
  const Intrinsic intrinsic = intrinsic_of(foreign);
  if (intrinsic == Intrinsic::FromSequence || intrinsic == Intrinsic::Numbers ||
      intrinsic == Intrinsic::Codes)
    return numbers;

  if (intrinsic != Intrinsic::Fold) return kinds_of(sort_of(foreign));

  Expr* step = foreign.arguments[0];
  if (auto* lambda = step->as<Lambda>()) return parts[1] | evaluate(*lambda->body);
  const Variable* function = variable_of(step->is<Apply>() ? *step->cast<Apply>().function : *step);
  return parts[1] | (function && functions_[function] ? by_flow_[function] : other);
}

}  // namespace lmf::templates
