#include "lmf/bidirectional/notation.hpp"

#include "lmf/typing/typing.hpp"

namespace lmf::bidirectional {

using namespace syntax;
using Tag = Type::Tag;

Notation::Notation(Compilation& compilation)
    : TypeStore(compilation.context),
      typing::Notation<const Type*>(*compilation.tree, types_.budget),
      compilation_(compilation) {}

const Type* Notation::make(const Layer& layer, Span /*origin*/) {
  const auto& [form, builtin, index, name, labels, construct] = layer.head;
  return types_.make({form, builtin, index, name, layer.parts, labels, construct});
}

Notation::Layer Notation::look_at(const Type* type) {
  const std::size_t shown = type->parts.size() - (type->is(Tag::Synonym) ? 1 : 0);
  return {{type->tag, type->builtin, type->index, type->name, type->labels, type->construct},
          type->parts.first(shown),
          type};
}

const Type* Notation::read_variable(const Binder& name, Span where) {
  if (!meanings_[&name]) meanings_[&name] = unbound(name, where);
  return meanings_[&name];
}

const Type* Notation::unbound(const Binder& name, Span where) {
  const std::string other = typing::system_with(compilation_, feature::explicit_types);
  program_.context.diagnostics
      .error(where, "the type variable " + quote(name.name.text()) + " is not in scope")
      .hint(other.empty() ? ""
                          : "under " + other + ", " + quote("/\\" + name.name.str() + " ->") +
                                " brings it into scope");
  return types_.error();
}

const Type* Notation::read_synonym(const Synonym& declaration, Parts arguments) {
  // Expanded, so that a chain of synonyms is crossed in one step.
  arguments.push_back(expand(read_under(declaration.parameters, *declaration.type, arguments)));
  return types_.make({.tag = Tag::Synonym, .name = declaration.binder, .parts = arguments});
}

const Type* Notation::read_forall(const FunctionType& quantifier) {
  const Binder* variable = quantifier.parameter.binder;
  bind(variable, types_.variable(variable));
  const Type* body = read(*quantifier.result);
  bind(variable, nullptr);
  return types_.generalize(variable, body);
}

const Type* Notation::read_under(std::span<Binder* const> parameters, const Node& body,
                                 std::span<const Type* const> arguments) {
  Substitution substitution;
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    bind(parameters[i], types_.variable(parameters[i]));
    substitution[parameters[i]] = arguments[i];
  }
  if (!bodies_.contains(&body)) {
    const Type* type = read(body);
    bodies_[&body] = type;
  }
  return types_.substitute(bodies_[&body], substitution);
}

Parts Notation::fields_of(const Binder* constructor, std::span<const Type* const> arguments) {
  const Data& data = *data_of_constructor(constructor);
  Parts fields;
  for (const Data::Slot& slot : data.constructors[constructor->index].fields) {
    fields.push_back(read_under(data.parameters, *slot.type, arguments));
  }
  return fields;
}

}  // namespace lmf::bidirectional
