#include "tuned/plan.hpp"

#include <algorithm>

#include "boundary/intrinsics.hpp"
#include "lmf/core/walk.hpp"

namespace lmf::templates {

using namespace core;
using Depth = Cycle::Depth;

namespace {

// A header keeps within 400 levels. Open code takes `open_fuel` and then its machine; sealed code
// on top of those takes `tallest`; and the runtime's operations on long packs take the last 80.
constexpr int open_fuel = 90;
constexpr int machine_height = 40;
constexpr int tallest = 190;
constexpr int least_fuel = 32;
/// How deep within a fold or a search of a long pack its function is called.
constexpr int fold_height = 40;

/// Calls `visit(Step)` on each step of a block and of its arms.
template <class Visit>
void for_each_step(FlatProgram& flat, Expr* block, const Visit& visit) {
  for (; block->is<Let>(); block = block->cast<Let>().body) {
    visit(flat.step_of(*block->cast<Let>().value));
  }
  if (!block->is<Case>()) return visit(flat.step_of(*block));
  for_each_child(*block, [&](Expr* child) { for_each_step(flat, child, visit); });
}

int height_within(const Step& step) {
  if (step.kind != Step::Kind::Traversal) return 0;
  return is_mapping(intrinsic_of(*step.subject)) ? 2 : fold_height;
}

}  // namespace

/// What the bodies of a cycle ask of the compiler.
struct Plan::Demand {
  bool open = false;
  int height = 0;
  /// The most calls within the cycle on one path.
  int calls = 0;
  bool descends = false;
  bool maps = false;
};

std::size_t Routine::place_of(const Expr& use) const {
  return std::ranges::find(lambda->parameters, variable_of(use)) - lambda->parameters.begin();
}

Plan::Plan(FlatProgram& flat, int nesting) : flat_(flat), nesting_(nesting), sorts_(flat.program) {
  find_functions();
  for (std::uint32_t vertex = 0; vertex < vertices_.size(); ++vertex) connect(vertex);
  for (const Component& component : strongly_connected_components(edges_)) classify(component);
  spread_laziness();
  for (Cycle& cycle : cycles) finish(cycle);
}

// --- The graph ---

std::uint32_t Plan::vertex_of(Variable* variable) {
  if (places_[variable] == 0) {
    vertices_.push_back({{variable, flat_.function(variable)}});
    edges_.emplace_back();
    places_[variable] = vertices_.size();
  }
  return places_[variable] - 1;
}

/// Those that the exports reach, in order of first mention.
void Plan::find_functions() {
  for (Expr* exported : flat_.exports) {
    walk(flat_.program.context, *exported, [&](const Expr& expr) {
      Variable* variable = variable_of(expr);
      if (!variable || !flat_.function(variable)) return;
      vertex_of(variable);
      for (const Variable* each : flat_.function(variable)->parameters)
        sources_[each].push_back(nullptr);
    });
  }
  for (std::uint32_t next = 0; next < vertices_.size(); ++next) note_sources(next);
}

void Plan::note_sources(std::uint32_t function) {
  const Expr* applied = nullptr;
  walk(flat_.program.context, *vertices_[function].routine.lambda, [&](Expr& expr) {
    if (const auto* let = expr.as<Let>()) sources_[let->variable].push_back(let->value);
    if (const auto* delay = expr.as<Delay>()) {
      if (Variable* code = flat_.step_of(*delay->body).callee)
        vertices_[vertex_of(code)].delayed_by.push_back(function);
    }
    const auto* apply = expr.as<Apply>();
    Variable* callee = variable_of(apply ? *apply->function : expr);
    if (!callee || !flat_.function(callee) || &expr == applied) return;
    applied = apply ? apply->function : nullptr;
    vertices_[vertex_of(callee)].mentioned_by.push_back(function);
    std::size_t i = 0;
    for (const Variable* parameter : flat_.function(callee)->parameters) {
      const bool is_given = apply && i < apply->arguments.size();
      sources_[parameter].push_back(is_given ? apply->arguments[i++] : nullptr);
    }
  });
}

void Plan::connect(std::uint32_t vertex) {
  const auto lead_to = [&](Variable* target) {
    const std::uint32_t to = vertex_of(target);
    edges_[vertex].push_back(to);
  };
  const Routine& routine = vertices_[vertex].routine;
  if (routine.lambda) {
    return for_each_step(flat_, routine.lambda->body, [&](const Step& step) {
      if (step.callee) lead_to(step.callee);
      if (step.kind == Step::Kind::Force && step.subject->is<Use>())
        lead_to(variable_of(*step.subject));
    });
  }
  const std::vector<Expr*>& sources = sources_[routine.variable];
  vertices_[vertex].is_open = sources.empty();
  for (Expr* source : sources) {
    if (source && source->is<Use>()) {
      lead_to(variable_of(*source));
    } else if (!source || !source->is<Delay>()) {
      vertices_[vertex].is_open = true;
    } else if (Variable* code = flat_.step_of(*source->cast<Delay>().body).callee) {
      lead_to(code);
    }
  }
}

bool Plan::is_deep(const Expr& delayed) {
  const Variable* variable = variable_of(delayed);
  return !variable || vertices_[places_[variable] - 1].is_open;
}

std::optional<Step> Plan::forwarded(const Routine& from) {
  const Step step = flat_.step_of(*from.lambda->body);
  const auto is_parameter = [&](const Expr* each) {
    return std::ranges::count(from.lambda->parameters, variable_of(*each)) > 0;
  };
  const bool forwards = step.kind == Step::Kind::Call && step.callee != from.variable &&
                        std::ranges::all_of(step.arguments, is_parameter) &&
                        !routine(step.callee).is_inlined &&
                        routine(step.callee).result == from.result;
  return forwards ? std::optional(step) : std::nullopt;
}

// --- Depth ---

void Plan::classify(const Component& component) {
  std::vector<Routine*> routines;
  bool is_open = false;
  int height = 1;
  for (const std::uint32_t member : component.vertices) {
    if (vertices_[member].routine.lambda) routines.push_back(&vertices_[member].routine);
    is_open |= vertices_[member].is_open;
    for (const std::uint32_t target : edges_[member]) {
      const Vertex& next = vertices_[target];
      is_open |= next.is_open;
      height = std::max(height, next.routine.cycle ? next.routine.cycle->height + 1 : next.height);
    }
  }
  if (!routines.empty()) {
    Cycle& cycle = cycles.emplace_back(Cycle{.routines = routines});
    for (Routine* routine : routines) routine->cycle = &cycle;
    // Recursion through a delay is a chain of them, of any length.
    decide_depth(cycle, component.cyclic, is_open || routines.size() < component.vertices.size());
    is_open = cycle.is_open();
  }
  for (const std::uint32_t member : component.vertices) {
    Vertex& vertex = vertices_[member];
    vertex.is_open = is_open;
    vertex.height = height;
    // Only the machine can tell that a value needs itself.
    vertex.is_stepped = component.cyclic && FlatProgram::is_constant(vertex.routine.variable);
  }
}

void Plan::measure(Expr* block, int depth, int calls, const Cycle& cycle, Demand& demand) {
  const auto take = [&](Expr& expr) {
    // Opening a pack, or naming one, continues the block in another template.
    if (!packed_operands(expr).empty() || unwraps(intrinsic_of(expr))) ++depth;
    const Step step = flat_.step_of(expr);
    const Cycle* called = step.callee ? routine(step.callee).cycle : nullptr;
    int height = depth;
    if (called == &cycle && step.kind == Step::Kind::Call) {
      demand.calls = std::max(demand.calls, ++calls);
      demand.descends = demand.descends || descent(step) > 0;
    } else if (called == &cycle && has_states(*step.subject)) {
      demand.maps = true;
      demand.calls = std::max(demand.calls, ++calls);
    } else if (called && called != &cycle) {
      height += called->height + height_within(step);
    } else if (step.kind == Step::Kind::Force && !is_deep(*step.subject)) {
      height += vertices_[vertex_of(variable_of(*step.subject))].height;
    } else if (step.kind != Step::Kind::Leaf) {
      demand.open = true;
    }
    demand.height = std::max(demand.height, height);
  };
  for (; block->is<Let>(); block = block->cast<Let>().body) {
    const Let& let = block->cast<Let>();
    const auto* change = let.value->as<Primitive>();
    if (change &&
        (change->operation == Operation::Subtract || change->operation == Operation::Add) &&
        change->operands[1]->is<Integer>()) {
      descents_[let.variable] = change->operands[1]->cast<Integer>().value;
    }
    take(*let.value);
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

void Plan::decide_depth(Cycle& cycle, bool is_recursive, bool is_open) {
  Demand demand{.open = is_open};
  cycle.is_recursive = is_recursive;
  for (const Routine* routine : cycle.routines) measure(routine->lambda->body, 1, 0, cycle, demand);
  cycle.branches = demand.calls > 1;
  cycle.maps_itself = demand.maps;
  cycle.repeats_calls = demand.calls > 1 && demand.descends;
  cycle.height = demand.height;
  const int room = tallest - machine_height - demand.height;
  if (demand.open || demand.height > tallest || (is_recursive && room < least_fuel)) {
    cycle.depth = Depth::Open;
    if (!demand.open) {
      flat_.program.missed.push_back(
          {cycle.routines[0]->lambda->span,
           "what it calls nests so high that it shares its callers' machine",
           MissedOptimization::Of::Packs});
    }
  } else if (is_recursive) {
    cycle.depth = Depth::Sealed;
    cycle.fuel = std::min(room, nesting_);
    cycle.height += cycle.fuel + machine_height;
  }
}

/// Whatever makes a delay of open code is stepped, and so is whatever mentions something stepped.
/// Stepped code is open, which may make more delays so.
void Plan::spread_laziness() {
  Graph awaited_by(vertices_.size());
  std::vector<std::uint32_t> pending;
  for (std::uint32_t vertex = 0; vertex < vertices_.size(); ++vertex) {
    for (const std::uint32_t target : edges_[vertex]) awaited_by[target].push_back(vertex);
    vertices_[vertex].is_open |= vertices_[vertex].is_stepped;
    if (vertices_[vertex].is_open) pending.push_back(vertex);
  }
  const auto raise = [&](const std::vector<std::uint32_t>& raised, bool to_stepped) {
    for (const std::uint32_t each : raised) {
      Vertex& vertex = vertices_[each];
      if (vertex.is_stepped || (vertex.is_open && !to_stepped)) continue;
      vertex.is_open = true;
      vertex.is_stepped = to_stepped;
      pending.push_back(each);
    }
  };
  while (!pending.empty()) {
    const std::uint32_t place = pending.back();
    pending.pop_back();
    raise(awaited_by[place], false);
    raise(vertices_[place].delayed_by, true);
    if (!vertices_[place].is_stepped) continue;
    raise(vertices_[place].mentioned_by, true);
    // A cycle is stepped as a whole.
    const std::vector<Routine*>& cycle = vertices_[place].routine.cycle->routines;
    raise({vertex_of(cycle[0]->variable)}, true);
    if (cycle[0] != &vertices_[place].routine) continue;
    for (const Routine* member : cycle) raise({vertex_of(member->variable)}, true);
  }
}

void Plan::finish(Cycle& cycle) {
  bool gives_integers = true;
  for (Routine* routine : cycle.routines) {
    const Vertex& vertex = vertices_[vertex_of(routine->variable)];
    if (vertex.is_open)
      cycle.depth = std::max(cycle.depth, vertex.is_stepped ? Depth::Stepped : Depth::Open);
    for (const Variable* each : routine->lambda->parameters) routine->sorts.push_back(sort(each));
    routine->result = sort(routine->variable);
    routine->selects = flat_.branches(*routine->lambda->body);
    routine->is_inlined = cycle.depth == Depth::Plain && FlatProgram::is_part(routine->variable) &&
                          vertex.delayed_by.empty();
    gives_integers &= routine->result == Sort::Int;
  }
  // It has no direct form, whose calls the compiler would remember whatever their arguments.
  if (cycle.depth == Depth::Stepped) cycle.repeats_calls = cycle.branches;
  if (cycle.is_open()) cycle.fuel = std::min(open_fuel, nesting_);
  if (!cycle.is_general() && gives_integers) cycle.returned = Sort::Int;
}

}  // namespace lmf::templates
