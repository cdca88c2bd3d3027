#include "inhabitants.hpp"

#include <algorithm>

#include "lmf/syntax/walk.hpp"

namespace lmf::syntax {
namespace {

constexpr int steps_for_a_question = 200;

template <class Declaration>
const Declaration* declaration_at_head(const Node* type) {
  const Binder* head = type ? Spine(*type).binder() : nullptr;
  return head && head->declaration ? head->declaration->as<Declaration>() : nullptr;
}

}  // namespace

const Inhabitants::Arguments* Inhabitants::bind(std::span<Binder* const> parameters,
                                                Type application) {
  Arguments& made = bound_.emplace_back(Arguments{parameters, {}});
  for (const Node* each : Spine(*application.node).arguments)
    made.types.push_back({each, application.arguments});
  made.types.resize(parameters.size());
  return &made;
}

Inhabitants::Type Inhabitants::expand(Type type) {
  for (int step = 0; type.node && step < steps_for_a_question; ++step) {
    if (const auto* synonym = declaration_at_head<Synonym>(type.node)) {
      type = {synonym->type, bind(synonym->parameters, type)};
      continue;
    }
    if (!type.node->is<Variable>() || !type.arguments) return type;
    const auto& [parameters, types] = *type.arguments;
    const auto found = std::ranges::find(parameters, type.node->cast<Variable>().binder);
    if (found == parameters.end()) return type;
    type = types[found - parameters.begin()];
  }
  return {};
}

std::vector<Inhabitants::Type> Inhabitants::fields(Type type, std::size_t index) {
  type = expand(type);
  std::vector<Type> types;
  if (type.node && type.node->is<Tuple>()) {
    for (const Node* each : type.node->cast<Tuple>().elements)
      types.push_back({each, type.arguments});
  } else if (const auto* data = declaration_at_head<Data>(type.node);
             data && index < data->constructors.size()) {
    const Arguments* arguments = bind(data->parameters, type);
    for (const auto& [field, is_lazy] : data->constructors[index].fields)
      types.push_back({is_lazy ? nullptr : field, arguments});
  }
  return types;
}

bool Inhabitants::has_empty_field(Type type, std::size_t constructor) {
  return std::ranges::any_of(fields(type, constructor), [&](Type each) { return is_empty(each); });
}

bool Inhabitants::is_empty(Type type) {
  type = expand(type);
  if (!type.node || --fuel_ < 0) return false;
  if (type.node->is<Tuple>()) return has_empty_field(type, 0);
  const auto* data = declaration_at_head<Data>(type.node);
  if (!data) return Spine(*type.node).is(BuiltinId::BottomType);
  for (std::size_t index = 0; index < data->constructors.size(); ++index) {
    if (!has_empty_field(type, index)) return false;
  }
  return true;
}

bool Inhabitants::rules_out(Type type, std::size_t constructor) {
  fuel_ = steps_for_a_question;
  return has_empty_field(type, constructor);
}

}  // namespace lmf::syntax
