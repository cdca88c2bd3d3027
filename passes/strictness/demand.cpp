#include "demand.hpp"

#include <algorithm>
#include <iterator>

#include "lmf/core/walk.hpp"

namespace lmf::strictness {

using namespace core;

namespace {

// Forgetting a demand is always safe, and a bound on the sets keeps the analysis linear.
constexpr std::size_t largest_set = 64;
// A cycle that has not settled by then is left lazy.
constexpr int most_iterations = 32;

bool by_id(const Variable* left, const Variable* right) { return left->id < right->id; }

}  // namespace

bool Demands::Set::contains(const Variable* variable) const {
  return std::binary_search(variables.begin(), variables.end(), variable, by_id);
}

void Demands::Set::add(const Set& other) {
  everything = everything || other.everything;
  if (other.variables.empty()) return;
  std::vector<const Variable*> both;
  std::set_union(variables.begin(), variables.end(), other.variables.begin(), other.variables.end(),
                 std::back_inserter(both), by_id);
  if (both.size() > largest_set) both.erase(both.begin(), both.end() - largest_set);
  variables = std::move(both);
}

void Demands::Set::keep_only(const Set& other) {
  if (everything) {
    *this = other;
  } else if (!other.everything) {
    std::erase_if(variables, [&](const Variable* variable) { return !other.contains(variable); });
  }
}

Demands::Demands(Program& program) : program_(program), context_(program.context) {
  for (const auto& [variable, value] : program.definitions)
    functions_[variable] = value->as<Lambda>();
  for (const auto& [members, cyclic] : strongly_connected_components(dependencies(program))) {
    std::vector<Expr*> values;
    values.reserve(members.size());
    for (const std::uint32_t member : members) values.push_back(program.definitions[member].value);
    // Recursion starts from the hope that a parameter is forced, but only for one that something
    // forces: core is untyped, and that is the only sign that it holds a delay.
    if (cyclic) solve(values, Paths::Some);
    solve(values, Paths::Every);
  }
}

Lambda* Demands::callee_of(const Apply& apply) {
  const Variable* variable = variable_of(*apply.function);
  Lambda* callee = variable ? functions_[variable] : nullptr;
  return callee && callee->parameters.size() <= apply.arguments.size() ? callee : nullptr;
}

void Demands::solve(const std::vector<Expr*>& cycle, Paths paths) {
  paths_ = paths;
  bool changed = true;
  for (int iteration = 0; changed; ++iteration) {
    const bool given_up = iteration >= most_iterations;
    if (iteration == most_iterations)
      program_.missed.push_back({cycle[0]->span, "strictness analysis has not settled in 32 rounds",
                                 MissedOptimization::Of::Nesting});
    if (given_up && paths == Paths::Some) return;
    changed = false;
    for (Expr* value : cycle) {
      auto* lambda = value->as<Lambda>();
      const Set forced = forced_by(lambda ? *lambda->body : *value);
      if (!lambda) continue;
      for (const Variable* parameter : lambda->parameters) {
        const bool now = !given_up && forced.contains(parameter);
        changed = std::exchange(forced_[parameter], now) != now || changed;
      }
    }
  }
}

Demands::Set Demands::forced_by(Expr& expr) {
  context_.check_stack(expr.span);
  if (auto* force = expr.as<Force>()) return forced_by_forcing(*force->delayed);
  if (auto* let = expr.as<Let>()) return forced_by_let(*let);
  if (auto* match = expr.as<Case>()) return forced_by_case(*match);
  if (auto* apply = expr.as<Apply>()) return forced_by_apply(*apply);

  Set forced;
  for_each_child(expr, [&](Expr* child) { forced.add(forced_by(*child)); });
  if (expr.is<Lambda>() || expr.is<Delay>()) return {};
  if (const auto* primitive = expr.as<Primitive>()) {
    forced.everything = forced.everything || primitive->operation == Operation::NoMatch;
  }
  return forced;
}

Demands::Set Demands::forced_by_forcing(Expr& delayed) {
  if (const Variable* variable = variable_of(delayed)) return {{variable}};
  return forced_by(delayed.is<Delay>() ? *delayed.cast<Delay>().body : delayed);
}

Demands::Set Demands::forced_by_let(Let& let) {
  Set forced = forced_by(*let.body);
  const bool is_forced = forced_[let.variable] = forced.contains(let.variable);
  std::erase(forced.variables, let.variable);
  forced.add(is_forced ? forced_by_forcing(*let.value) : forced_by(*let.value));
  return forced;
}

Demands::Set Demands::forced_by_case(Case& match) {
  Set forced{.everything = paths_ == Paths::Every};
  for_each_child(match, [&](Expr* child) {
    if (child == match.subject) return;
    paths_ == Paths::Every ? forced.keep_only(forced_by(*child)) : forced.add(forced_by(*child));
  });
  forced.add(forced_by(*match.subject));
  return forced;
}

Demands::Set Demands::forced_by_apply(Apply& apply) {
  const Lambda* callee = callee_of(apply);
  Set forced = forced_by(*apply.function);
  for (std::size_t i = 0; i < apply.arguments.size(); ++i) {
    const bool is_forced =
        callee && i < callee->parameters.size() && forced_[callee->parameters[i]];
    forced.add(is_forced ? forced_by_forcing(*apply.arguments[i]) : forced_by(*apply.arguments[i]));
  }
  return forced;
}

}  // namespace lmf::strictness
