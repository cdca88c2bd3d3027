// The elaboration of `case`. Each arm is checked with what its patterns tell about the variables.
#include <algorithm>

#include "elaborator.hpp"
#include "lmf/syntax/walk.hpp"

namespace lmf::dependent {

using syntax::Kind;
using syntax::Node;
using Shape = Family::Shape;
using Tag = Term::Tag;

namespace {

/// The explicit patterns of a constructor's fields.
std::vector<syntax::Apply> positional(std::span<Node* const> patterns) {
  std::vector<syntax::Apply> fields(patterns.size());
  for (std::size_t i = 0; i < patterns.size(); ++i) fields[i].argument = patterns[i];
  return fields;
}

}  // namespace

Typed Elaborator::match(syntax::Case& node, Value* expected) {
  Value* result = expected ? expected : value_of(hole(node.span, universe(), "the type of this"));
  std::vector<Typed> subjects;
  std::vector<const Term*> arguments;
  for (Node* subject : node.subjects)
    arguments.push_back(subjects.emplace_back(infer_instance(*subject)).term);
  std::vector<Value*> values(subjects.size());
  std::ranges::transform(arguments, values.begin(), [&](const Term* t) { return value_of(t); });

  std::vector<Matcher::Row> rows;
  for (const syntax::Arm& written : node.arms) {
    const Block block(*this);
    Arm arm{Refiner(evaluator_)};
    std::vector<Pattern> patterns;
    for (Node* each : written.patterns) {
      const std::size_t i = patterns.size();
      const auto [shape, value] = pattern(*each, subjects[i].type, arm);
      if (types_are_terms_ && !arm.refiner.identify(values[i], value, scope_.depth))
        reject(each->span, "this pattern cannot match, since the subject is " + show(values[i]),
               "leave the arm out");
      patterns.push_back(shape);
    }
    rows.push_back({program_.context.arena.copy(patterns), written.guard != nullptr});
    if (written.guard) {
      Value* boolean = evaluator_.primitive(BuiltinId::BoolType);
      arguments.push_back(under(arm.bindings, check(*written.guard, boolean)));
    }
    arguments.push_back(under(arm.bindings, check(*written.body, result)));
    if (derivation_.is_on()) assume_equations(*written.body, arm.refiner);
  }
  // Elsewhere `desugar` has judged the patterns, which takes no types.
  if (types_are_terms_) check_coverage(node, subjects, rows);

  const Term* term = families_.matcher(subjects.size(), rows);
  for (const Term* argument : arguments) term = evaluator_.call(term, argument);
  return {term, result};
}

/// What an arm has learnt of its variables is a part of the context of `node`.
void Elaborator::assume_equations(const Node& node, const Refiner& refiner) {
  for (const auto& [level, value] : refiner.definitions) {
    const Local* local = scope_.innermost;
    while (local->level != level) local = local->outer;
    if (local->name) derivation_.assume(node, here(value), local->name, "=");
  }
}

Elaborator::Matched Elaborator::pattern(Node& node, Value* type, Arm& arm) {
  program_.context.check_stack(node.span);
  evaluator_.budget.where = node.span;
  noted(node, {nullptr, type});
  const auto step = derivation_.pattern(node);
  derivation_.conclude(here(type));
  switch (node.kind) {
    case Kind::Error: throw Rejected();
    case Kind::Hole: return variable_pattern(nullptr, type, arm);
    case Kind::Bind: return variable_pattern(node.cast<syntax::Bind>().binder, type, arm);
    case Kind::Annotated:
      expect(node.span, type, value_of(check_type(*node.cast<syntax::Annotated>().type)));
      return pattern(*node.cast<syntax::Annotated>().term, type, arm);
    case Kind::Integer:
    case Kind::Boolean:
    case Kind::String: {
      const Term* literal = check(node, type);
      return {{Pattern::Kind::Literal, literal}, value_of(literal)};
    }
    case Kind::Tuple: {
      const std::span<Node*> elements = node.cast<syntax::Tuple>().elements;
      if (elements.size() == 2) return pair_pattern(node.cast<syntax::Tuple>(), type, arm);
      return constructor_pattern(families_.tuple(elements.size()).constructors[0],
                                 positional(elements), node.span, type, arm);
    }
    case Kind::List:
      return constructor_pattern(families_.list().constructors[0], {}, node.span, type, arm);
    case Kind::Record: return record_pattern(node.cast<syntax::Record>(), type, arm);
    case Kind::Variant: {
      auto& variant = node.cast<syntax::Variant>();
      const auto [family, index] = find_label(Shape::Variant, variant.label, type, node.span);
      variant.alternatives = family.labels;
      return constructor_pattern(family.constructors[index], positional({&variant.payload, 1}),
                                 node.span, type, arm);
    }
    default: return applied_pattern(node, type, arm);
  }
}

Elaborator::Matched Elaborator::variable_pattern(const Binder* name, Value* type, Arm& arm,
                                                 bool is_visible) {
  arm.bindings.push_back({.tag = Tag::Lambda, .name = name});
  return {{}, bind(name, type, nullptr, is_visible)};
}

Elaborator::Matched Elaborator::pair_pattern(syntax::Tuple& node, Value* type, Arm& arm) {
  Value* sigma = as_type_former(Tag::Sigma, type, node.span, Passing::Explicit);
  if (!sigma) reject(node.span, "expected " + show(type) + ", found a pair");
  const Matched first = pattern(*node.elements[0], sigma->domain, arm);
  const Matched second =
      pattern(*node.elements[1], evaluator_.instantiate(sigma, first.value), arm);
  return {{.kind = Pattern::Kind::Pair,
           .parts = program_.context.arena.copy({first.shape, second.shape})},
          evaluator_.pair(first.value, second.value)};
}

Elaborator::Matched Elaborator::record_pattern(syntax::Record& node, Value* type, Arm& arm) {
  if (node.fields.empty()) return variable_pattern(nullptr, type, arm);
  const Family& family = find_label(Shape::Record, node.fields[0].label, type, node.span).family;
  std::vector<Node*> parts(family.labels.size(), program_.make<syntax::Hole>(node.span));
  for (const auto& [label, span, value] : node.fields)
    parts[find_label(Shape::Record, label, type, span).index] = value;
  return constructor_pattern(family.constructors[0], positional(parts), node.span, type, arm);
}

Elaborator::Matched Elaborator::applied_pattern(Node& node, Value* type, Arm& arm) {
  std::vector<syntax::Apply> fields;
  Node* head = &node;
  for (; head->is<syntax::Apply>(); head = fields.back().function)
    fields.push_back(head->cast<syntax::Apply>());
  std::ranges::reverse(fields);
  const Term* function = infer(*head).term;
  if (function->tag == Tag::Global)
    return constructor_pattern(*function->global->constructor, fields, node.span, type, arm);

  Value* number = evaluator_.primitive(BuiltinId::IntType);
  expect(node.span, type, number);
  const Matched smaller = pattern(*fields.front().argument, number, arm);
  return {{.kind = Pattern::Kind::Successor, .parts = program_.context.arena.copy({smaller.shape})},
          evaluator_.apply(evaluator_.primitive(BuiltinId::Successor), smaller.value)};
}

Value* Elaborator::as_family(const Family& family, Value* type, Span where) {
  if (Value* shape = evaluator_.reduce(type); family_of(shape) == &family) return shape;
  Typed guess{family.global->use, family.global->type};
  for (Value* pi = nullptr; (pi = evaluator_.reduce(guess.type))->tag == Value::Tag::Pi;)
    guess = pass(guess, pi, hole(where, pi->domain, part_of_type));
  Value* guessed = evaluator_.force(value_of(guess.term));
  expect(where, type, guessed);
  return guessed;
}

Elaborator::Matched Elaborator::constructor_pattern(const Constructor& constructor,
                                                    std::span<const syntax::Apply> written,
                                                    Span where, Value* type, Arm& arm) {
  Value* subject_type = as_family(*constructor.family, type, where);
  Construction built(evaluator_, constructor, subject_type);
  std::vector<Pattern> parts;
  for (const Constructor::Field& field : constructor.fields) {
    const Value* pi = built.next_field();
    const bool is_written = !written.empty() && written.front().passing == field.passing &&
                            (!written.front().label || written.front().label == field.name);
    Node* given = is_written ? written.front().argument : nullptr;
    if (is_written) written = written.subspan(1);
    if (!given && field.passing == Passing::Explicit) break;

    const Matched part = field.passing == Passing::Explicit
                             ? pattern(*given, pi->domain, arm)
                             : implicit_pattern(field, given, *pi, subject_type, arm);
    parts.push_back(part.shape);
    built.add(part.value);
  }
  if (!written.empty())
    reject(written.front().argument->span, "there is no such implicit field here");
  if (types_are_terms_ && !built.fits(arm.refiner, scope_.depth)) {
    reject(where, "this pattern cannot match a value of type " + show(type),
           "it gives " + show(built.type()) + "; leave the arm out");
  }
  return {{Pattern::Kind::Constructor, nullptr, &constructor, program_.context.arena.copy(parts)},
          built.value()};
}

Elaborator::Matched Elaborator::implicit_pattern(const Constructor::Field& field, const Node* given,
                                                 const Value& pi, Value* subject_type, Arm& arm) {
  if (given && given->is<syntax::Error>()) throw Rejected();
  const auto* named = given ? given->as<syntax::Bind>() : nullptr;
  if (given && !named && !given->is<syntax::Hole>())
    reject(given->span, "an implicit field can only be named", "match on the name in the arm");
  if (given) noted(*given, {nullptr, pi.domain});
  const Binder* name = named ? named->binder : pi.term->name;
  if (field.storage != Constructor::Storage::Forced)
    return variable_pattern(name, pi.domain, arm, named != nullptr);

  Values arguments(evaluator_.heap);
  gather_arguments(subject_type, arguments);
  const Term* recovered = quoted(arguments[field.argument]);
  for (const auto& [constructor, index] : field.path) {
    recovered = constructor
                    ? families_.select(*constructor, index, recovered)
                    : evaluator_.call(evaluator_.builtin(BuiltinId::Predecessor), recovered);
  }
  arm.bindings.push_back({.tag = Tag::Let, .left = recovered, .name = name});
  return {{Pattern::Kind::Forced}, bind(name, pi.domain, nullptr, named != nullptr)};
}

void Elaborator::check_coverage(const syntax::Case& node, std::span<const Typed> subjects,
                                std::span<const Matcher::Row> rows) {
  evaluator_.budget.where = node.span;
  std::vector<Subject> columns;
  for (const auto& [term, type] : subjects) columns.push_back({value_of(term), type});
  const Coverage coverage = find_coverage(program_, evaluator_, columns, rows, scope_.depth);
  for (std::size_t i = 0; i < rows.size() && coverage.missing.empty(); ++i) {
    const std::span<Node*> patterns = node.arms[i].patterns;
    if (coverage.is_reached[i]) continue;
    program_.context.diagnostics.warning(patterns.front()->span.to(patterns.back()->span),
                                         "this pattern is never reached");
  }
  if (!coverage.missing.empty()) reject(node.span, "no pattern matches " + quote(coverage.missing));
}

}  // namespace lmf::dependent
