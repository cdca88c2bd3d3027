// An arm whose pattern is C++ in backticks is the partial specialization for that pattern. The arm
// for a `try` that succeeds is the one for well-formed C++.
#include <algorithm>

#include "lmf/core/walk.hpp"
#include "quoted/snippet.hpp"
#include "tuned/blocks.hpp"
#include "tuned/leaves.hpp"

namespace lmf::templates {

using namespace core;
using cpp::Node;
using cpp::Nodes;

namespace {

/// A constant is deduced with whatever type it has, so it is converted as any that C++ hands in.
Value deduced_value(Unit& unit, const Type& type, const Node& parameter) {
  const Sort sort = sort_of(type);
  if (sort == Sort::Any) return {parameter};
  if (sort == Sort::Bool) return {cpp::call("bool", {parameter}), sort};
  const ConstantType& row = *constant_type_of(type);
  unit.spelling.use(row.header);
  return {cpp::call(std::string("rt2::") + row.conversion, {parameter}), sort};
}

Term deduced_term(Unit& unit, const Type& type, const std::string& name) {
  if (type.kind == Type::Kind::Template)
    return {{cpp::instance("like", {cpp::local(name)})}, {}, {}, cpp::local(name)};
  if (type.kind != Type::Kind::List) return {deduced_value(unit, type, cpp::local(name))};
  const Node pack = cpp::pack(name);
  return open_list({{deduced_value(unit, *type.parts[0], pack), count_of(pack)}});
}

}  // namespace

void BlockWriter::write_quoted_arm(const std::string& name, const Passage& passage,
                                   const Nodes& flags, const Arm& arm, Outcome& outcome) {
  const std::span<Field> fields = arm.constructor->fields;
  cpp::Parameters bound;
  for (std::size_t i = 0; i < fields.size(); ++i)
    bound.push_back(deduced_parameter(*arm.constructor->pattern, i, unit_.name(arm.fields[i])));
  Scope scope = passage.enter(bound);
  for (std::size_t i = 0; i < fields.size(); ++i)
    scope.set(arm.fields[i], deduced_term(unit_, *fields[i].type, bound[i].name));
  const Node pattern = unit_.externs.checked_pattern(*arm.constructor, names_of(bound));
  unit_.write(define(name, std::move(scope), arm.body, outcome)
                  .for_any(passage.parameters + bound)
                  .matching(passage.pattern + flags + Nodes{pattern}));
}

std::optional<Term> BlockWriter::branch_on_test(Scope& scope, Let& let) {
  auto* test = let.value->as<Foreign>();
  auto* match = let.body->as<Case>();
  if (!test || !is_test(*test->external) || Externs::needs_anchor(*test->external) ||
      !packs_of(*test->external).empty() || !match || match->arms.size() != 2 ||
      variable_of(*match->subject) != let.variable ||
      unit_.uses.of(let.variable).places.size() != 1) {
    return std::nullopt;
  }
  // The specialization has to spell the test in its own parameters, and must match nothing else.
  const std::vector<Variable*> live = scope.needed_by({&let});
  const auto is_parameter = [&](const Expr* each) {
    return std::ranges::count(live, variable_of(*each)) > 0 &&
           scope.find(variable_of(*each))->node.facts().dependent;
  };
  if (std::ranges::any_of(live,
                          [&](const Variable* each) { return scope.find(each)->is_open(); }) ||
      !std::ranges::all_of(test->arguments, is_parameter))
    return std::nullopt;

  const Passage passage = passing(scope, Scope::Form::Class, live, {let.body});
  const std::string name = fresh_name("try");
  const auto arm = [&](std::uint32_t tag) {
    return match->arms[match->arms[0].constructor->tag == tag ? 0 : 1].body;
  };
  Outcome outcome;
  unit_.write(
      define(name, passage.enter(), arm(0), outcome)
          .for_any(passage.parameters + cpp::Parameters{{"class", "", false, cpp::name("void")}}));
  Scope head = passage.enter({}, Scope::Form::Alias);
  const Node passes = unit_.externs.void_if(*test->external, Leaves(head).extern_arguments(*test));
  unit_.write(define(name, passage.enter(), arm(1), outcome)
                  .for_any(passage.parameters)
                  .matching(passage.pattern + Nodes{passes}));
  return result_of_class(name, passage.arguments, outcome);
}

}  // namespace lmf::templates
