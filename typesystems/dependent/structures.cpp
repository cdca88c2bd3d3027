// The elaboration of tuples, lists, records and variants, as values of their families.
#include <algorithm>
#include <ranges>

#include "elaborator.hpp"

namespace lmf::dependent {

using syntax::Node;
using Shape = Family::Shape;
using Tag = Term::Tag;

namespace {

std::vector<Node*> values_of(std::span<const syntax::Field> fields) {
  std::vector<Node*> values;
  for (const syntax::Field& field : fields) values.push_back(field.value);
  return values;
}

}  // namespace

Typed Elaborator::instance(const Constructor& constructor, Span where, Value* expected) {
  const Typed function = fill_implicits({constructor.global->use, constructor.global->type}, where);
  if (!expected) return function;
  // No field is a term in a type here, so anything will do to get past one.
  Value* result = function.type;
  for (std::size_t i = 0; i < constructor.fields.size(); ++i)
    result = evaluator_.instantiate(evaluator_.reduce(result), universe());
  // A mismatch is reported later, when the fields have told more about the type that was found.
  unifier_.unify(expected, result, scope_.depth);
  return function;
}

Typed Elaborator::construct(const Constructor& constructor, std::span<Node* const> fields,
                            Span where, Value* expected) {
  Typed result = instance(constructor, where, expected);
  for (Node* field : fields) {
    Value* pi = evaluator_.reduce(result.type);
    result = pass(result, pi, check(*field, pi->domain));
  }
  return result;
}

Typed Elaborator::structural_type(const Family& family, std::span<Node* const> parts) {
  const Term* type = family.global->use;
  for (Node* part : parts) type = evaluator_.call(type, check_type(*part));
  return {type, universe()};
}

Typed Elaborator::labelled_type(Shape shape, std::span<const syntax::Field> fields) {
  return structural_type(families_.labelled(shape, fields), values_of(fields));
}

Typed Elaborator::tuple(syntax::Tuple& node, Value* expected) {
  const std::span<Node*> elements = node.elements;
  // Where types are not terms, a tuple of types is the type of tuples.
  if (is_in_type_ && !types_are_terms_) {
    if (elements.size() != 2) return structural_type(families_.tuple(elements.size()), elements);
    return infer_binding_type(Tag::Sigma, {.type = elements[0]}, *elements[1]);
  }
  if (elements.size() != 2)
    return construct(families_.tuple(elements.size()).constructors[0], elements, node.span,
                     expected);

  const auto pair = [&](const Term* first, const Term* second) {
    return evaluator_.make(Term{.tag = Tag::Pair, .left = first, .right = second});
  };
  if (Value* sigma = expected ? evaluator_.reduce(expected) : nullptr;
      sigma && sigma->tag == Value::Tag::Sigma) {
    const Term* first = check(*elements[0], sigma->domain);
    return {pair(first, check(*elements[1], evaluator_.instantiate(sigma, value_of(first)))),
            expected};
  }
  const Typed first = infer_instance(*elements[0]);
  const Typed second = infer_instance(*elements[1]);
  return {pair(first.term, second.term),
          share(evaluator_.simple_type(Tag::Sigma, first.type, second.type), universe())};
}

Typed Elaborator::list(syntax::List& node, Value* expected) {
  const std::span<const Constructor> constructors = families_.list().constructors;
  Typed result = instance(constructors[0], node.span, expected);
  const Term* element_type = result.term->right;
  const Term* cons = evaluator_.call(constructors[1].global->use, element_type, Passing::Type);
  Value* wanted = value_of(element_type);
  std::vector<const Term*> elements;
  for (Node* element : node.elements) elements.push_back(check(*element, wanted));
  for (const Term* element : std::views::reverse(elements))
    result.term = evaluator_.call(evaluator_.call(cons, element), result.term);
  return result;
}

Typed Elaborator::record(syntax::Record& node, Value* expected) {
  return construct(families_.labelled(Shape::Record, node.fields).constructors[0],
                   values_of(node.fields), node.span, expected);
}

Typed Elaborator::variant(syntax::Variant& node, Value* expected) {
  const auto [family, index] = find_label(Shape::Variant, node.label, expected, node.span);
  return construct(family.constructors[index], {&node.payload, 1}, node.span, expected);
}

Elaborator::Labelled Elaborator::find_label(Shape shape, Symbol label, Value* type, Span where) {
  const std::string kind = shape == Shape::Record ? "record" : "variant";
  if (!type || evaluator_.reduce(type)->head == Value::Tag::Meta)
    reject(where, "the type of this " + kind + " is not known here", "give it a type");
  const Family* family = family_of(evaluator_.reduce(type));
  if (!family || family->shape != shape)
    reject(where, "this is for a " + kind + ", but the type here is " + show(type));
  const auto found = std::ranges::find(family->labels, label);
  if (found == family->labels.end())
    reject(where, show(type) + " has no label " + quote(label.text()));
  return {*family, static_cast<std::uint32_t>(found - family->labels.begin())};
}

Typed Elaborator::select(Typed subject, const Family& family, std::uint32_t index) {
  Values parameters(evaluator_.heap);
  gather_arguments(evaluator_.reduce(subject.type), parameters);
  return {families_.select(family.constructors[0], index, subject.term), parameters[index]};
}

}  // namespace lmf::dependent
