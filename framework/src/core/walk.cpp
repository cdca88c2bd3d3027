#include "lmf/core/walk.hpp"

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include "lmf/side_table.hpp"

namespace lmf::core {
namespace {

using Renaming = absl::flat_hash_map<const Variable*, Variable*>;

Expr* clone(Program& program, const Expr& expr, Renaming& renaming) {
  program.context.check_stack(expr.span);
  Expr* copy = shallow_copy(program, expr);
  for_each_binder(*copy, [&](Variable*& variable) {
    Variable* fresh = program.fresh(variable->name, variable->origin);
    renaming[variable] = fresh;
    variable = fresh;
  });
  if (auto* use = copy->as<Use>()) {
    if (const auto found = renaming.find(use->variable); found != renaming.end()) {
      use->variable = found->second;
    }
  }
  for_each_child(*copy, [&](Expr*& child) { child = clone(program, *child, renaming); });
  return copy;
}

template <class T>
Expr* copy_as(Arena& arena, const Expr& expr) {
  return arena.make<T>(expr.cast<T>());
}

template <class T, class Item>
T* copy_with(Arena& arena, const Expr& expr, std::span<Item> T::* list) {
  T* copy = arena.make<T>(expr.cast<T>());
  copy->*list = arena.copy(copy->*list);
  return copy;
}

}  // namespace

void rewrite(Program& program, const std::function<Expr*(Expr*)>& replace) {
  // By index, since `replace` may add definitions.
  for (std::size_t i = 0, count = program.definitions.size(); i < count; ++i) {
    Expr* value = rewrite(program.context, program.definitions[i].value, replace);
    program.definitions[i].value = value;
  }
}

bool is_atom(const Expr& expr) {
  if (const auto* construct = expr.as<Construct>()) return construct->fields.empty();
  return expr.is<Use>() || expr.is<Integer>() || expr.is<String>();
}

bool can_fail(const Expr& expr) {
  if (const auto* foreign = expr.as<Foreign>()) {
    const IntrinsicInfo* row = foreign->external->intrinsic;
    return !row || row->effect != Effect::None;
  }
  const auto* primitive = expr.as<Primitive>();
  if (!primitive) return expr.is<Apply>() || expr.is<Force>();
  const Operation operation = primitive->operation;
  if (info(operation).effect == Effect::None) return false;
  const bool divides = operation == Operation::Divide || operation == Operation::Remainder ||
                       operation == Operation::WordDivide || operation == Operation::WordRemainder;
  const auto* divisor = divides ? primitive->operands[1]->as<Integer>() : nullptr;
  return !divisor || divisor->value == 0 || divisor->value == -1;
}

Expr* shallow_copy(Program& program, const Expr& expr) {
  Arena& arena = program.context.arena;
  switch (expr.kind) {
    case Kind::Use: return copy_as<Use>(arena, expr);
    case Kind::Integer: return copy_as<Integer>(arena, expr);
    case Kind::String: return copy_as<String>(arena, expr);
    case Kind::Let: return copy_as<Let>(arena, expr);
    case Kind::Project: return copy_as<Project>(arena, expr);
    case Kind::Delay: return copy_as<Delay>(arena, expr);
    case Kind::Force: return copy_as<Force>(arena, expr);
    case Kind::Lambda: return copy_with(arena, expr, &Lambda::parameters);
    case Kind::Apply: return copy_with(arena, expr, &Apply::arguments);
    case Kind::Fix: return copy_with(arena, expr, &Fix::bindings);
    case Kind::Construct: return copy_with(arena, expr, &Construct::fields);
    case Kind::Primitive: return copy_with(arena, expr, &Primitive::operands);
    case Kind::Foreign: return copy_with(arena, expr, &Foreign::arguments);
    case Kind::Case: break;
  }
  Case* copy = copy_with(arena, expr, &Case::arms);
  for (Arm& arm : copy->arms) arm.fields = arena.copy(arm.fields);
  return copy;
}

Expr* clone(Program& program, const Expr& expr) {
  Renaming renaming;
  return clone(program, expr, renaming);
}

std::vector<Variable*> free_variables(Context& context, Expr& expr) {
  // Variables are unique and a binder is met before its uses, so one set serves for both.
  absl::flat_hash_set<const Variable*> met;
  std::vector<Variable*> free;
  walk(context, expr, [&](Expr& node) {
    for_each_binder(node, [&](const Variable* variable) { met.insert(variable); });
    Variable* used = variable_of(node);
    if (used && met.insert(used).second) free.push_back(used);
  });
  return free;
}

std::size_t size_up_to(Expr& expr, std::size_t limit) {
  if (limit == 0) return 0;
  std::size_t size = 1;
  for_each_child(expr, [&](Expr* child) { size += size_up_to(*child, limit - size); });
  return size;
}

bool uses_state(Program& program) {
  bool found = false;
  for (const Binding& definition : program.definitions) {
    walk(program.context, *definition.value, [&](const Expr& expr) {
      const auto* primitive = expr.as<Primitive>();
      found = found || (primitive && info(primitive->operation).effect == Effect::State);
    });
  }
  return found;
}

Graph dependencies(Context& context, std::span<const Binding> bindings) {
  absl::flat_hash_map<const Variable*, std::uint32_t> places;
  places.reserve(bindings.size());
  for (std::uint32_t i = 0; i < bindings.size(); ++i) places[bindings[i].variable] = i;

  Graph graph(bindings.size());
  for (std::size_t i = 0; i < bindings.size(); ++i) {
    walk(context, *bindings[i].value, [&](const Expr& expr) {
      if (!expr.is<Use>()) return;
      const auto place = places.find(variable_of(expr));
      if (place != places.end()) graph[i].push_back(place->second);
    });
  }
  return graph;
}

Graph dependencies(Program& program) { return dependencies(program.context, program.definitions); }

void remove_unreachable(Program& program) {
  SideTable<Expr*> unreached;
  for (const auto& [variable, value] : program.definitions) unreached[variable] = value;

  std::vector<Expr*> pending;
  const auto reach = [&](const Variable* variable) {
    for (; variable && unreached[variable]; variable = variable->kernel)
      pending.push_back(std::exchange(unreached[variable], nullptr));
  };
  for (const Export& exported : program.exports) reach(exported.variable);
  for (const Entry& entry : program.entries) reach(entry.variable);
  while (!pending.empty()) {
    Expr* value = pending.back();
    pending.pop_back();
    walk(program.context, *value, [&](const Expr& expr) { reach(variable_of(expr)); });
  }
  std::erase_if(program.definitions, [&](const Binding& definition) {
    return unreached[definition.variable] != nullptr;
  });
}

}  // namespace lmf::core
