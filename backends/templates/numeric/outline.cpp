// A call such as `size (grow n)` is from numbers to a number, though neither function is. It gets a
// function of its own, which can then be attempted.
#include <algorithm>

#include "lists/normal.hpp"
#include "lmf/core/lift.hpp"
#include "lmf/core/walk.hpp"
#include "numeric/numeric.hpp"
#include "numeric/sorts.hpp"

namespace lmf::templates {

using namespace core;

bool Numeric::takes_data(const Expr& expr) {
  const Function* callee = expr.is<Use>() ? &functions_[variable_of(expr)] : nullptr;
  return callee && callee->works && !callee->has_plain_signature &&
         (callee->gives_list || callee->result != Sort::Any);
}

bool Numeric::outline_calls() {
  std::vector<std::pair<Symbol, Expr**>> bodies;
  for (const auto& [variable, value] : program_.definitions) {
    bool calls = false;
    walk(program_.context, *value, [&](const Expr& each) { calls |= takes_data(each); });
    if (!calls || functions_[variable].has_plain_signature ||
        size_up_to(*value, largest_function) == largest_function)
      continue;
    Expr*& body = value->is<Lambda>() ? value->cast<Lambda>().body : value->cast<Delay>().body;
    body = normalize(program_, body);
    bodies.emplace_back(variable->name, &body);
  }
  if (bodies.empty()) return false;

  Sorts sorts(program_);
  Lifter lifter(program_);
  const std::size_t before = program_.definitions.size();
  for (const auto& [owner, body] : bodies) {
    const DefUse facts(program_.context, **body);
    const auto outline = [&, owner = owner](Expr* call) {
      Variable* function = lifter.declare(owner, "whole");
      const std::vector<Variable*> captured = lifter.captured_by(*call);
      lifter.define(function, captured, {}, compact(program_, normalize(program_, call)));
      return lifter.close(call->span, function, captured);
    };
    outline_within(*body, facts, sorts, outline);
    *body = compact(program_, *body);
  }
  return program_.definitions.size() > before;
}

/// A call takes with it the lets of its block that make its data, if they make it for nothing else.
void Numeric::outline_within(Expr*& block, const DefUse& facts, Sorts& sorts,
                             const std::function<Expr*(Expr*)>& outline) {
  const Make make(program_, block->span);
  std::vector<Binding> steps;
  for (; block->is<Let>(); block = block->cast<Let>().body)
    steps.push_back({block->cast<Let>().variable, block->cast<Let>().value});
  steps.push_back({nullptr, block});

  for (std::size_t place = steps.size(); place-- > 0;) {
    Expr* step = steps[place].value;
    if (!step) continue;
    if (!step->is<Apply>() || !takes_data(*step->cast<Apply>().function) || !is_computable(*step)) {
      for_each_child(*step, [&](Expr*& child) { outline_within(child, facts, sorts, outline); });
      continue;
    }
    const auto is_plain = [&](const Variable* each) {
      return sorts.of(each) != Sort::Any || sorts.is_list_of_integers(each);
    };
    std::vector<std::size_t> taken;
    for (std::size_t earlier = place; earlier-- > 0;) {
      const auto [variable, value] = steps[earlier];
      if (!value || is_plain(variable) || !is_computable(*value) ||
          DefUse(program_.context, *step).uses(variable) != facts.uses(variable) ||
          facts.uses(variable) == 0) {
        continue;
      }
      step = make.let(variable, value, step);
      taken.push_back(earlier);
    }
    const std::vector<Variable*> inputs = locals_of(*step);
    if (inputs.empty() || !std::ranges::all_of(inputs, is_plain)) continue;
    steps[place].value = outline(step);
    for (const std::size_t each : taken) steps[each].value = nullptr;
  }

  block = steps.back().value;
  steps.pop_back();
  std::erase_if(steps, [](const Binding& each) { return !each.value; });
  block = make.lets(steps, block);
}

}  // namespace lmf::templates
