#include "lists/slices.hpp"

#include "lmf/core/walk.hpp"

namespace lmf::templates {

using namespace core;

Expr* Slices::note(Expr* kept, Cut& how) {
  if (!kept) return nullptr;
  walk(program_.context, *kept, [&](const Expr& each) { how.used.insert(variable_of(each)); });
  return kept;
}

Expr* Slices::cut(Expr* block, Cut& how, bool is_past_guards) {
  if (is_past_guards) {
    if (const std::optional<Expr*> leaf = how.leaf(block)) {
      if (leaf == block && how.is_strict) evaluated_.insert(block);
      return note(*leaf, how);
    }
  }
  if (auto* let = block->as<Let>()) return cut_let(*let, how, is_past_guards);
  const Recursion::Guard* guard = recursion_.guard_at(*block);
  return guard ? cut(guard->onward, how, guard == &recursion_.guards.back())
               : cut_case(block->cast<Case>(), how);
}

Expr* Slices::cut_let(Let& let, Cut& how, bool is_past_guards) {
  Expr* body = cut(let.body, how, is_past_guards);
  if (!body ||
      !(how.used.contains(let.variable) || (is_past_guards && how.keeps && how.keeps(let))))
    return body;
  if (how.is_strict) evaluated_.insert(&let);
  const Make make(program_, let.span);
  Expr* value = let.value;
  // The counter's last value is checked, which shows that all before it fit.
  if (const auto* counter = how.is_of_exit ? nullptr : recursion_.counter_moved_by(*value))
    value = make(Intrinsic::Offset,
                 {make.use(counter->variable), make.integer(counter->step), make.integer(1)});
  return make.let(let.variable, note(value, how), body);
}

Expr* Slices::cut_case(Case& match, Cut& how) {
  std::vector<Arm> arms;
  for (const auto& [constructor, fields, body] : match.arms) {
    if (Expr* kept = cut(body, how, true)) arms.push_back({constructor, fields, kept});
  }
  Expr* otherwise = match.otherwise ? cut(match.otherwise, how, true) : nullptr;
  if (arms.empty()) return otherwise;
  const auto is_used = [&](const Variable* field) { return how.used.contains(field); };
  if (arms.size() == 1 && !otherwise && std::ranges::none_of(arms[0].fields, is_used))
    return arms[0].body;
  return Make(program_, match.span).match(note(match.subject, how), arms, otherwise);
}

Slices::Cut Slices::of_turn(const std::function<Expr*(Apply&, Let*)>& on_call) {
  return {[this, on_call](Expr* block) -> std::optional<Expr*> {
    auto* let = block->as<Let>();
    if (Apply* call = recursion_.as_call(let ? *let->value : *block)) return on_call(*call, let);
    if (recursion_.goes_on(block)) return std::nullopt;
    // A path that fails is no exit, since every slice of the turn may as well fail with it.
    return recursion_.exits(block) ? nullptr : block;
  }};
}

Expr* Slices::stops() {
  if (!recursion_.exits(recursion_.guards.back().onward)) return nullptr;
  Cut how{[&](Expr* block) -> std::optional<Expr*> {
    const bool exits = recursion_.exits(block);
    if (exits == recursion_.goes_on(block)) return exits ? std::nullopt : std::optional(block);
    return program_.truth(exits, block->span);
  }};
  // It is also evaluated for the turn that exits, whose counters do not move.
  how.is_of_exit = true;
  return cut(recursion_.body, how);
}

Expr* Slices::exit() {
  Cut how{[&](Expr* block) -> std::optional<Expr*> {
            if (!recursion_.exits(block)) return nullptr;
            return recursion_.goes_on(block) ? std::nullopt : std::optional(block);
          },
          [&](Let& let) { return !evaluated_.contains(&let); }, false, true};
  return cut(recursion_.body, how);
}

Expr* Slices::argument(std::size_t place) {
  const bool is_lazy = recursion_.parameters[place].is_lazy;
  Cut how = of_turn([&](Apply& call, Let*) {
    return is_lazy ? program_.make<Force>(call.span, call.arguments[place]) : call.arguments[place];
  });
  how.is_strict = !is_lazy;
  return cut(recursion_.body, how);
}

Expr* Slices::way_back(Variable* later) {
  Cut how = of_turn([&](Apply& call, Let* let) {
    const Make make(program_, call.span);
    return let ? make.let(let->variable, make.use(later), let->body) : make.use(later);
  });
  return cut(recursion_.body, how);
}

Expr* Slices::leftovers() {
  bool has_any = false;
  Cut how = of_turn([&](Apply& call, Let*) { return program_.truth(true, call.span); });
  how.leaf = [&, leaf = how.leaf](Expr* block) {
    const std::optional<Expr*> result = leaf(block);
    has_any |= result == block && !evaluated_.contains(block);
    return result;
  };
  how.keeps = [&](Let& let) {
    const bool is_left = !evaluated_.contains(&let) && !is_harmless(*let.value) &&
                         !recursion_.counter_moved_by(*let.value);
    has_any |= is_left;
    return is_left;
  };
  Expr* slice = cut(recursion_.body, how);
  return has_any ? slice : nullptr;
}

}  // namespace lmf::templates
