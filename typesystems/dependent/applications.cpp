// The elaboration of applications, with their implicit arguments, and of projections.
#include <absl/container/inlined_vector.h>

#include <ranges>

#include "elaborator.hpp"

namespace lmf::dependent {

using syntax::Node;
using Tag = Term::Tag;

Typed Elaborator::application(Node& node, Value* expected) {
  absl::InlinedVector<syntax::Apply*, 8> calls;
  Node* head = &node;
  for (; head->is<syntax::Apply>(); head = calls.back()->function)
    calls.push_back(&head->cast<syntax::Apply>());
  // `[] @Int` gives the type that `[]` alone leaves to inference.
  const bool is_nil = head->is<syntax::List>() && head->cast<syntax::List>().elements.empty();
  const Global* nil = is_nil ? families_.list().constructors[0].global : nullptr;
  Typed function = nil ? noted(*head, {nil->use, nil->type}) : infer(*head);

  if (function.term->tag == Tag::Primitive) {
    function.term = evaluator_.make(
        Term{.tag = Tag::Primitive, .primitive = function.term->primitive, .call = &node});
  }

  // The type that `cond` or `fix` is to have is worth knowing before their operands are checked.
  const auto* builtin = head->as<syntax::Builtin>();
  if (expected && builtin && (builtin->id == BuiltinId::If || builtin->id == BuiltinId::Fix) &&
      calls.size() == arity(builtin->id) && calls.back()->passing == Passing::Explicit) {
    function = fill_implicits(function, head->span);
    expect(node.span, expected, value_of(function.term->right));
  }
  // So is that of a constructor, where it cannot depend on them.
  const Constructor* constructor =
      function.term->tag == Tag::Global ? function.term->global->constructor : nullptr;
  if (constructor && !types_are_terms_ && calls.size() == constructor->fields.size() &&
      calls.back()->passing == Passing::Explicit) {
    function = instance(*constructor, head->span, expected);
  }
  instantiated(*head, function);
  for (syntax::Apply* call : std::views::reverse(calls))
    function = noted(*call, pass_argument(function, *call));
  return function;
}

Typed Elaborator::pass_argument(Typed function, syntax::Apply& node) {
  const Span where = node.function->span;
  Value* stated = function.type;
  if (node.passing == Passing::Explicit || node.label)
    function = instantiated(*node.function, fill_implicits(function, where, node.label));
  Value* pi = as_type_former(Tag::Pi, function.type, where, node.passing);
  if (pi && pi->term->passing == node.passing)
    return pass(function, pi, check(*node.argument, pi->domain));
  if (node.passing == Passing::Explicit)
    reject(where, "expected a function, found " + show(stated));
  reject(node.argument->span, "a function of type " + show(stated) + " has no implicit parameter " +
                                  (node.label ? quote(node.label.text()) : "for this argument"));
}

Typed Elaborator::pass(Typed function, Value* pi, const Term* argument) {
  return {evaluator_.call(function.term, argument, pi->term->passing),
          evaluator_.instantiate(pi, value_of(argument))};
}

Typed Elaborator::fill_implicits(Typed function, Span where, Symbol until) {
  while (true) {
    Value* pi = evaluator_.reduce(function.type);
    if (pi->tag != Value::Tag::Pi || pi->term->passing == Passing::Explicit) return function;
    const Binder* name = pi->term->name;
    if (until && name && name->name == until) return function;
    function = pass(function, pi, hole(where, pi->domain, "the implicit argument", name));
  }
}

Value* Elaborator::as_type_former(Tag tag, Value* type, Span where, Passing passing) {
  type = evaluator_.reduce(type);
  if (type->tag == (tag == Tag::Pi ? Value::Tag::Pi : Value::Tag::Sigma)) return type;
  if (type->head != Value::Tag::Meta) return nullptr;
  const Term* first = hole(where, universe(), part_of_type);
  const Term* guess = nullptr;
  {
    const Block block(*this);
    bind(nullptr, value_of(first));
    guess = binding(tag, passing, nullptr, first, hole(where, universe(), part_of_type));
  }
  Value* guessed = evaluator_.force(value_of(guess));
  expect(where, guessed, type);
  return guessed;
}

Typed Elaborator::component(Typed pair, Value* sigma, std::uint32_t index) {
  const auto project = [&](std::uint32_t which) {
    return evaluator_.make(Term{.tag = Tag::Project, .index = which, .left = pair.term});
  };
  return {project(index),
          index == 0 ? sigma->domain : evaluator_.instantiate(sigma, value_of(project(0)))};
}

Typed Elaborator::projection(syntax::Project& node) {
  const Span where = node.subject->span;
  const Typed subject = instantiated(*node.subject, fill_implicits(infer(*node.subject), where));
  if (node.label && !types_are_terms_) {
    const auto [family, index] =
        find_label(Family::Shape::Record, node.label, subject.type, node.span);
    return select(subject, family, index);
  }
  if (const Family* family = family_of(evaluator_.reduce(subject.type));
      family && family->shape == Family::Shape::Tuple) {
    if (node.index >= family->parameter_count)
      reject(node.span, show(subject.type) + " has no such component");
    return select(subject, *family, node.index);
  }
  if (!node.label) {
    Value* sigma = as_type_former(Tag::Sigma, subject.type, where, Passing::Explicit);
    if (!sigma) reject(where, "expected a pair, found " + show(subject.type));
    if (node.index > 1) reject(node.span, "a pair has only two components");
    return component(subject, sigma, node.index);
  }
  for (Typed rest = subject;;) {
    Value* sigma = evaluator_.reduce(rest.type);
    if (sigma->tag != Value::Tag::Sigma) break;
    const Binder* name = sigma->term->name;
    if (name && name->name == node.label) return component(rest, sigma, 0);
    rest = component(rest, sigma, 1);
  }
  reject(node.span, show(subject.type) + " has no component " + quote(node.label.text()));
}

}  // namespace lmf::dependent
