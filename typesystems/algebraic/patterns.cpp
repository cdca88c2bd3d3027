// The rules for `case` and for patterns. A pattern is a use of the value that it matches.
#include <algorithm>

#include "checker.hpp"
#include "lmf/syntax/match.hpp"
#include "lmf/syntax/walk.hpp"

namespace lmf::algebraic {

using namespace syntax;

namespace {

/// `pattern` without the names and annotations around it. Null if it matches anything.
Node* test_of(Node* pattern) {
  while (pattern && (pattern->is<Bind>() || pattern->is<Annotated>()))
    pattern = pattern->is<Bind>() ? pattern->cast<Bind>().pattern : pattern->cast<Annotated>().term;
  return pattern && !pattern->is<Hole>() && !Spine(*pattern).head->is<Error>() ? pattern : nullptr;
}

/// Whether `pattern` limits the labels of its value. An annotation sets a limit of its own.
bool limits_labels(Node* pattern) {
  while (pattern && pattern->is<Bind>()) pattern = pattern->cast<Bind>().pattern;
  return test_of(pattern) && !pattern->is<Annotated>();
}

/// The same for two tests exactly if one value could be put to both.
std::tuple<Kind, const Data*, std::size_t> family_of(const Node& test) {
  const Spine spine(test);
  return {spine.is(BuiltinId::Cons) ? Kind::List : spine.head->kind,
          data_of_constructor(spine.binder()),
          test.is<Tuple>() ? test.cast<Tuple>().elements.size() : 0};
}

/// A part of a value: its constructor or label, and its position.
using Position = std::pair<std::uint32_t, std::size_t>;

std::map<Position, std::vector<Node*>> columns_within(const std::vector<Node*>& column) {
  std::map<Position, std::vector<Node*>> columns;
  for (Node* each : column) {
    Node& pattern = *test_of(each);
    if (const auto* variant = pattern.as<Variant>()) {
      columns[{variant->label.id(), 0}].push_back(variant->payload);
    } else if (const auto* record = pattern.as<Record>()) {
      for (const Field& field : record->fields)
        columns[{field.label.id(), 0}].push_back(field.value);
    } else {
      const Spine spine(pattern);
      const std::span<Node* const> parts =
          pattern.is<Tuple>() ? std::span<Node* const>(pattern.cast<Tuple>().elements)
                              : spine.arguments;
      for (std::size_t i = 0; i < parts.size(); ++i)
        columns[{spine.binder() ? spine.binder()->id : 0, i}].push_back(parts[i]);
    }
  }
  return columns;
}

}  // namespace

/// A `case` has the union of the types of its arms.
Type* Checker::match(Case& node, Type* expected) {
  Parts subjects;
  for (Node* subject : node.subjects) subjects.push_back(term(*subject));
  const std::size_t earlier_errors = diagnostics_.error_count();
  Match match{&node};
  for (const Arm& arm : node.arms) {
    for (std::size_t i = 0; i < subjects.size(); ++i) pattern(*arm.patterns[i], subjects[i], match);
  }
  // Where the subject's type is known, an arm that does not fit has been reported already.
  const bool has_errors = diagnostics_.error_count() > earlier_errors;
  for (std::size_t i = 0; i < subjects.size(); ++i) {
    std::vector<Node*> column;
    for (const Arm& arm : node.arms) column.push_back(arm.patterns[i]);
    if (!has_errors) require_one_family(column);
    if (!match.choices.empty()) close_column(column, match);
  }
  if (!match.choices.empty()) {
    for (Choice& each : match.choices) require_labels(each, match);
    match.has_errors = diagnostics_.error_count() > earlier_errors;
    matches_.push_back(std::move(match));
  }
  Parts results;
  for (const Arm& arm : node.arms) {
    if (arm.guard) term(*arm.guard, types_.builtin(BuiltinId::BoolType, arm.guard->span));
    results.push_back(term(*arm.body, expected));
  }
  return types_.combine(Tag::Union, results);
}

/// What `make` gives, which `subject` must be below. It is made once for each form of pattern.
template <class Make>
Type* Checker::shape(Match& match, Type* subject, Tag tag, std::uint32_t which, Span where,
                     const Make& make) {
  Type*& known = match.shapes[{subject, tag, which}];
  if (!known) require(subject, known = make(), where);
  return known;
}

void Checker::pattern(Node& node, Type* subject, Match& match) {
  types_.budget.arrive(node.span);
  note(node, subject);
  const auto step = derivation_.pattern(node);
  derivation_.conclude({subject, scope_});
  Type* known = unfold(subject);
  switch (node.kind) {
    case Kind::Error:
    case Kind::Hole: return;
    case Kind::Integer:
    case Kind::Boolean:
    case Kind::String: return require(subject, value_rule(node), node.span);
    case Kind::Bind:
      bind(*node.cast<Bind>().binder, subject);
      if (Node* inner = node.cast<Bind>().pattern) pattern(*inner, subject, match);
      return;
    case Kind::Annotated: {
      Type* type = reader_->read(*node.cast<Annotated>().type);
      require(subject, type, node.span);
      const std::size_t earlier_choices = match.choices.size();
      pattern(*node.cast<Annotated>().term, type, match);
      match.has_annotations = match.has_annotations || match.choices.size() > earlier_choices;
      return;
    }
    case Kind::Tuple: {
      const std::span<Node*> elements = node.cast<Tuple>().elements;
      const auto make = [&] {
        Parts parts(elements.size());
        std::ranges::generate(parts, [&] { return fresh(); });
        return types_.make({.tag = Tag::Tuple, .origin = node.span, .parts = parts});
      };
      if (!known->is(Tag::Tuple) || known->parts.size() != elements.size())
        known = shape(match, subject, Tag::Tuple, elements.size(), node.span, make);
      for (std::size_t i = 0; i < elements.size(); ++i)
        pattern(*elements[i], known->parts[i], match);
      return;
    }
    case Kind::Record:
      if (node.cast<Record>().fields.empty())
        require(subject, types_.row(Tag::Record, {}, nullptr, node.span), node.span);
      for (const Field& field : node.cast<Record>().fields) {
        const auto make = [&] {
          return types_.row(Tag::Record, {{{field.label, field.span}, fresh()}}, nullptr,
                            node.span);
        };
        Type* part = known->is(Tag::Record) ? known->find(field.label) : nullptr;
        if (!part)
          part = shape(match, subject, Tag::Record, field.label.id(), node.span, make)->parts[0];
        pattern(*field.value, part, match);
      }
      return;
    case Kind::Variant: return variant_pattern(node.cast<Variant>(), subject, match);
    default: return constructor_pattern(node, subject, match);
  }
}

void Checker::constructor_pattern(Node& node, Type* subject, Match& match) {
  const Spine spine(node);
  const Binder* head = spine.binder();
  Type* known = unfold(subject);
  std::optional<Parts> fields;
  if (const Data* data = data_of_constructor(head)) {
    const auto make = [&] { return reader_->instantiate(*data, level_, node.span); };
    if (known->is(Tag::Data) && known->name == data->binder)
      fields = reader_->fields_of(*head, *known);
    if (!fields)
      fields = reader_->fields_of(
          *head, *shape(match, subject, Tag::Data, data->binder->id, node.span, make));
  } else if (quoted_pattern(head)) {
    Type* type = variable(*head, node.span);
    for (fields.emplace(); fields->size() < spine.arguments.size() && type->is(Tag::Function);
         type = type->parts[1]) {
      fields->push_back(type->parts[0]);
    }
    require(subject, type, node.span);
  } else if (node.is<List>() || spine.is(BuiltinId::Cons)) {
    const auto make = [&] { return types_.builtin(BuiltinId::ListType, node.span, {fresh()}); };
    if (!known->is(Tag::Builtin) || known->builtin != BuiltinId::ListType)
      known = shape(match, subject, Tag::Builtin, 0, node.span, make);
    fields = {known->parts[0], known};
  }
  for (std::size_t i = 0; i < spine.arguments.size(); ++i)
    pattern(*spine.arguments[i], fields && i < fields->size() ? (*fields)[i] : types_.error, match);
}

/// No value has both of two forms, and no test at run time could tell them apart.
void Checker::require_one_family(std::vector<Node*> column) {
  std::erase_if(column, [](Node* each) { return !test_of(each); });
  if (column.size() < 2) return;
  const Node& first = *test_of(column[0]);
  types_.budget.arrive(first.span);
  for (Node* each : column) {
    if (family_of(*test_of(each)) == family_of(first)) continue;
    diagnostics_.error(test_of(each)->span, "this pattern is for another type than an earlier one")
        .note(first.span, "the earlier one is here")
        .hint("to tell values of different types apart, give each a label, as in `#number 1`");
    return;
  }
  for (auto& [position, parts] : columns_within(column)) require_one_family(std::move(parts));
}

// Variants. What a `case` asks of a variant is known only when all its arms have been seen.

void Checker::variant_pattern(Variant& node, Type* subject, Match& match) {
  Choice*& found = match.choice_of[subject];
  Choice& choice = found ? *found : *(found = &match.choices.emplace_back(Choice{subject}));
  choice.patterns.push_back(&node);
  Member& member = choice.labels[node.label.text()];
  if (!member.type) {
    const Type* known = unfold(subject);
    Type* payload = known->is(Tag::Variant) ? known->find(node.label) : nullptr;
    member = {{node.label, node.span}, payload ? payload : fresh()};
  }
  pattern(*node.payload, member.type, match);
}

/// `column` holds the patterns that the arms have for one part of the subjects. Where none matches
/// everything, there or further out, a variant has only the labels that the arms name.
void Checker::close_column(const std::vector<Node*>& column, Match& match) {
  types_.budget.arrive(match.node->span);
  if (!std::ranges::all_of(column, limits_labels)) return;
  const Node* first = test_of(column[0]);
  if (first->is<Variant>()) match.choice_of[table_[first].type]->is_closed = true;
  for (const auto& [position, parts] : columns_within(column)) {
    // A record pattern that leaves a field out matches anything there.
    if (!first->is<Record>() || parts.size() == column.size()) close_column(parts, match);
  }
}

void Checker::require_labels(Choice& choice, const Match& match) {
  std::vector<Member> members;
  members.reserve(choice.labels.size());
  for (const auto& [text, member] : choice.labels) members.push_back(member);
  const Span span = choice.patterns.front()->span;
  choice.allowed = types_.row(Tag::Variant, members, choice.is_closed ? nullptr : types_.top, span);
  if (choice.is_closed) {
    choice.allowed->match = match.node;
    choice.allowed->is_simplified = false;
  }
  solver_.closing = match.node;
  require(choice.subject, choice.allowed, span);
  solver_.closing = nullptr;
}

/// `desugar` has judged the other cases, but could not know the labels of a variant.
void Checker::judge_coverage(Match& match) {
  // An annotation gives one part of the subjects two types, which need not have the same labels.
  if (match.has_errors || match.has_annotations) return;
  std::map<const Label*, std::vector<Symbol>> unmatched;
  for (const auto& [labels, label] : solver_.unmatched[match.node])
    unmatched[labels].push_back(label);
  for (const Choice& choice : match.choices) {
    const Type* known = unfold(choice.subject);
    const bool is_known = known->is(Tag::Variant) && !known->rest() && !known->labels.empty();
    std::vector<Symbol> labels =
        is_known ? std::vector<Symbol>() : unmatched[choice.allowed->labels.data()];
    for (const Label& each : (is_known ? known : choice.allowed)->labels)
      labels.push_back(each.name);
    if (!is_known && !choice.is_closed) {
      // One more label stands for all the others.
      std::string other = "other";
      while (choice.labels.contains(other)) other += "'";
      labels.push_back(program_.context.intern(other));
    }
    std::ranges::sort(labels, {}, &Symbol::text);
    labels.erase(std::ranges::unique(labels).begin(), labels.end());
    const std::span<const Symbol> alternatives = program_.context.arena.copy(labels);
    for (Variant* each : choice.patterns) {
      each->alternatives = alternatives;
      each->is_foreign = is_known && !known->find(each->label);
    }
  }
  warn_of_coverage(program_, *match.node);
}

}  // namespace lmf::algebraic
