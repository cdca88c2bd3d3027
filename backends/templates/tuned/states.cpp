// A function as states of the machine. A block ends at each call that might nest: the rest of it is
// a specialization of the cycle's `return` template, for a frame that holds the variables still
// needed.
#include "lmf/core/walk.hpp"
#include "tuned/blocks.hpp"
#include "tuned/leaves.hpp"

namespace lmf::templates {

using namespace core;
using cpp::instance;
using cpp::Node;
using cpp::Nodes;

/// The state that follows the last step of a block.
Node BlockWriter::give_back(Scope& scope, Expr& expr) {
  if (suspends(expr)) return transfer(scope, unit_.flat.step_of(expr), cpp::local("Then"));
  if (expr.is<Primitive>() && info(expr.cast<Primitive>().operation).effect == Effect::Fails)
    return instance("done", {instance("failure", {Leaves(scope).failure(expr.cast<Primitive>())})});
  Term result = evaluate(scope, expr);
  // The caller reads a constant without a check.
  if (routine_.result != Sort::Any) result = {scope.as(routine_.result, result)};
  const Node value = scope.as(cycle_.returned, result).node;
  return instance(cycle_.is_general() ? cpp::name("resume") : returns_,
                  scope.context() + Nodes{value});
}

/// Gathers runs of the `saved` variables into tuples, and runs of those into larger ones; or a long
/// row of calls would list every earlier result in each of its frames.
std::vector<Variable*> BlockWriter::bundle(Scope& scope, const std::vector<Variable*>& saved) {
  constexpr std::size_t width = 16;
  std::vector<Variable*> kept;
  const auto level = [&](std::size_t from_end) {
    return unit_.bundle_levels[kept[kept.size() - from_end]];
  };
  for (Variable* variable : saved) {
    kept.push_back(variable);
    while (kept.size() >= width && level(width) == level(1)) {
      Variable* whole = unit_.flat.program.fresh("saved");
      unit_.bundle_levels[whole] = level(1) + 1;
      Nodes parts(width);
      for (std::size_t i = width; i-- > 0; kept.pop_back()) {
        parts[i] = scope.type(scope.term(kept.back()));
        moves_.emplace_back(kept.back(), std::exchange(unit_.homes[kept.back()], {whole, i}));
      }
      kept.push_back(whole);
      scope.set(whole, {{instance("tuple", parts)}});
    }
  }
  return kept;
}

Node BlockWriter::call_and_resume(Scope& scope, Let& let) {
  const std::size_t earlier_moves = moves_.size();
  Scope rest(unit_, Scope::Form::Class, scope.protocol);
  rest.cycle = &cycle_;
  cpp::Parameters saved{{"class", "Then"}};
  Nodes values = names_of(saved);
  for (Variable* variable : bundle(scope, scope.needed_by({let.body}))) {
    const Term term = scope.term(variable);
    const Value value = scope.as(term.sort, term);
    saved.push_back({parameter_kind(value.sort), unit_.name(variable)});
    values.push_back(value.node);
    rest.set(variable, {{cpp::local(saved.back().name), value.sort, value.range}});
  }
  const std::string frame = fresh_name("then");
  unit_.write(cpp::declare_class(frame).for_any(saved));
  Node then = instance(frame, values);
  if (cycle_.is_general()) then = instance("frame", {instance("returning", {returns_}), then});
  Node call = transfer(scope, unit_.flat.step_of(*let.value), then);

  cpp::Parameters arriving = parameters_of(scope.protocol);
  arriving.erase(arriving.begin());
  arriving.push_back({parameter_kind(cycle_.returned), unit_.name(let.variable)});
  rest.set(let.variable, {{cpp::local(arriving.back().name), cycle_.returned}});
  Outcome ignored;
  unit_.write(define(returns_.text(), std::move(rest), let.body, ignored)
                  .for_any(saved + arriving)
                  .matching(Nodes{instance(frame, names_of(saved))} + names_of(arriving)));
  for (; moves_.size() > earlier_moves; moves_.pop_back())
    unit_.homes[moves_.back().first] = moves_.back().second;
  return call;
}

/// The state that takes `step` and returns to `then`.
Node BlockWriter::transfer(Scope& scope, const Step& step, const Node& then) {
  if (step.kind == Step::Kind::Call) return transfer_to(scope, step, then);
  Leaves leaves(scope);
  Expr& subject =
      step.kind == Step::Kind::Traversal ? *packed_operands(*step.subject)[0] : *step.subject;
  const Nodes operands =
      Nodes{leaves.as(Sort::Any, subject).node} + nodes_of(leaves.types(step.arguments));
  // The operands may have made delays, so the clock is read after them.
  Nodes context = scope.context();
  context[0] = then;
  if (step.kind == Step::Kind::Force)
    return unit_.spelling.runtime("delay", "forcing", context + operands);
  const bool calls = step.kind == Step::Kind::Unknown;
  context.push_back(calls ? cpp::integer(std::ssize(step.arguments))
                          : unit_.state_entry(unit_.plan.routine(step.callee)));
  return unit_.spelling.runtime(calls ? "call" : "mapping", calls ? "calling" : "mapping",
                                context + operands);
}

Node BlockWriter::transfer_to(Scope& scope, const Step& call, const Node& then) {
  const Routine& callee = unit_.plan.routine(call.callee);
  Leaves leaves(scope);
  const bool is_shared = cycle_.is_open() && FlatProgram::is_constant(call.callee);
  const Node thunk = is_shared ? leaves.thunk(call, callee.lambda->span) : Node();
  const std::vector<Value> arguments = leaves.arguments(callee, leaves.terms(call.arguments));
  Nodes context = scope.context();
  context[0] = then;
  if (is_shared) return instance("forcing", context + Nodes{thunk});

  const auto state = [&](const Nodes& first) {
    return instance(unit_.state(callee), first + nodes_of(arguments));
  };
  const bool is_repeated = callee.cycle == &cycle_ && cycle_.repeats_calls && !then.is_name();
  if (!is_repeated) return state(context);
  const Node key = state({cpp::name("halt"), cpp::name("halt"), cpp::integer(0)});
  context[0] = instance("remember", {leaves.address_of(callee, arguments), key, then});
  return instance("recall", context + Nodes{state(context)});
}

}  // namespace lmf::templates
