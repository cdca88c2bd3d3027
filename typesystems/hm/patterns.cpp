// The rules for `case` and for patterns.
#include <algorithm>
#include <map>

#include "lmf/hm/checker.hpp"
#include "lmf/syntax/match.hpp"

namespace lmf::hm {

using namespace syntax;
using namespace unification;
using Tag = Type::Tag;

namespace {

/// `pattern` without the annotations and names around it; null if it matches anything.
Node* test_of(Node* pattern) {
  while (pattern && (pattern->is<Annotated>() || pattern->is<Bind>()))
    pattern = pattern->is<Bind>() ? pattern->cast<Bind>().pattern : pattern->cast<Annotated>().term;
  return pattern && !pattern->is<Hole>() ? pattern : nullptr;
}

/// A part of a value: its constructor or label, and its position.
using Place = std::pair<std::uint32_t, std::size_t>;

/// The patterns within `pattern`, each added to the column of its place.
void add_parts(Node& pattern, std::map<Place, std::vector<Node*>>& columns) {
  if (const auto* variant = pattern.as<Variant>()) {
    columns[{variant->label.id(), 0}].push_back(variant->payload);
  } else if (const auto* record = pattern.as<Record>()) {
    for (const Field& field : record->fields) columns[{field.label.id(), 0}].push_back(field.value);
  } else if (const auto* tuple = pattern.as<Tuple>()) {
    for (std::size_t i = 0; i < tuple->elements.size(); ++i)
      columns[{0, i}].push_back(tuple->elements[i]);
  } else {
    const Spine spine(pattern);
    for (std::size_t i = 0; i < spine.arguments.size(); ++i)
      columns[{spine.binder() ? spine.binder()->id : 0, i}].push_back(spine.arguments[i]);
  }
}

}  // namespace

void Checker::match(Case& node, Type* expected) {
  const std::size_t earlier_errors = diagnostics_.error_count();
  const std::size_t earlier_variants = variants_.size();
  std::vector<Type*> subjects;
  subjects.reserve(node.subjects.size());
  for (Node* subject : node.subjects) subjects.push_back(infer(*subject));
  for (Arm& arm : node.arms) {
    for (std::size_t i = 0; i < subjects.size(); ++i) pattern(*arm.patterns[i], subjects[i]);
    if (arm.guard) check(*arm.guard, solver_.builtin(arm.guard->span, BuiltinId::BoolType));
    check(*arm.body, expected);
  }
  if (variants_.size() > earlier_variants && diagnostics_.error_count() == earlier_errors)
    close_variants(node, std::span(variants_).subspan(earlier_variants));
  variants_.resize(earlier_variants);
}

void Checker::pattern(Node& node, Type* expected) {
  solver_.budget.arrive(node.span);
  types_[&node] = expected;
  const auto step = derivation_.pattern(node);
  derivation_.expect(expected);
  pattern_rule(node, expected);
}

void Checker::pattern_rule(Node& node, Type* expected) {
  switch (node.kind) {
    case Kind::Hole: return;
    case Kind::Bind:
      types_[node.cast<Bind>().binder] = expected;
      if (Node* inner = node.cast<Bind>().pattern) pattern(*inner, expected);
      return;
    case Kind::Tuple:
    case Kind::List: return collection(node, expected, &Checker::pattern);
    case Kind::Record: return record(node.cast<Record>(), expected, fresh(), &Checker::pattern);
    case Kind::Variant: {
      Variant& variant = *variants_.emplace_back(&node.cast<Variant>());
      return pattern(*variant.payload, member(node, expected, Tag::Variant, variant.label));
    }
    case Kind::Annotated: {
      written_.check(node.cast<Annotated>().type);
      Type* type = notation_.read(*node.cast<Annotated>().type);
      require(node, expected, type);
      return pattern(*node.cast<Annotated>().term, type);
    }
    default: break;
  }
  const Spine spine(node);
  Type* type = infer(*spine.head);
  Type* result = result_after(type, spine.arguments.size());
  if (!result) return;
  require(node, expected, result);
  for (Node* field : spine.arguments) {
    pattern(*field, type->parts[0]);
    type = type->parts[1];
  }
}

/// Where no arm has a catch-all, a variant has only the labels that the arms name.
void Checker::close_variants(Case& node, std::span<Variant* const> variants) {
  const std::size_t earlier_errors = diagnostics_.error_count();
  std::unordered_set<std::uint32_t> handled;
  for (const Variant* each : variants) handled.insert(each->label.id());
  for (std::size_t i = 0; i < node.subjects.size(); ++i) {
    std::vector<Node*> column;
    for (const Arm& arm : node.arms) column.push_back(arm.patterns[i]);
    close_column(column, node, handled);
  }

  std::unordered_map<const Type*, std::span<const Symbol>> alternatives;
  for (Variant* each : variants) {
    Type* type = expand(types_[each]);
    if (type->tag != Tag::Variant) continue;
    std::span<const Symbol>& known = alternatives[type];
    if (known.empty()) {
      const std::span<const Symbol> own = solver_.flatten(type)->labels;
      std::vector<Symbol> labels(own.begin(), own.end());
      // One more label stands for all those of the rest.
      std::string other = "other";
      while (std::ranges::count(labels, program_.context.intern(other)) > 0) other += "'";
      if (type->rest()) labels.push_back(program_.context.intern(other));
      known = program_.context.arena.copy(labels);
    }
    each->alternatives = known;
  }
  // `desugar` has judged the other cases, but could not know the labels of a variant.
  if (diagnostics_.error_count() == earlier_errors) warn_of_coverage(program_, node);
}

/// `column` holds the patterns that the arms have for one part of the subjects.
void Checker::close_column(const std::vector<Node*>& column, const Case& node,
                           const std::unordered_set<std::uint32_t>& handled) {
  solver_.budget.arrive(node.span);
  if (!std::ranges::all_of(column, test_of)) return;
  const Node* first = test_of(column[0]);
  if (Type* type = expand(types_[first]); first->is<Variant>() && type->tag == Tag::Variant) {
    solver_.close(type, node.span);
    const auto missing = std::ranges::find_if(
        solver_.flatten(type)->labels, [&](Symbol label) { return !handled.contains(label.id()); });
    if (missing != type->labels.end() || type->rest()) {
      const bool is_named = missing != type->labels.end();
      diagnostics_
          .error(node.span, "no arm matches " +
                                (is_named ? quote("#" + missing->str()) : "the other labels") +
                                ", which " + notation_.show(type) + " has")
          .hint(is_named ? "add an arm for it, or a last one for `_`" : "add a last arm for `_`");
    }
  }
  std::map<Place, std::vector<Node*>> columns;
  for (Node* each : column) add_parts(*test_of(each), columns);
  for (const auto& [place, parts] : columns) {
    // A record pattern that leaves a field out matches anything there.
    if (!first->is<Record>() || parts.size() == column.size()) close_column(parts, node, handled);
  }
}

}  // namespace lmf::hm
