#include "outlines.hpp"

#include "lmf/syntax/walk.hpp"

namespace lmf::lower {

using namespace syntax;
using Outline = core::Type::Kind;

Symbol qualified_name(Context& context, const Binder& binder) {
  return binder.module ? context.intern(binder.module.str() + "." + binder.name.str())
                       : binder.name;
}

Symbol Outlines::declare(const Data& data) {
  Symbol name = qualified_name(context_, *data.binder);
  while (std::exchange(is_name_taken_[name], true)) name = context_.intern(name.str() + "'");
  return data_names_[data.binder] = name;
}

const core::Type* Outlines::of(const Node* type) {
  if (!type) return make(Outline::Opaque);
  context_.check_stack(type->span);
  if (const auto* function = type->as<FunctionType>()) {
    if (function->parameter.passing == Passing::Type) return of(function->result);
    return make(Outline::Function, {}, {of(function->parameter.type), of(function->result)});
  }
  if (const auto* record = type->as<RecordType>())
    return of_fields(Outline::Record, record->fields, record->rest);
  if (const auto* variant = type->as<VariantType>())
    return of_fields(Outline::Variant, variant->fields, variant->rest);
  Parts parts;
  if (const auto* tuple = type->as<Tuple>()) {
    for (const Node* element : tuple->elements) parts.push_back(of(element));
    return make(Outline::Tuple, {}, parts);
  }
  const Spine spine(*type);
  for (const Node* argument : spine.arguments) parts.push_back(of(argument));
  if (const auto* builtin = spine.head->as<Builtin>()) return of_builtin(builtin->id, parts);
  return spine.binder() ? of_named(*spine.binder(), parts) : make(Outline::Opaque);
}

const core::Type* Outlines::of_field(const Data& data, const Node* type) {
  for (const Binder* each : data.parameters)
    parameters_[each] = make(Outline::Parameter, each->name);
  const core::Type* outline = of(type);
  for (const Binder* each : data.parameters) parameters_[each] = nullptr;
  return outline;
}

/// Equal outlines are one, so a synonym is expanded once for each list of arguments.
const core::Type* Outlines::make(Outline kind, Symbol name, const Parts& parts) {
  const core::Type*& outline = made_[{kind, name, parts}];
  if (!outline) outline = context_.arena.make<core::Type>(kind, name, context_.arena.copy(parts));
  return outline;
}

const core::Type* Outlines::with_result(const core::Type* function, const core::Type* result) {
  if (function->kind != Outline::Function) return result;
  return make(Outline::Function, {}, {function->parts[0], with_result(function->parts[1], result)});
}

const core::Type* Outlines::of_builtin(BuiltinId id, const Parts& arguments) {
  switch (id) {
    case BuiltinId::IntType: return make(Outline::Int);
    case BuiltinId::BoolType: return make(Outline::Bool);
    case BuiltinId::StringType: return make(Outline::String);
    case BuiltinId::WordType: return make(Outline::Word);
    case BuiltinId::TemplateType: return make(Outline::Template);
    case BuiltinId::ListType: return make(Outline::List, {}, arguments);
    default: return make(Outline::Opaque);
  }
}

const core::Type* Outlines::of_named(const Binder& name, const Parts& arguments) {
  if (const core::Type* meaning = parameters_[&name]) return meaning;
  if (const Symbol data = data_names_[&name]) return make(Outline::Data, data, arguments);
  const auto* synonym = name.declaration ? name.declaration->as<Synonym>() : nullptr;
  if (!synonym || synonym->parameters.size() != arguments.size()) return make(Outline::Opaque);
  if (const auto found = expansions_.find(std::pair(&name, arguments));
      found != expansions_.end()) {
    return found->second;
  }
  for (std::size_t i = 0; i < arguments.size(); ++i)
    parameters_[synonym->parameters[i]] = arguments[i];
  const core::Type* expansion = of(synonym->type);
  return expansions_[{&name, arguments}] = expansion;
}

const core::Type* Outlines::of_fields(Outline kind, std::span<const Field> fields,
                                      const Node* rest) {
  Parts parts;
  for (const Field& field : fields)
    parts.push_back(make(Outline::Labelled, field.label, {of(field.value)}));
  if (rest)
    parts.push_back(make(Outline::Labelled, context_.intern(core::Type::other_labels), {of(rest)}));
  return make(kind, {}, parts);
}

}  // namespace lmf::lower
