#include "lmf/syntax/walk.hpp"

#include <algorithm>
#include <ranges>
#include <string>

namespace lmf::syntax {
namespace {

Node* from_fields(Program& program, const Data::Constructor& constructor, Node* result) {
  for (const Data::Slot& field : std::views::reverse(constructor.fields)) {
    result = program.arrow(constructor.binder->span, field.type, result);
  }
  return result;
}

/// A type variable that none of the parameters of `data` is mistaken for.
Binder* result_variable(Program& program, const Data& data) {
  std::string name = "r";
  const auto is_taken = [&](const Binder* parameter) { return parameter->name.text() == name; };
  while (std::ranges::any_of(data.parameters, is_taken)) name += '\'';
  return program.bind(program.context.intern(name), data.binder->span);
}

}  // namespace

std::vector<const Module*> Program::inputs() const {
  std::vector<const Module*> found;
  for (const Module& each : modules) {
    if (!each.name) found.push_back(&each);
  }
  return found;
}

// The tree's constness is shallow: the arguments are not constant either.
Spine::Spine(const Node& node) : head(const_cast<Node*>(&node)) {
  for (; head->is<Apply>(); head = head->cast<Apply>().function) {
    arguments.push_back(head->cast<Apply>().argument);
  }
  std::ranges::reverse(arguments);
}

const Binder* Spine::binder() const {
  return head->is<Variable>() ? head->cast<Variable>().binder : nullptr;
}

bool Spine::is(BuiltinId id) const { return head->is<Builtin>() && head->cast<Builtin>().id == id; }

const Data* data_of_constructor(const Binder* binder) {
  const Data* data = binder && binder->declaration ? binder->declaration->as<Data>() : nullptr;
  return data && binder != data->binder && binder != data->eliminator ? data : nullptr;
}

const External* quoted_pattern(const Binder* binder) {
  const auto* external =
      binder && binder->declaration ? binder->declaration->as<External>() : nullptr;
  return external && external->form == External::Form::Pattern ? external : nullptr;
}

Node* type_of_member(Program& program, const Data& data, const Binder& member) {
  const Span span = member.span;
  const auto quantify = [&](Binder* variable, Node* body) {
    return program.make<FunctionType>(span, Parameter{variable, nullptr, Passing::Type}, body,
                                      true);
  };
  Node* type = program.use(data.binder, span);
  for (Binder* parameter : data.parameters) {
    type = program.make<Apply>(span, type, program.use(parameter, span));
  }
  if (&member == data.eliminator) {
    Binder* variable = result_variable(program, data);
    Node* result = program.use(variable, span);
    type = program.arrow(span, type, result);
    for (const Data::Constructor& constructor : std::views::reverse(data.constructors)) {
      type = program.arrow(span, from_fields(program, constructor, result), type);
    }
    type = quantify(variable, type);
  } else {
    if (data.signature) type = data.constructor_types[member.index];
    while (type->is<FunctionType>()) type = type->cast<FunctionType>().result;
    type = from_fields(program, data.constructors[member.index], type);
  }
  for (Binder* parameter : std::views::reverse(data.parameters)) type = quantify(parameter, type);
  return type;
}

}  // namespace lmf::syntax
