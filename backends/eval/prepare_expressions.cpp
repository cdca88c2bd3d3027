// Prepares what runs: control flow, calls and primitives.
#include <algorithm>

#include "lmf/core/walk.hpp"
#include "preparer.hpp"

namespace lmf::eval {
namespace {

using core::Expr;
using core::Operation;

/// With fewer arms, testing them in turn is faster than a table.
constexpr std::size_t least_arms_for_table = 4;

/// Whether `expr` is a value that no other word is equal to.
bool is_immediate(const Expr* expr) {
  if (const auto* integer = expr->as<core::Integer>()) return runtime::fits_small(integer->value);
  return expr->is<core::Construct>() && expr->cast<core::Construct>().fields.empty();
}

/// Whether `expr` is a primitive that a test node can decide.
bool is_condition(const Expr& expr) {
  const auto* primitive = expr.as<core::Primitive>();
  if (!primitive || core::info(primitive->operation).result != core::Sort::Bool) return false;
  return primitive->operation != Operation::Same ||
         std::ranges::any_of(primitive->operands, is_immediate);
}

const core::Arm* arm_for(const core::Case& match, bool truth) {
  for (const core::Arm& arm : match.arms) {
    if ((arm.constructor->tag == 1) == truth) return &arm;
  }
  return nullptr;
}

}  // namespace

/// Ends the current path, and leaves the frame as deep as it was.
void Preparer::compile(Expr& expr, const Goal& goal) {
  context_.check_stack(expr.span);
  const Slot depth = emit().depth();
  if (auto* let = expr.as<core::Let>()) {
    const Operand value = evaluate(*let->value, let->variable);
    bind(let->variable, value, value.slot >= depth || value.read_once);
    trace(expr, {&value, 1}, let->body);
    compile_scope(expr, {&let->variable, 1}, *let->body, goal);
  } else if (auto* fix = expr.as<core::Fix>()) {
    close_group(*fix);
    compile_scope(expr, {&fix->bindings.front().variable, 1}, *fix->body, goal);
  } else if (auto* match = expr.as<core::Case>()) {
    compile_case(*match, goal);
  } else if (expr.is<core::Apply>() && goal.kind == Goal::Kind::Return) {
    call(expr.cast<core::Apply>(), true);
  } else if (goal.kind != Goal::Kind::Test || !compile_test(expr, goal)) {
    deliver(evaluate(expr), goal);
  }
  emit().set_depth(depth);
}

void Preparer::compile_scope(const Expr& binder, std::span<core::Variable* const> variables,
                             Expr& body, const Goal& goal) {
  if (manner_.whole_scopes && goal.kind == Goal::Kind::Return &&
      host::binds_source_names(binder, variables)) {
    const Operand result = evaluate(body);
    emit().give_result(
        emit().produce<Load>(run::copy(), emit().depth(), {}, emit().in_slot(result)));
  } else {
    compile(body, goal);
  }
}

void Preparer::deliver(const Operand& value, const Goal& goal) {
  switch (goal.kind) {
    case Goal::Kind::Return: emit().give_result(value); return;
    case Goal::Kind::Store: emit().store(value, goal.slot); break;
    case Goal::Kind::Test:
      if (!value.is_constant()) {
        emit().test(Operation::Same, value, Operand::constant(runtime::true_value), {},
                    *goal.if_false);
      } else if (value.value != runtime::true_value) {
        emit().leave(*goal.if_false);
      }
  }
  emit().leave(*goal.done);
}

/// Branches on a comparison without making its Boolean. Returns false if `expr` is none.
bool Preparer::compile_test(Expr& expr, const Goal& goal) {
  if (manner_.stepping || !is_condition(expr)) return false;
  const Operation operation = expr.cast<core::Primitive>().operation;
  const std::span<Expr*> operands = expr.cast<core::Primitive>().operands;
  const Goal opposite{Goal::Kind::Test, 0, goal.if_false, goal.done};
  if (operation == Operation::Not) {
    compile(*operands[0], opposite);
    return true;
  }
  const std::vector<Operand> values = evaluate_all(operands);
  const bool differs = operation == Operation::Xor;
  const Goal& ways = differs ? opposite : goal;
  emit().test(differs ? Operation::Same : operation, values[0], values[1], expr.span,
              *ways.if_false);
  emit().leave(*ways.done);
  return true;
}

/// Compiles `arm`, or if that is null, what the case does otherwise.
void Preparer::compile_branch(const core::Case& match, const Operand& subject, const core::Arm* arm,
                              const Goal& goal) {
  Expr* body = arm ? arm->body : match.otherwise;
  if (!body) {
    emit().add<Node>(run::mismatch(), match.span);
    Links nowhere;
    emit().leave(nowhere);
    return;
  }
  const std::size_t forced = function_->forced.size();
  trace(match, {&subject, 1}, body);
  compile(*body, goal);
  for (; function_->forced.size() > forced; function_->forced.pop_back()) {
    places_[function_->forced.back()].evaluated = false;
  }
}

void Preparer::compile_if(core::Case& match, const Goal& goal) {
  Links ways[2];
  compile(*match.subject, {Goal::Kind::Test, 0, &ways[1], &ways[0]});
  const std::vector<Slot> dead = emit().dead;
  for (const bool truth : {true, false}) {
    emit().resume(std::move(ways[truth ? 1 : 0]));
    emit().dead = dead;
    compile_branch(match, Operand::constant(runtime::boolean(truth)), arm_for(match, truth), goal);
  }
}

/// With many arms, jumps through a table, and returns the way into each arm. Goes on where none
/// of them applies.
std::vector<Links> Preparer::dispatch(const core::Case& match, Slot subject) {
  if (match.arms.size() < least_arms_for_table) return {};
  std::vector<std::uint32_t> ids;
  for (const core::Arm& arm : match.arms) ids.push_back(image_.constructors.id(arm.constructor));
  const auto [first, last] = std::ranges::minmax(ids);
  if (last - first >= 4 * ids.size()) return {};

  const std::span<const Node*> table =
      image_.arena.copy(std::vector<const Node*>(last - first + 1));
  emit().add<Switch>(run::choose(), match.span, subject, first, table);
  std::vector<Links> ways;
  std::vector<bool> taken(table.size());
  for (const std::uint32_t id : ids) {
    ways.push_back({&table[id - first]});
    taken[id - first] = true;
  }
  for (std::size_t i = 0; i < table.size(); ++i) {
    if (!taken[i]) emit().resume({&table[i]});
  }
  return ways;
}

void Preparer::compile_case(core::Case& match, const Goal& goal) {
  if (!match.arms.empty() && match.arms[0].constructor->shape() == core::Shape::Boolean) {
    compile_if(match, goal);
    return;
  }
  const Slot base = emit().depth();
  const Operand subject = Operand::local(emit().in_slot(evaluate(*match.subject)));
  if (manner_.releases_early && subject.slot >= base) emit().mark_dead(subject.slot);
  const Slot depth = emit().depth();
  const std::vector<Slot> dead = emit().dead;
  std::vector<Links> ways = dispatch(match, subject.slot);
  const bool by_table = !ways.empty();

  // Arms with fields go first, since the last arm without any needs no test.
  std::vector<const core::Arm*> arms;
  for (const bool bare : {false, true}) {
    for (const core::Arm& arm : match.arms) {
      if (arm.fields.empty() == bare) arms.push_back(&arm);
    }
  }
  Links rest;
  for (const core::Arm* arm : arms) {
    if (by_table) {
      emit().leave(rest);
      emit().resume(std::move(ways[arm - match.arms.data()]));
    }
    const Value key = image_.constructors.key(arm->constructor);
    if (!arm->fields.empty()) {
      auto* node = emit().add<Match>(run::match(arm->fields.size()), match.span, subject.slot, key);
      Slot slot = node->target = depth;
      rest.push_back(&node->otherwise);
      for (const core::Variable* field : arm->fields) bind(field, Operand::local(slot++), true);
      emit().set_depth(slot);
    } else if (!by_table && (match.otherwise || arm != arms.back())) {
      emit().test(Operation::Same, subject, Operand::constant(key), match.span, rest);
    }
    compile_branch(match, subject, arm, goal);
    emit().set_depth(depth);
    emit().resume(std::exchange(rest, {}));
    emit().dead = dead;
  }
  compile_branch(match, subject, nullptr, goal);
}

/// The result is a constant, a variable, or the one slot that this adds to the frame. `variable`
/// is what it will be bound to, if anything.
Operand Preparer::evaluate(Expr& expr, const core::Variable* variable) {
  context_.check_stack(expr.span);
  switch (expr.kind) {
    case core::Kind::Use: return place_of(expr.cast<core::Use>().variable);
    case core::Kind::Integer: return static_integer(expr.cast<core::Integer>().value);
    case core::Kind::String: return static_string(expr.cast<core::String>().value);
    case core::Kind::Lambda: return close(expr, variable);
    case core::Kind::Delay: return delay(expr.cast<core::Delay>(), variable);
    case core::Kind::Force: return force(expr.cast<core::Force>());
    case core::Kind::Apply: return call(expr.cast<core::Apply>(), false);
    case core::Kind::Construct: return construct(expr.cast<core::Construct>());
    case core::Kind::Project: return project(expr.cast<core::Project>());
    case core::Kind::Foreign: return foreign(expr.cast<core::Foreign>());
    case core::Kind::Primitive:
      if (manner_.stepping || !is_condition(expr)) return primitive(expr.cast<core::Primitive>());
      break;
    case core::Kind::Let:
    case core::Kind::Fix:
    case core::Kind::Case: break;
  }
  return evaluate_by_branches(expr);
}

Operand Preparer::evaluate_by_branches(Expr& expr) {
  const Slot base = emit().depth();
  Links done;
  if (is_condition(expr)) {
    Links ways[2];
    compile(expr, {Goal::Kind::Test, 0, &ways[1], &ways[0]});
    for (const bool truth : {true, false}) {
      emit().resume(std::move(ways[truth ? 1 : 0]));
      deliver(Operand::constant(runtime::boolean(truth)), {Goal::Kind::Store, base, &done});
      emit().set_depth(base);
    }
  } else {
    compile(expr, {Goal::Kind::Store, base, &done});
  }
  emit().resume(std::move(done));
  emit().refill(base);
  return Operand::local(base);
}

std::vector<Operand> Preparer::evaluate_all(std::span<Expr*> exprs) {
  std::vector<Operand> values;
  values.reserve(exprs.size() + 1);
  for (Expr* expr : exprs) values.push_back(evaluate(*expr));
  return values;
}

Operand Preparer::construct(core::Construct& construct) {
  const Value key = image_.constructors.key(construct.constructor);
  if (construct.fields.empty()) return Operand::constant(key);
  const Slot base = emit().depth();
  const std::vector<Operand> fields = evaluate_all(construct.fields);
  if (!std::ranges::all_of(fields, &Operand::is_constant)) {
    return emit().allocate(key, nullptr, fields, base, construct.span);
  }
  std::vector<Value> values(fields.size());
  std::ranges::transform(fields, values.begin(), &Operand::value);
  return static_object(key, values);
}

Operand Preparer::primitive(core::Primitive& primitive) {
  const Slot base = emit().depth();
  const std::vector<Operand> operands = evaluate_all(primitive.operands);
  const Operand unit = Operand::constant(runtime::unit_value);
  const Operand result =
      emit().operate(primitive.operation, operands.empty() ? unit : operands.front(),
                     operands.empty() ? unit : operands.back(),
                     manner_.stepping ? emit().depth() : base, primitive.span);
  return traced(primitive, operands, result, base);
}

Operand Preparer::project(core::Project& project) {
  const Slot base = emit().depth();
  const Slot subject = emit().in_slot(evaluate(*project.subject));
  const Operand result =
      emit().produce<Project>(run::project(), manner_.stepping ? emit().depth() : base,
                              project.span, subject, project.index, Value{0}, project.label);
  return traced(project, {Operand::local(subject)}, result, base);
}

Operand Preparer::force(core::Force& force) {
  const Operand delayed = evaluate(*force.delayed);
  if (delayed.evaluated) return delayed;
  // The value takes the place of its delay, so that the variable need not be forced again.
  const core::Variable* variable = core::variable_of(*force.delayed);
  if (variable && delayed.is_local()) {
    places_[variable].evaluated = true;
    function_->forced.push_back(variable);
  }
  return emit().force(delayed, force.span);
}

Operand Preparer::call(core::Apply& apply, bool tail) {
  const Slot base = tail ? 0 : emit().depth();
  const Operand function = evaluate(*apply.function);
  std::vector<Operand> operands = evaluate_all(apply.arguments);
  const bool known = function.code && function.code->arity == operands.size();
  if (!known || !function.code->closed) operands.push_back(function);
  Call* node = emit().call(operands, known, tail, base, apply.span);
  if (known)
    known_calls_.push_back({node, function.code, tail && function.code == function_->code});
  return Operand::local(base);
}

void Preparer::trace(const Expr& redex, std::span<const Operand> values, Expr* reduct,
                     const core::Variable* variable) {
  if (!manner_.stepping) return;
  std::vector<Step::Known> scope;
  const auto include = [&](const core::Variable* used) {
    if (places_[used].is_local()) scope.push_back({used, places_[used].slot});
  };
  if (const auto* lambda = redex.as<core::Lambda>())
    std::ranges::for_each(lambda->parameters, include);
  if (reduct) std::ranges::for_each(shown_variables(*reduct), include);
  Arena& arena = image_.arena;
  emit().add<Trace>(
      run::trace(), {},
      arena.make<Step>(&redex, variable, arena.copy(values), reduct, arena.copy(scope)));
}

/// When stepping, `result` was put above its operands so that all can be shown.
Operand Preparer::traced(const Expr& redex, std::vector<Operand> operands, const Operand& result,
                         Slot base) {
  if (!manner_.stepping) return result;
  operands.push_back(result);
  trace(redex, operands, nullptr);
  emit().store(result, base);
  return Operand::local(base);
}

}  // namespace lmf::eval
