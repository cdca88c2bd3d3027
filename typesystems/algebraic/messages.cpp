// An error is a value that reaches a use which it does not fit. A message shows both.
#include "checker.hpp"
#include "lmf/dialect.hpp"
#include "lmf/typing/typing.hpp"

namespace lmf::algebraic {

using syntax::BuiltinId;

namespace {

bool lies_within(Span inner, Span outer) {
  return inner && inner.begin >= outer.begin && inner.end <= outer.end;
}

bool is_builtin(const Type& type, BuiltinId id) {
  return type.is(Tag::Builtin) && type.builtin == id;
}

/// For a use whose parts are still unknown, its form says more than its type.
std::string form_of(const Type& use) {
  if (use.is(Tag::Comparable)) return "a value that can be compared";
  if (use.level == 0 || !use.parts.back()->bounds) return "";
  if (use.is(Tag::Function)) return "a function";
  if (use.is(Tag::Tuple)) return "a tuple of " + std::to_string(use.parts.size());
  if (use.is(Tag::Variant)) return "a variant";
  if (use.is(Tag::Data)) return "a value of the type " + quote(use.name->name.text());
  if (use.is(Tag::Record) && !use.rest())
    return "a record with the field " + quote(use.labels[0].name.text());
  return is_builtin(use, BuiltinId::ListType) ? "a list" : "";
}

}  // namespace

void Checker::require(Type* value, Type* use, Span where) {
  const auto step = derivation_.relate("Solve", {value, scope_}, "<:", {use, scope_});
  const std::optional<Clash> clash = solver_.constrain(value, use);
  if (!clash) return;
  const auto cause =
      derivation_.relate("Solve", {clash->value, scope_}, "<:", {clash->use, scope_});
  report(*clash, where);
  derivation_.refute();
}

void Checker::subsume(const syntax::Node& term, Type* value, Type* use, Span where) {
  derivation_.conclude(term, {value, scope_});
  const auto step = derivation_.follow(term, "Sub", {use, scope_});
  require(value, use, where);
}

void Checker::report(const Clash& clash, Span where) {
  const auto& [value, use, label] = clash;
  const std::vector<syntax::Node*> written =
      writer_.write_together({table_.solved(use), table_.solved(value)}, typing::shown_type_size);
  const std::string form = use->parts.empty() && !use->is(Tag::Comparable) ? "" : form_of(*use);
  const std::string found = quote(program_.dialect->print_type(*written[1]));
  std::string message = "expected " +
                        (form.empty() ? quote(program_.dialect->print_type(*written[0])) : form) +
                        ", found " + found;
  Span from = value->origin;
  Span to = use->origin;
  if (label && value->is(Tag::Variant)) {
    message = "the label " + quote("#" + label->name.str()) + " is not allowed here";
    from = label->origin;
  } else if (label) {
    message = found + (value->is(Tag::Tuple) ? " has no part " : " has no field ") +
              quote(label->name.text());
    to = label->origin;
  }

  // The error goes to whichever of the two is part of the term that brought them together.
  if (lies_within(from, where) && !(lies_within(to, where) && to != where)) {
    where = from;
  } else if (lies_within(to, where)) {
    where = to;
  }
  if (!reported_.emplace(where.begin, where.end, message).second) return;
  Diagnostic& error = diagnostics_.error(where, message);
  if (from && from != where) error.note(from, "the value comes from here");
  if (to && to != where) error.note(to, "it is used here");
  error.hint(hint_for(clash));
}

std::string Checker::hint_for(const Clash& clash) {
  const auto& [value, use, label] = clash;
  if (label) {
    const Type& listed = value->is(Tag::Variant) ? *use : *value;
    Suggestion suggestion(label->name.text());
    std::string names;
    for (const Label& each : listed.labels.first(std::min<std::size_t>(listed.labels.size(), 8)))
      names += (names.empty() ? "" : ", ") + quote("#" + each.name.str());
    for (const Label& each : listed.labels) suggestion.consider(each.name.text());
    if (!value->is(Tag::Variant) || names.empty()) return suggestion.hint();
    return "its use allows " + names + (listed.labels.size() > 8 ? " and others" : "");
  }
  if (use->is(Tag::Rigid) || value->is(Tag::Rigid))
    return "a variable of a signature stands for every type";
  const std::string_view spelling =
      use->origin ? program_.context.sources.text_of(use->origin) : "";
  const bool is_overloaded_elsewhere = spelling == "++" ? is_builtin(*value, BuiltinId::ListType)
                                                        : spelling == "==" || spelling == "/=" ||
                                                              spelling == "<" || spelling == "<=" ||
                                                              spelling == ">" || spelling == ">=";
  if (!is_overloaded_elsewhere || !program_.dialect->is_extensible) return "";
  const std::string other = typing::system_with(compilation_, "classes");
  return quote(spelling) + " is not overloaded here" +
         (other.empty() ? "" : ", as it is in " + other);
}

}  // namespace lmf::algebraic
