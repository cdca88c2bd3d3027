// The intrinsics that take a function. A map is a pack expansion; a fold and a search hand a small
// template of their own to the runtime.
#include "boundary/intrinsics.hpp"
#include "lmf/core/walk.hpp"
#include "tuned/packs.hpp"

namespace lmf::templates {

using namespace core;
using cpp::instance;
using cpp::Node;
using cpp::Nodes;

/// What a function holds, as the parameters of a class around its code.
struct Packs::Held {
  cpp::Parameters parameters;
  Nodes arguments;
  /// As that code sees them.
  std::vector<Term> inside;
};

Term Packs::traversal(const Step& step, const Caller& call) {
  switch (intrinsic_of(*step.subject)) {
    case Intrinsic::Fold:
    case Intrinsic::Scan: return fold(step, call);
    case Intrinsic::Search: return search(step, call);
    default: return map(step, call);
  }
}

Term Packs::map(const Step& step, const Caller& call) {
  const bool flattens = intrinsic_of(*step.subject) == Intrinsic::FlatMap;
  std::vector<Term> held;
  // A pattern cannot have one pack expanded within another, so what is held is closed.
  for (const Term& each : leaves_.terms(step.arguments)) held.push_back({scope_.closed(each)});
  std::vector<Segments> lists;
  for (Expr* list : packed_operands(*step.subject)) lists.push_back(elements(list));

  Segments results = lists[0];
  for (std::size_t i = 0; i < results.size(); ++i) {
    std::vector<Term> arguments = held;
    for (const Segments& list : lists) arguments.push_back({list[i].element});
    const Term result = call(scope_, arguments, flattens);
    Value& element = results[i].element;
    element = scope_.closed(result);
    if (!results[i].count || element.node.facts().unexpanded) continue;
    // A pattern has to mention its pack.
    const Value& source = lists[0][i].element;
    const Node ignored = scope_.boxed(source.sort, {source});
    const bool is_pack = element.is_pack;
    element = {
        alias_in(instance("chooser", {scope_.always()}), "of", {scope_.type({element}), ignored})};
    element.is_pack = is_pack && !scope_.unit.keeps_cells;
  }
  return flattens ? concat(std::move(results)) : open_list(std::move(results));
}

Packs::Held Packs::hold(const Step& step) {
  Held held;
  for (const Term& term : leaves_.terms(step.arguments)) {
    Value value = scope_.closed(term);
    const std::string name = scope_.unit.fresh_local("held");
    held.parameters.push_back({parameter_kind(value.sort), name});
    held.arguments.push_back(value.node);
    // They are known as soon as the class is, so what depends only on them would be evaluated even
    // for an empty list.
    held.inside.push_back({{cpp::local(name, false), value.sort, value.range, {}, value.is_pack}});
  }
  return held;
}

Term Packs::fold(const Step& step, const Caller& call) {
  Unit& unit = scope_.unit;
  const auto& foreign = step.subject->cast<Foreign>();
  const Routine& function = unit.plan.routine(step.callee);
  const bool scans = intrinsic_of(foreign) == Intrinsic::Scan;
  const Sort taken = function.sorts[step.arguments.size()];
  const Sort sort = !scans && taken == function.result ? taken : Sort::Any;

  Held held = hold(step);
  const cpp::Parameters own{{"class", unit.fresh_local("state")},
                            {"class", unit.fresh_local("element")}};
  Scope inside(unit, Scope::Form::Alias, Protocol::None);
  for (const cpp::Parameter& parameter : own) inside.note(parameter);
  held.inside.push_back({read_from(sort, cpp::local(own[0].name))});
  held.inside.push_back({{cpp::local(own[1].name)}});
  const Node next = inside.boxed(sort, call(inside, held.inside, false));

  const std::string name = unit.names.fresh(step.callee->name.text(), "step");
  if (held.parameters.empty()) {
    unit.write(alias(name, next).for_any(own));
  } else {
    unit.write(cpp::define_class(name, {alias("of", next).for_any(own)}).for_any(held.parameters));
  }
  const Segments list = elements(foreign.arguments[2]);
  const Nodes arguments =
      Nodes{held.parameters.empty() ? cpp::name(name)
                                    : template_in(instance(name, held.arguments), "of"),
            scope_.boxed(sort, leaves_.term(*foreign.arguments[1]))} +
      scope_.spread(list);
  if (scans)
    return {{.node = by_count("scan", "scanner", count_of(list), arguments), .is_pack = true}};
  return {read_from(sort, by_count("fold", "folder", count_of(list), arguments))};
}

Term Packs::search(const Step& step, const Caller& call) {
  Unit& unit = scope_.unit;
  Held held = hold(step);
  const cpp::Parameters own{{"word", unit.fresh_local("index")},
                            {"class", unit.fresh_local("element")}};
  Scope inside(unit, Scope::Form::Alias, Protocol::None);
  for (const cpp::Parameter& parameter : own) inside.note(parameter);
  const Node index = cpp::local(own[0].name);
  held.inside.push_back({{index, Sort::Int, {0, INT32_MAX}}});
  held.inside.push_back({{cpp::local(own[1].name)}});
  const Node passes = inside.as(Sort::Bool, call(inside, held.inside, false)).node;

  const std::string name = unit.names.fresh(step.callee->name.text(), "search");
  const Node most = cpp::name("most");
  const Nodes kept = names_of(held.parameters);
  unit.spelling.use("search");
  unit.write(cpp::define_class(name, {}, instance("found", {cpp::local("at")}))
                 .for_any(cpp::Parameters{{"word", "at"}} + held.parameters));
  const Node next = instance(name, Nodes{conditional(passes, index, most)} + kept);
  unit.write(cpp::define_class(name, {variable("static constexpr word", "value", most),
                                      alias("next", next).for_any(own)})
                 .for_any(held.parameters)
                 .matching(Nodes{most} + kept));

  const Segments list = elements(step.subject->cast<Foreign>().arguments[1]);
  const Nodes start{instance(name, Nodes{most} + held.arguments), cpp::integer(0)};
  const Node found = by_count("search", "searcher", count_of(list), start + scope_.spread(list));
  return {{value_in(found), Sort::Int, {0, INT64_MAX}, found}};
}

}  // namespace lmf::templates
