#include "tuned/scope.hpp"

#include <algorithm>

#include "lmf/core/walk.hpp"

namespace lmf::templates {

using namespace core;
using cpp::instance;
using cpp::Node;
using cpp::Nodes;

namespace {

constexpr int deepest_term = 16;
constexpr std::size_t longest_open_list = 32;

bool is_all_cheap(const Term& term) {
  if (!term.is_open()) return term.contents || is_cheap(term.node);
  return std::ranges::all_of(*term.segments,
                             [](const Segment& each) { return is_cheap(each.element.node); });
}

bool is_unwieldy(const Term& term) {
  if (!term.is_open()) return term.node.nesting() >= deepest_term;
  return std::ranges::any_of(*term.segments, [](const Segment& each) {
    return each.element.node.nesting() >= deepest_term;
  });
}

bool expands(const Segments& segments) {
  return std::ranges::any_of(segments, [](const Segment& each) { return bool(each.count); });
}

}  // namespace

bool is_cheap(const Node& node) {
  constexpr std::size_t largest_repeated = 10;
  return node.size() <= largest_repeated && !node.instantiates();
}

Operand length_of(const Segments& segments) {
  // No compiler can hold a longer pack.
  constexpr std::int64_t longest = INT32_MAX;
  const std::int64_t singles = std::ranges::count(segments, Node(), &Segment::count);
  Node length = singles > 0 || !expands(segments) ? cpp::integer(singles) : Node();
  for (const Segment& segment : segments) {
    if (segment.count) length = length ? binary(length, "+", segment.count) : segment.count;
  }
  return {length, {singles, expands(segments) ? longest : singles}};
}

Value read_from(Sort sort, const Node& box) {
  return sort == Sort::Any ? Value{box} : Value{unbox(sort, box), sort, {}, box};
}

Scope::Scope(Unit& owner, Form own_form, Protocol own_protocol)
    : unit(owner), form(own_form), protocol(own_protocol) {
  for (const cpp::Parameter& parameter : parameters_of(protocol)) note(parameter);
}

Scope Scope::nested() const {
  Scope inner(unit, Form::Alias, Protocol::None);
  inner.anchor_ = anchor_;

  inner.cycle = cycle;
  // It may be in a pattern, which would repeat a long type for each element.
  if (call && call.is_name()) inner.call = call;
  return inner;
}

// --- Variables ---

void Scope::note(const cpp::Parameter& parameter) {
  const Node name = cpp::local(parameter.name);
  if (parameter.kind == "class" && !parameter.is_pack) return note_type(name);
  if (anchor_.zero || parameter.kind.starts_with("template")) return;
  const Node constant = cpp::call("word", {parameter.is_pack ? count_of(name) : name});
  anchor_ = {binary(constant, "-", constant), instance("number", {constant})};
}

void Scope::set(Variable* variable, Term term) {
  if (terms_.insert_or_assign(variable, std::move(term)).second) order_.push_back(variable);
}

bool Scope::bind(Variable* variable, Term term, Naming naming) {
  if (term.is_open() && term.segments->size() > longest_open_list && !expands(*term.segments))
    term = {cells_or_pack(term)};
  const Uses::Occurrences& uses = unit.uses.of(variable);
  const bool is_read_once = uses.places.size() == 1 && !uses.needs_name && !is_unwieldy(term);
  const bool can_stay = is_read_once || is_all_cheap(term);
  const bool can_name =
      form == Form::Class && naming == Naming::Any && !(term.is_open() && expands(*term.segments));
  if (!can_stay && can_name) {
    if (term.is_open()) {
      for (Segment& segment : *term.segments) segment.element = brief(segment.element);
    } else {
      // Neither a constant member nor the class that it comes from is evaluated unless it is read.
      // A template argument always is.
      if (uses.places.empty()) term = {{boxed(term.sort, {{term.node, term.sort}})}};
      term = {declare(unit.name(variable), term)};
    }
  }
  set(variable, std::move(term));
  if (!can_stay && !can_name) unnamed_.push_back(variable);
  return can_stay || can_name;
}

const Term* Scope::find(const Variable* variable) const {
  const auto found = terms_.find(variable);
  return found == terms_.end() ? nullptr : &found->second;
}

Term Scope::term(const Variable* variable) {
  if (const Term* known = find(variable)) return *known;
  const auto [bundle, index] = unit.homes[variable];
  const Node place = cpp::integer(static_cast<std::int64_t>(index));
  return {{type_in(unit.spelling.runtime("element", "element", {place, term(bundle).node}))}};
}

std::vector<Variable*> Scope::needed_by(const std::vector<Expr*>& blocks) {
  std::vector<Variable*> needed = order_;
  std::erase_if(needed, [&](const Variable* variable) {
    const auto uses_it = [&](const Expr* block) { return unit.uses.is_used(variable, block); };
    return unit.bundle_levels[variable] == 0 && std::ranges::count(unnamed_, variable) == 0 &&
           std::ranges::none_of(blocks, uses_it);
  });
  return needed;
}

bool Scope::has_unnamed_within(Expr& expr) const {
  return std::ranges::any_of(
      free_variables(unit.flat.program.context, expr),
      [&](const Variable* used) { return std::ranges::count(unnamed_, used) > 0; });
}

// --- Forms ---

Value Scope::cells_or_pack(const Term& list) {
  const bool is_short =
      list.is_open() && !expands(*list.segments) && list.segments->size() <= longest_open_list + 1;
  if (is_short && (unit.keeps_cells || prefers_cells())) {
    Node cells = cpp::name("nil");
    const Nodes elements = spread(*list.segments);
    for (std::size_t i = elements.size(); i-- > 0;) cells = instance("cons", {elements[i], cells});
    return {cells};
  }
  if (!unit.keeps_cells) return {.node = pack(list), .is_pack = true};
  return {type_in(unit.spelling.runtime("cells", "cells", {pack(list)}))};
}

Value Scope::as(Sort sort, const Term& term) {
  if (sort == Sort::String) sort = Sort::Any;
  Value value = term.is_open() || term.is_pack ? cells_or_pack(term) : Value(term);
  if (value.sort == sort) return value;
  if (value.sort == Sort::Any) return {unit.convert(sort, value.node), sort};
  return read_from(sort, unit.spelling.box(value.sort, value.node, value.range));
}

Node Scope::pack(const Term& list, const Node& out) {
  if (list.is_open()) return instance(out, spread(*list.segments));
  if (list.into) return list.into(out);
  if (list.is_pack && out == cpp::name("list")) return list.node;
  return type_in(
      unit.spelling.runtime("pack", "pack", Nodes{out} + later(std::vector<Value>{list})));
}

Nodes Scope::spread(const Segments& segments, Sort sort) {
  Nodes arguments;
  for (const auto& [element, count] : segments) {
    const Node argument = as(sort, {element}).node;
    arguments.push_back(count ? expansion(argument) : argument);
  }
  return arguments;
}

Node Scope::boxed(Sort sort, const Term& term) {
  if (sort == Sort::Any) return type(term);
  if (term.box) return term.box;
  return instance(sort == Sort::Int ? "number" : "truth", {as(sort, term).node});
}

Node Scope::whether() const {
  const Node constant = anchor_.type.is_name() ? Node() : anchor_.type.parts()[1];
  return constant ? binary(constant.parts()[1], "==", cpp::integer(0)) : always();
}

Node Scope::always() const {
  return anchor_.type.is_name() ? cpp::call("LMF_RT1_SAME", {anchor_.type, anchor_.type})
                                : binary(anchor_.zero, "==", cpp::integer(0));
}

Value Scope::later(Value value) {
  if (value.node.facts().dependent) return value;
  value.box = {};
  if (value.sort == Sort::Int) {
    value.node = binary(anchor_.zero, "+", value.node);
  } else if (value.sort == Sort::Bool) {
    value.node = binary(always(), "&&", value.node);
  } else {
    value.node = type_in(instance("later", {anchor_.zero, value.node}));
  }
  return value;
}

Nodes Scope::later(std::vector<Value> values) {
  const auto is_dependent = [](const Value& value) { return value.node.facts().dependent; };
  if (!values.empty() && std::ranges::none_of(values, is_dependent)) values[0] = later(values[0]);
  Nodes nodes;
  for (const Value& value : values) nodes.push_back(value.node);
  return nodes;
}

// --- Members ---

Value Scope::declare(const std::string& name, Value value) {
  // A constant member is evaluated on first use, so a long chain of them would nest.
  constexpr int most_constants = 8;
  if (value.sort != Sort::Any && !value.box && ++constants_ > most_constants)
    value.box = boxed(value.sort, {value});

  const Node named = cpp::local(name, value.node.facts().dependent);
  value.only = {};
  if (value.sort == Sort::Any || value.box) {
    add(alias(name, value.box ? value.box : value.node));
    value.node = value.box ? unbox(value.sort, value.box = named) : named;
  } else {
    add(variable(std::string("static constexpr ") + parameter_kind(value.sort), name, value.node));
    value.node = named;
  }
  return value;
}

Value Scope::brief(Value value) {
  if (form == Form::Alias || is_cheap(value.node)) return value;
  return declare(unit.fresh_local("t"), std::move(value));
}

cpp::Items Scope::close(cpp::Item last) {
  add(std::move(last));
  return std::move(members_);
}

// --- The protocol ---

Node Scope::clock() const {
  const Node start = protocol == Protocol::General ? cpp::local("clock") : cpp::integer(0);
  return addresses_ == 0 ? start : binary(start, "+", cpp::integer(addresses_));
}

Nodes Scope::context() const {
  Nodes context = names_of(parameters_of(protocol));
  if (protocol == Protocol::General) context.back() = clock();
  return context;
}

Node Scope::fresh_address() {
  Node address = clock();
  ++addresses_;
  return address;
}

}  // namespace lmf::templates
