#include "tuned/plan.hpp"

#include <algorithm>

#include "boundary/intrinsics.hpp"
#include "lmf/core/walk.hpp"

namespace lmf::templates {

using namespace core;

namespace {

// g++ allows 900 levels. Open code takes 200 and its machine 50, sealed code on top of those
// takes `tallest`, and the runtime's lists 100, which leaves the user about 100.
constexpr int tallest = 440;
constexpr int machine_height = 50;
constexpr int least_fuel = 32;
constexpr int usual_fuel = 128;
// The compiler's memo table is much faster than a machine's.
constexpr int fuel_for_repeated_calls = 250;

/// The functions that the exports reach, in order of first mention.
std::vector<Variable*> reachable(FlatProgram& flat) {
  std::vector<Variable*> functions;
  SideTable<bool> met;
  const auto meet = [&](const Expr& expr) {
    Variable* variable = variable_of(expr);
    if (variable && flat.function(variable) && !std::exchange(met[variable], true)) {
      functions.push_back(variable);
    }
  };
  for (Expr* exported : flat.exports) walk(flat.program.context, *exported, meet);
  for (std::size_t next = 0; next < functions.size();) {
    walk(flat.program.context, *flat.function(functions[next++]), meet);
  }
  return functions;
}

/// Calls `visit(Step)` on each step of a block and of its arms.
template <class Visit>
void for_each_step(FlatProgram& flat, Expr* block, const Visit& visit) {
  for (; block->is<Let>(); block = block->cast<Let>().body) {
    visit(flat.step_of(*block->cast<Let>().value));
  }
  if (!block->is<Case>()) return visit(flat.step_of(*block));
  for_each_child(*block, [&](Expr* child) { for_each_step(flat, child, visit); });
}

}  // namespace

/// What the bodies of a cycle ask of the compiler.
struct Plan::Demand {
  bool open = false;
  int height = 0;
  /// The most calls within the cycle on one path.
  int calls = 0;
  bool descends = false;
  /// Whether some path ends in an integer, and whether each result that is kept is used as one.
  bool gives_integer = false;
  bool takes_only_integers = true;
  bool takes_results = false;
};

Plan::Plan(FlatProgram& flat) : flat_(flat) {
  const std::vector<Variable*> functions = reachable(flat);
  SideTable<std::uint32_t> places;
  for (std::uint32_t i = 0; i < functions.size(); ++i) places[functions[i]] = i;
  Graph calls(functions.size());
  for (std::size_t i = 0; i < functions.size(); ++i) {
    for_each_step(flat, flat.function(functions[i])->body, [&](const Step& step) {
      if (step.callee) calls[i].push_back(places[step.callee]);
    });
  }

  for (const auto& [members, cyclic] : strongly_connected_components(calls)) {
    Cycle& cycle = cycles.emplace_back();
    for (const std::uint32_t member : members) {
      Variable* function = functions[member];
      Lambda* lambda = flat.function(function);
      routines_[function] = {function, lambda, &cycle, {}, flat.branches(*lambda->body)};
      cycle.routines.push_back(&routines_[function]);
    }
    for (int round = cyclic ? 2 : 1; round > 0; --round) {
      for (Routine* routine : cycle.routines) infer_sorts(*routine);
    }
    decide_depth(cycle, cyclic);
  }
}

void Plan::infer_sorts(Routine& routine) {
  const auto note = [&](const Expr* operand, Sort sort) {
    const Variable* variable = variable_of(*operand);
    if (variable && (sort == Sort::Int || sort == Sort::Bool)) sorts_[variable] = sort;
  };
  walk(flat_.program.context, *routine.lambda, [&](Expr& expr) {
    if (const auto* primitive = expr.as<Primitive>()) {
      for (const Expr* each : primitive->operands) note(each, info(primitive->operation).operands);
    } else if (const auto* match = expr.as<Case>(); match && !match->arms.empty()) {
      if (match->arms[0].constructor->shape() == Shape::Boolean) note(match->subject, Sort::Bool);
    } else if (const Step call = flat_.step_of(expr); call.kind == Step::Kind::Call) {
      const std::vector<Sort>& taken = routines_[call.callee].sorts;
      for (std::size_t i = 0; i < taken.size(); ++i) note(call.arguments[i], taken[i]);
    }
  });
  routine.sorts.clear();
  for (const Variable* each : routine.lambda->parameters) routine.sorts.push_back(sorts_[each]);
}

void Plan::measure(Expr* block, int depth, int calls, const Cycle& cycle, Demand& demand) {
  const auto take = [&](Expr& expr) {
    const Step step = flat_.step_of(expr);
    const Cycle* called = step.callee ? routines_[step.callee].cycle : nullptr;
    const bool is_map = step.kind == Step::Kind::Map;
    if (called == &cycle && !is_map) {
      demand.calls = std::max(demand.calls, ++calls);
      demand.descends = demand.descends || descent(step) > 0;
    } else if (called && called != &cycle && called->depth != Cycle::Depth::Open) {
      demand.height = std::max(demand.height, depth + called->height + (is_map ? 2 : 0));
    } else if (step.kind != Step::Kind::Leaf) {
      demand.open = true;
    }
  };
  demand.height = std::max(demand.height, depth);
  for (; block->is<Let>(); block = block->cast<Let>().body) {
    const Let& let = block->cast<Let>();
    const auto* change = let.value->as<Primitive>();
    if (change &&
        (change->operation == Operation::Subtract || change->operation == Operation::Add) &&
        change->operands[1]->is<Integer>()) {
      descents_[let.variable] = change->operands[1]->cast<Integer>().value;
    }
    const int calls_before = calls;
    take(*let.value);
    if (calls > calls_before) {
      demand.takes_results = true;
      demand.takes_only_integers = demand.takes_only_integers && sorts_[let.variable] == Sort::Int;
    }
  }
  const auto* operation = block->as<Primitive>();
  if (block->is<Integer>() || (operation && info(operation->operation).result == Sort::Int)) {
    demand.gives_integer = true;
  }
  if (!flat_.branches(*block)) return take(*block);
  for_each_child(*block, [&](Expr* child) { measure(child, depth + 1, calls, cycle, demand); });
}

std::int64_t Plan::descent(const Step& call) {
  constexpr std::int64_t steepest = 8;
  std::int64_t total = 0;
  for (const Expr* argument : call.arguments) {
    const Variable* variable = variable_of(*argument);
    if (variable) total += std::clamp<std::int64_t>(descents_[variable], 0, steepest);
  }
  return std::min(total, steepest);
}

void Plan::decide_depth(Cycle& cycle, bool is_recursive) {
  Demand demand;
  for (const Routine* routine : cycle.routines) measure(routine->lambda->body, 1, 0, cycle, demand);
  cycle.repeats_calls = demand.calls > 1 && demand.descends;
  cycle.height = demand.height;
  if (is_recursive) {
    cycle.fuel = std::min(cycle.repeats_calls ? fuel_for_repeated_calls : usual_fuel,
                          tallest - machine_height - demand.height);
    cycle.height += cycle.fuel + machine_height;
  }
  if (demand.open || cycle.height > tallest || (is_recursive && cycle.fuel < least_fuel)) {
    cycle.depth = Cycle::Depth::Open;
  } else if (is_recursive) {
    cycle.depth = Cycle::Depth::Sealed;
    // Core has no types. Giving an integer rules out a polymorphic result, and using it as one
    // rules out `Top`.
    if (!cycle.is_general() && demand.gives_integer && demand.takes_results &&
        demand.takes_only_integers) {
      cycle.returned = Sort::Int;
    }
  }
}

}  // namespace lmf::templates
