// From a name to its binder, and the error for a name that has none.
#include "lmf/dialect.hpp"
#include "lmf/registry.hpp"
#include "mistakes.hpp"
#include "resolver.hpp"

namespace lmf::desugar {

using namespace syntax;
using Origin = Scope::Origin;

Node* Resolver::look_up(Scope& scope, Variable& variable) {
  if (variable.binder) return &variable;
  if (variable.qualifier) return look_up_qualified(scope, variable);
  const Scope::Entry& entry = scope.find(variable.name);
  if (entry.rival) {
    const std::string name = variable.name.str();
    context_.diagnostics
        .error(variable.span, quote(name) + " is ambiguous: both " +
                                  quote(entry.rival->module.text()) + " and " +
                                  quote(entry.binder->module.text()) + " export it")
        .hint("qualify it, as in " +
              quote(entry.binder->module.str() + "." + entry.binder->name.str()));
    return error(variable.span);
  }
  if (const auto found = stand_ins.find(entry.binder); found != stand_ins.end()) {
    const auto* meaning = found->second->as<Builtin>();
    return meaning ? program_.call(variable.span, meaning->id) : error(variable.span);
  }
  variable.binder = entry.binder;
  if (entry.binder) return &variable;
  const std::optional<BuiltinId> builtin = fallbacks_[variable.name].builtin;
  if (builtin && &scope == (is_type(*builtin) ? &types : &values)) {
    return program_.make<Builtin>(variable.span, *builtin);
  }
  const Fallback& fallback = fallbacks_[variable.name];
  if (!fallback.lost) variable.binder = &scope == &values ? fallback.value : fallback.type;
  return variable.binder ? &variable : unknown(scope, variable);
}

Binder* Resolver::find_qualified(const Scope& scope, const Variable& variable) {
  for (const Interface* module :
       (variable.is_hygienic ? hygienic : qualified)[variable.qualifier]) {
    const auto& binders = (&scope == &values ? module->values : module->types).binders;
    if (const auto found = binders.find(variable.name); found != binders.end())
      return found->second;
  }
  return nullptr;
}

Node* Resolver::look_up_qualified(const Scope& scope, Variable& variable) {
  const Scope::Entry& record = values.find(variable.qualifier);
  if (&scope == &values && record.binder && record.origin == Origin::Local &&
      !is_capitalized(variable.name) && !variable.is_hygienic) {
    const auto length = static_cast<std::uint32_t>(variable.qualifier.text().size());
    const Span subject{variable.span.begin, variable.span.begin + length};
    return program_.make<Project>(variable.span, program_.use(record.binder, subject),
                                  variable.name);
  }
  variable.binder = find_qualified(scope, variable);
  if (variable.binder) return &variable;
  if (variable.is_hygienic && hygienic[variable.qualifier].empty() && !expects_unknown_names) {
    context_.diagnostics.error(variable.span,
                               "this construct uses " + quote(variable.qualifier.text()) +
                                   ", which is not among its `imports`",
                               Fault::Command);
    return error(variable.span);
  }
  if (expects_unknown_names || fallbacks_[variable.name].lost) return error(variable.span);
  Suggestion suggestion(variable.name.text());
  if (may_suggest()) {
    for (const Interface* module : qualified[variable.qualifier]) {
      for (const Symbol name : (&scope == &values ? module->values : module->types).order)
        suggestion.consider(name.text());
    }
  }
  context_.diagnostics
      .error(variable.span,
             quote(variable.qualifier.text()) + " does not export " + quote(variable.name.text()))
      .hint(suggestion.hint());
  return error(variable.span);
}

/// What tells more than a name that is spelled alike.
std::string Resolver::hint_for_unknown(const Variable& variable, bool wants_type) {
  if ((wants_type ? values : types).find(variable.name).binder)
    return wants_type ? "this is a constructor, not a type" : "this is a type, not a value";
  if (!program_.dialect->is_extensible || !may_suggest()) return "";
  if (match_ && !wants_type && is_defined_by_where(*match_, variable.name)) {
    return "a `where` is in scope only in its own clause, and not after `if`; a guard that needs "
           "it is written `f x | c = a where ...`";
  }
  const Scope::Entry& recursive = values.find(context_.intern("rec"));
  if (recursive.binder && recursive.origin == Origin::Local)
    return "`let rec` defines a function called `rec`; write `let`, which is recursive as it is";
  if (values.find(context_.intern("newtype")).binder && is_capitalized(variable.name))
    return "there is no `newtype`, so that line defines a function; write `data Age = Age Int`";
  std::string hint = library ? import_hint(*library, variable.name.str(), wants_type) : "";
  return hint.empty() ? foreign_name_hint(variable.name.text(), wants_type) : hint;
}

Node* Resolver::unknown(Scope& scope, const Variable& variable) {
  if (expects_unknown_names || fallbacks_[variable.name].lost) return error(variable.span);
  const bool wants_type = &scope != &values;
  Suggestion suggestion(variable.name.text());
  if (may_suggest()) {
    scope.suggest_to(suggestion);
    for (const auto& [name, id] : program_.dialect->predefined) {
      if (&scope == (is_type(id) ? &types : &values)) suggestion.consider(name);
    }
  }
  std::string what = wants_type ? "type" : "name";
  std::string hint;
  if (wants_type && !is_capitalized(variable.name)) {
    what = "type variable";
    hint = "a declared type can use only its own parameters";
    if (std::string other = foreign_name_hint(variable.name.text(), true); !other.empty())
      hint = std::move(other);
  } else {
    hint = hint_for_unknown(variable, wants_type);
  }
  context_.diagnostics.error(variable.span, "unknown " + what + " " + quote(variable.name.text()))
      .hint(suggestion.hint())
      .hint(hint);
  return error(variable.span);
}

}  // namespace lmf::desugar
