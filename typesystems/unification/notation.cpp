#include "lmf/unification/notation.hpp"

namespace lmf::unification {

using namespace syntax;
using Tag = Type::Tag;

Type* Notation::make(const Layer& layer, Span origin) {
  if (layer.head.form == Tag::Error) return solver_.error();
  return solver_.compound(layer.head, origin, layer.parts);
}

Notation::Layer Notation::look_at(Type* type) {
  type = resolve(type);
  if (type->construct) type = erases_ ? solver_.erase(type) : solver_.normalize(type);
  if (type->operand != Operand::None) return {{Tag::Builtin, default_of(type->operand)}};
  if (type->has_labels()) solver_.flatten(type);
  const std::size_t shown = type->parts.size() - (type->tag == Tag::Synonym ? 1 : 0);
  return {{type->tag, type->builtin, 0, type->name, type->labels, type->construct},
          type->parts.first(shown),
          type};
}

Node* Notation::write_erased(Type* type) {
  erases_ = true;
  Node* written = write(type);
  erases_ = false;
  return written;
}

Type* Notation::read_variable(const Binder& name, Span /*where*/) {
  Type*& meaning = meanings_[&name];
  if (!meaning) meaning = solver_.variable(top_level);
  return meaning;
}

Type* Notation::read_synonym(const Synonym& declaration, std::vector<Type*> arguments) {
  Type* synonym = generic_synonym(declaration);
  Type*& instance = instances_[{declaration.binder, arguments}];
  if (!instance) instance = solver_.apply_synonym(synonym, arguments);
  return instance;
}

Type* Notation::generic_synonym(const Synonym& declaration) {
  Type*& meaning = meanings_[declaration.binder];
  if (meaning) return meaning;
  std::vector<Type*> parts;
  for (const Binder* parameter : declaration.parameters)
    parts.push_back(meanings_[parameter] = solver_.variable(generic));
  // Expanded, so that a chain of synonyms is crossed in one step.
  parts.push_back(expand(read(*declaration.type)));
  return meaning = solver_.compound(Tag::Synonym, declaration.span, parts, declaration.binder);
}

Type* Notation::read_forall(const FunctionType& quantifier) {
  meanings_[quantifier.parameter.binder] = solver_.variable(generic);
  return read(*quantifier.result);
}

Type* Notation::read_rigid(const Node& node, Level level) {
  const Node* body = &node;
  while (const auto* quantifier = body->as<FunctionType>()) {
    const Parameter& variable = quantifier->parameter;
    if (variable.passing != Passing::Type) break;
    meanings_[variable.binder] = solver_.rigid(variable.binder, level);
    body = quantifier->result;
  }
  return read(*body);
}

}  // namespace lmf::unification
