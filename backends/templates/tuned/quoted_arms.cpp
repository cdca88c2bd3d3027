// An arm whose pattern is C++ in backticks is the partial specialization for that pattern.
#include "tuned/blocks.hpp"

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
  unit.spelling.use(is_word(type) ? "unsigned" : "convert");
  return {cpp::call(is_word(type) ? "rt2::to_bits" : "rt2::to_word", {parameter}), sort};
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
    bound.push_back(deduced_parameter(*fields[i].type, unit_.name(arm.fields[i])));
  Scope scope = passage.enter(bound);
  for (std::size_t i = 0; i < fields.size(); ++i)
    scope.set(arm.fields[i], deduced_term(unit_, *fields[i].type, bound[i].name));
  const Node pattern = unit_.externs.pattern(*arm.constructor->pattern, bound);
  unit_.write(define(name, std::move(scope), arm.body, outcome)
                  .for_any(passage.parameters + bound)
                  .matching(passage.pattern + flags + Nodes{pattern}));
}

}  // namespace lmf::templates
