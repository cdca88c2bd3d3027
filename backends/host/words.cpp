#include "lmf/host/words.hpp"

#include <algorithm>
#include <string>
#include <unordered_set>

#include "lmf/syntax/walk.hpp"

namespace lmf::host {
namespace {

using core::Type;
using namespace syntax;

const core::Family* family_named(const core::Program& program, Symbol name) {
  const auto all = program.data_types();
  const auto found = std::ranges::find(all, name, &core::Family::name);
  return found == all.end() ? nullptr : *found;
}

class Speller {
 public:
  Speller(const core::Program& program, Program& tree) : program_(program), tree_(tree) {}

  /// The instance of a data type whose field is being read, and what its own arguments refer to.
  struct Instance {
    const core::Family* family;
    const Type* type;
    const Instance* outer;
  };

  void spell(Node*& value, const Type* type, const Instance* within) {
    tree_.context.check_stack({});
    while (type->kind == Type::Kind::Parameter && within) {
      const std::span<Symbol> names = within->family->parameters;
      type = within->type->parts[std::ranges::find(names, type->name) - names.begin()];
      within = within->outer;
    }
    const auto labelled = [&](Node*& part, Symbol label) {
      const auto found = std::ranges::find(type->parts, label, &Type::name);
      if (found != type->parts.end()) spell(part, (*found)->parts[0], within);
    };
    if (const auto* number = value->as<Integer>(); number && type->kind == Type::Kind::Word) {
      const std::string digits = std::to_string(static_cast<std::uint64_t>(number->value));
      if (number->value < 0) value = tree_.make<Variable>({}, tree_.context.intern(digits));
    } else if (type->kind == Type::Kind::List && value->is<List>()) {
      for (Node*& each : value->cast<List>().elements) spell(each, type->parts[0], within);
    } else if (type->kind == Type::Kind::Tuple && value->is<Tuple>()) {
      for (std::size_t i = 0; i < type->parts.size(); ++i)
        spell(value->cast<Tuple>().elements[i], type->parts[i], within);
    } else if (type->kind == Type::Kind::Record && value->is<Record>()) {
      for (Field& field : value->cast<Record>().fields) labelled(field.value, field.label);
    } else if (type->kind == Type::Kind::Variant && value->is<Variant>()) {
      labelled(value->cast<Variant>().payload, value->cast<Variant>().label);
    } else if (type->kind == Type::Kind::Data) {
      spell_fields(value, {family_named(program_, type->name), type, within});
    }
  }

 private:
  void spell_fields(Node* value, const Instance& instance) {
    const auto* head = Spine(*value).head->as<Variable>();
    if (!head || !instance.family) return;
    for (const core::Constructor* each : instance.family->constructors) {
      if (each->name != head->name) continue;
      for (std::size_t i = each->fields.size(); i-- > 0; value = value->cast<Apply>().function)
        spell(value->cast<Apply>().argument, each->fields[i].type, &instance);
    }
  }

  const core::Program& program_;
  Program& tree_;
};

}  // namespace

bool can_hold(const core::Program& program, const Type* type, Type::Kind kind) {
  std::unordered_set<const Type*> seen;
  for (std::vector<const Type*> pending{type}; !pending.empty();) {
    const Type* next = pending.back();
    pending.pop_back();
    if (!next || next->kind == Type::Kind::Function || !seen.insert(next).second) continue;
    if (next->kind == kind) return true;
    pending.insert(pending.end(), next->parts.begin(), next->parts.end());
    const core::Family* family =
        next->kind == Type::Kind::Data ? family_named(program, next->name) : nullptr;
    for (const core::Constructor* each :
         family ? family->constructors : std::span<const core::Constructor*>()) {
      for (const core::Field& field : each->fields) pending.push_back(field.type);
    }
  }
  return false;
}

Node* spell_words(const core::Program& program, Program& tree, Node* value, const Type* type) {
  if (can_hold(program, type, Type::Kind::Word)) Speller(program, tree).spell(value, type, nullptr);
  return value;
}

}  // namespace lmf::host
