// Traversals of the syntax tree, and the questions about it that several stages ask.
#pragma once

#include <cstdint>
#include <vector>

#include "lmf/syntax/surface.hpp"
#include "lmf/syntax/tree.hpp"

namespace lmf::syntax {

namespace detail {

template <class Visit>
void for_each_child_of_declaration(Node& node, const Visit& visit) {
  if (auto* group = node.as<Group>()) {
    for (Definition* definition : group->definitions) {
      if (definition->signature) visit(definition->signature, Sort::Type);
      visit(definition->value, Sort::Term);
    }
  } else if (auto* data = node.as<Data>()) {
    if (data->signature) visit(data->signature, Sort::Type);
    for (Node*& type : data->constructor_types) visit(type, Sort::Type);
    for (Data::Constructor& constructor : data->constructors) {
      for (Data::Slot& field : constructor.fields) visit(field.type, Sort::Type);
    }
    for (Node*& clause : data->clauses) visit(clause, Sort::Declaration);
  } else if (auto* synonym = node.as<Synonym>()) {
    visit(synonym->type, Sort::Type);
  } else if (auto* external = node.as<External>()) {
    visit(external->type, Sort::Type);
  } else if (auto* command = node.as<Command>()) {
    visit(command->term, Sort::Term);
  }
}

template <class Visit>
void for_each_child_of_arm(Arm& arm, Sort sort, const Visit& visit) {
  for (Node*& pattern : arm.patterns) visit(pattern, Sort::Pattern);
  if (arm.guard) visit(arm.guard, Sort::Term);
  visit(arm.body, sort);
}

template <class Visit>
void for_each_child_of_surface(Node& node, Sort sort, const Visit& visit) {
  if (auto* parenthesized = node.as<Parenthesized>()) {
    visit(parenthesized->inner, sort);
  } else if (auto* clause = node.as<Clause>()) {
    for_each_child_of_arm(clause->arm, Sort::Term, visit);
  } else if (auto* signature = node.as<Signature>()) {
    visit(signature->type, Sort::Type);
  } else if (auto* lambda = node.as<PatternLambda>()) {
    for (Node*& pattern : lambda->patterns) visit(pattern, Sort::Pattern);
    visit(lambda->body, Sort::Term);
  } else if (auto* binding = node.as<PatternBinding>()) {
    visit(binding->pattern, Sort::Pattern);
    visit(binding->value, Sort::Term);
  } else if (auto* block = node.as<Block>()) {
    if (block->body && block->is_where) visit(block->body, Sort::Term);
    for (Node*& item : block->items) visit(item, Sort::Declaration);
    if (block->body && !block->is_where) visit(block->body, Sort::Term);
  }
}

}  // namespace detail

/// Calls `visit(Node*&, Sort)` on each direct child, in source order, given the sort of `node`.
/// The signatures and values of a `Group` within it count as its own children.
template <class Visit>
void for_each_child(Node& node, Sort sort, const Visit& visit) {
  const auto each = [&](std::span<Node*> children, Sort of) {
    for (Node*& child : children) visit(child, of);
  };
  const auto each_field = [&](std::span<Field> fields) {
    for (Field& field : fields) visit(field.value, sort);
  };
  const auto if_any = [&](Node*& child) {
    if (child) visit(child, sort);
  };
  const auto under = [&](Parameter& parameter, Node*& body) {
    if (parameter.type) visit(parameter.type, Sort::Type);
    visit(body, sort);
  };
  switch (node.kind) {
    case Kind::Lambda: under(node.cast<Lambda>().parameter, node.cast<Lambda>().body); return;
    case Kind::FunctionType:
      under(node.cast<FunctionType>().parameter, node.cast<FunctionType>().result);
      return;
    case Kind::PairType:
      under(node.cast<PairType>().parameter, node.cast<PairType>().second);
      return;
    case Kind::Foreign: visit(node.cast<Foreign>().type, Sort::Type); return;
    case Kind::Apply: {
      auto& apply = node.cast<Apply>();
      visit(apply.function, sort);
      visit(apply.argument, apply.passing == Passing::Type ? Sort::Type : sort);
      return;
    }
    case Kind::Let:
      for (Group* group : node.cast<Let>().groups) {
        detail::for_each_child_of_declaration(*group, visit);
      }
      visit(node.cast<Let>().body, sort);
      return;
    case Kind::If:
      visit(node.cast<If>().condition, Sort::Term);
      visit(node.cast<If>().consequent, sort);
      visit(node.cast<If>().alternative, sort);
      return;
    case Kind::Case:
      each(node.cast<Case>().subjects, Sort::Term);
      for (Arm& arm : node.cast<Case>().arms) detail::for_each_child_of_arm(arm, sort, visit);
      return;
    case Kind::Tuple: each(node.cast<Tuple>().elements, sort); return;
    case Kind::List: each(node.cast<List>().elements, sort); return;
    case Kind::Record: each_field(node.cast<Record>().fields); return;
    case Kind::RecordType:
      each_field(node.cast<RecordType>().fields);
      if_any(node.cast<RecordType>().rest);
      return;
    case Kind::VariantType:
      each_field(node.cast<VariantType>().fields);
      if_any(node.cast<VariantType>().rest);
      return;
    case Kind::Bind: if_any(node.cast<Bind>().pattern); return;
    case Kind::Project: visit(node.cast<Project>().subject, sort); return;
    case Kind::Variant: visit(node.cast<Variant>().payload, sort); return;
    case Kind::Annotated:
      visit(node.cast<Annotated>().term, sort);
      visit(node.cast<Annotated>().type, Sort::Type);
      return;
    case Kind::Extension:
      for (Part& part : node.cast<Extension>().parts) {
        part.node&& part.node->is<Group>()
            ? detail::for_each_child_of_declaration(*part.node, visit)
            : void(visit(part.node, part.sort));
      }
      return;
    default:
      is_surface(node.kind) ? detail::for_each_child_of_surface(node, sort, visit)
                            : detail::for_each_child_of_declaration(node, visit);
  }
}

/// Calls `visit(Node*&)` on each direct child, whatever its sort.
template <class Visit>
void for_each_child(Node& node, const Visit& visit) {
  for_each_child(node, Sort::Term, [&](Node*& child, Sort /*sort*/) { visit(child); });
}

/// Calls `visit(Node&)` on `node` and everything within it, parents first.
template <class Visit>
void walk(Context& context, Node& node, const Visit& visit) {
  context.check_stack(node.span);
  visit(node);
  for_each_child(node, [&](Node* child) { walk(context, *child, visit); });
}

/// Replaces each node, children first, by what `replace(Node*)` returns for it.
template <class Replace>
Node* rewrite(Context& context, Node* node, const Replace& replace) {
  context.check_stack(node->span);
  for_each_child(*node, [&](Node*& child) { child = rewrite(context, child, replace); });
  return replace(node);
}

/// `f a b` seen as `f` and its arguments. Anything else is a head without arguments.
struct Spine {
  explicit Spine(const Node& node);

  /// The binder of the head, if that is a variable.
  const Binder* binder() const;
  bool is(BuiltinId id) const;

  Node* head;
  std::vector<Node*> arguments;
};

/// The declaration that has `binder` as one of its constructors, or null.
const Data* data_of_constructor(const Binder* binder);

/// The C++ pattern that `binder` names, or null.
const External* quoted_pattern(const Binder* binder);

/// The closed type of a constructor or of the eliminator of `data`.
Node* type_of_member(Program& program, const Data& data, const Binder& member);

}  // namespace lmf::syntax
