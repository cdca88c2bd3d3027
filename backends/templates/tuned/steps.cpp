// The steps that nest: calls, traversals and the forcing of delays, in a function's direct form.
#include "tuned/blocks.hpp"
#include "tuned/packs.hpp"

namespace lmf::templates {

using namespace core;
using cpp::instance;
using cpp::Node;
using cpp::Nodes;

bool BlockWriter::needs_fuel(const Step& step) {
  if (step.kind == Step::Kind::Force) return unit_.plan.is_deep(*step.subject);
  if (!step.callee) return step.kind != Step::Kind::Leaf;
  const Cycle* called = unit_.plan.routine(step.callee).cycle;
  return called == &cycle_ || called->is_open();
}

Node BlockWriter::fuel_for(const Scope& scope, const Step& step) {
  std::int64_t cost = step.kind == Step::Kind::Call ? scope.depth : scope.depth + 1;
  // Calls that reach the same arguments by different ways should arrive with the same fuel, or the
  // compiler would not see that they are the same.
  if (cycle_.repeats_calls) cost *= std::max<std::int64_t>(1, unit_.plan.descent(step));
  return binary(cpp::local("fuel"), "-", cpp::integer(cost));
}

Term BlockWriter::evaluate(Scope& scope, Expr& expr, Sort used_as) {
  const Step step = unit_.flat.step_of(expr);
  Leaves leaves(scope);
  switch (step.kind) {
    case Step::Kind::Leaf:
      if (used_as != Sort::Any && expr.is<Apply>() && is_assumed(*expr.cast<Apply>().function))
        return {leaves.assumed_constant(expr.cast<Apply>(), used_as)};
      return leaves.term(expr);
    case Step::Kind::Call: return call(scope, step, leaves.terms(step.arguments), false);
    case Step::Kind::Traversal:
      return Packs(scope).traversal(
          step, [&](Scope& within, const std::vector<Term>& arguments, bool as_pack) {
            return call(within, step, arguments, as_pack);
          });
    case Step::Kind::Force:
      return {{type_in(scope.later(leaves.as(Sort::Any, *step.subject)).node)}};
    case Step::Kind::Unknown: break;
  }
  const Nodes operands = Nodes{fuel_for(scope, step), cpp::integer(std::ssize(step.arguments)),
                               leaves.as(Sort::Any, *step.subject).node} +
                         nodes_of(leaves.types(step.arguments));
  return {{type_in(unit_.spelling.runtime("call", "call", operands))}};
}

Term BlockWriter::call(Scope& scope, const Step& step, const std::vector<Term>& arguments,
                       bool as_pack) {
  const Routine& callee = unit_.plan.routine(step.callee);
  if (callee.is_inlined) return write_inline(scope, callee, arguments, as_pack);
  const std::optional<Step> onward =
      step.kind == Step::Kind::Traversal ? unit_.plan.forwarded(callee) : std::nullopt;
  if (onward) {
    std::vector<Term> handed_on;
    for (const Expr* each : onward->arguments)
      handed_on.push_back(arguments[callee.place_of(*each)]);
    return call(scope, *onward, handed_on, as_pack);
  }
  const std::vector<Value> passed = Leaves(scope).arguments(callee, arguments);
  const Node called = needs_fuel(step) ? instance(unit_.direct(callee),
                                                  Nodes{fuel_for(scope, step)} + nodes_of(passed))
                                       : unit_.start(callee, scope.later(passed));
  return {read_from(callee.result, type_in(called))};
}

Term BlockWriter::write_inline(Scope& scope, const Routine& callee,
                               const std::vector<Term>& arguments, bool as_pack) {
  BlockWriter writer(unit_, callee);
  writer.as_pack_ = as_pack;
  Scope inner = scope.nested();
  bool is_named = true;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const Term& given = arguments[i];
    const bool is_type_parameter = !given.is_open() && given.sort == Sort::Any &&
                                   given.node.is_name() && given.node.facts().dependent;
    if (is_type_parameter) inner.note_type(given.node);
    is_named &= inner.bind(callee.lambda->parameters[i], given);
  }
  Expr* body = callee.lambda->body;
  Term result = is_named ? writer.write(inner, body) : writer.continue_named(inner, body);
  if (!as_pack) return result;
  return {{.node = inner.pack(result),
           .is_pack = true,
           .condition = result.condition,
           .only = result.only}};
}

}  // namespace lmf::templates
