// A pattern is always checked against the type of what it matches.
#include "lmf/bidirectional/checker.hpp"
#include "lmf/syntax/match.hpp"
#include "lmf/syntax/walk.hpp"

namespace lmf::bidirectional {

using namespace syntax;
using Tag = Type::Tag;

const Type* Checker::match(Case& node, Expected expected) {
  Parts subjects;
  for (Node* subject : node.subjects) subjects.push_back(infer(*subject));
  const std::size_t earlier_variants = variant_patterns_;
  const std::size_t earlier_errors = diagnostics_.error_count();
  for (Arm& arm : node.arms) {
    for (std::size_t i = 0; i < subjects.size(); ++i) pattern(*arm.patterns[i], subjects[i]);
  }
  // `desugar` has judged the other cases, but could not know the labels of a variant.
  if (variant_patterns_ > earlier_variants && diagnostics_.error_count() == earlier_errors) {
    warn_of_coverage(program_, node);
  }
  std::vector<Operand> bodies;
  for (Arm& arm : node.arms) {
    if (arm.guard) term(*arm.guard, {types_.builtin(BuiltinId::BoolType)});
    bodies.push_back({arm.body, arm.body->span});
  }
  return choice(bodies, expected);
}

void Checker::pattern(Node& node, const Type* type) {
  types_.budget.arrive(node.span);
  table_[&node] = type;
  const auto step = derivation_.pattern(node);
  derivation_.conclude(type);
  pattern_rule(node, type);
}

void Checker::pattern_rule(Node& node, const Type* type) {
  const Type* form = expand(type);
  switch (node.kind) {
    case Kind::Error:
    case Kind::Hole: return;
    case Kind::Bind:
      table_[node.cast<Bind>().binder] = type;
      if (Node* inner = node.cast<Bind>().pattern) pattern(*inner, type);
      return;
    case Kind::Annotated: {
      const Type* stated = conclude(node.span, type, {read(*node.cast<Annotated>().type)});
      if (derivation_.is_on() && !type->has_error && !stated->has_error && !are_equal(type, stated))
        justify(type, stated, !compare(type, stated));
      return pattern(*node.cast<Annotated>().term, stated);
    }
    case Kind::Tuple: {
      const std::span<Node*> elements = node.cast<Tuple>().elements;
      const bool fits = form->is(Tag::Tuple) && form->parts.size() == elements.size();
      const Type* instead =
          fits ? nullptr : misfit(node, type, "a tuple of " + std::to_string(elements.size()));
      for (std::size_t i = 0; i < elements.size(); ++i)
        pattern(*elements[i], fits ? form->parts[i] : instead);
      return;
    }
    case Kind::Record: return record_pattern(node.cast<Record>(), type);
    case Kind::Variant: return variant_pattern(node.cast<Variant>(), type);
    case Kind::Integer:
    case Kind::Boolean:
    case Kind::String:
      if (const Type* own = infer(node); !are_equal(own, type)) misfit(node, type, show(own));
      return;
    default: return constructor_pattern(node, type);
  }
}

void Checker::constructor_pattern(Node& node, const Type* type) {
  const Spine spine(node);
  const Data* data = data_of_constructor(spine.binder());
  const Type* form = expand(type);
  Parts fields;
  if (spine.head->is<Error>()) {
    fields.assign(spine.arguments.size(), types_.error());
  } else if (const External* quoted = quoted_pattern(spine.binder())) {
    const Type* rest = read(*quoted->type);
    for (; fields.size() < spine.arguments.size(); rest = rest->result())
      fields.push_back(rest->parameter());
    if (!are_equal(rest, type)) misfit(node, type, "a C++ type");
  } else if (data && form->is(Tag::Data) && form->name == data->binder) {
    fields = fields_of(spine.binder(), form->parts);
  } else if (!data && form->is(BuiltinId::ListType)) {
    fields = {form->parts[0], type};
  } else {
    const std::string what = data ? quote(data->binder->name.text()) : "a list";
    fields.assign(spine.arguments.size(), misfit(node, type, what));
  }
  for (std::size_t i = 0; i < spine.arguments.size(); ++i) pattern(*spine.arguments[i], fields[i]);
}

/// It names the fields that it wants, and leaves the others.
void Checker::record_pattern(Record& node, const Type* type) {
  const Type* form = expand(type);
  const Type* instead = form->is(Tag::Record) ? nullptr : misfit(node, type, "a record");
  for (const auto& [label, span, inner] : node.fields) {
    const Type* field = instead ? instead : types_.member(form, label);
    if (!field) report_no_label(span, type, label);
    pattern(*inner, field ? field : types_.error());
  }
}

void Checker::variant_pattern(Variant& node, const Type* type) {
  const Type* form = expand(type);
  if (!form->is(Tag::Variant)) return pattern(*node.payload, misfit(node, type, "a variant"));
  ++variant_patterns_;
  // The tree outlives the types, so it needs its own copy of the labels.
  std::span<const Symbol>& alternatives = alternatives_[form];
  if (alternatives.empty()) alternatives = program_.context.arena.copy(form->labels);
  node.alternatives = alternatives;

  const Type* payload = types_.member(form, node.label);
  node.is_foreign = !payload;
  if (!payload && allows_foreign_labels()) payload = bottom();
  if (!payload) report_no_label(node.span, type, node.label);
  pattern(*node.payload, payload ? payload : types_.error());
}

const Type* Checker::misfit(const Node& pattern, const Type* type, const std::string& what) {
  if (is_void(expand(type))) return expand(type);
  diagnostics_.error(pattern.span,
                     "this pattern is for " + what + ", but the value is " + show(type));
  return types_.error();
}

}  // namespace lmf::bidirectional
