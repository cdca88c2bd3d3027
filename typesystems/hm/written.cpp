#include "lmf/hm/written.hpp"

#include <algorithm>

#include "lmf/hm/constructs.hpp"
#include "lmf/syntax/walk.hpp"

namespace lmf::hm {

using namespace syntax;

bool is_class(const Binder* name) {
  return name && (use_of(name->declaration, construct::classes) ||
                  use_of(name->declaration, construct::built_in_classes));
}

void sort_by_label(std::span<Field> fields) {
  std::ranges::sort(fields, {}, [](const Field& field) { return field.label.text(); });
}

void WrittenTypes::check_scheme(Node*& type) {
  const Qualified scheme(*type);
  Node** body = &type;
  while (*body != scheme.body) {
    body = (*body)->is<FunctionType>() ? &(*body)->cast<FunctionType>().result
                                       : &(*body)->cast<Extension>().parts[1].node;
  }
  check(*body);
  const auto is_sound = [&](Node* each) {
    return check_assumption(*each, scheme.variables, **body);
  };
  if (std::ranges::count_if(scheme.constraints, is_sound) < std::ssize(scheme.constraints))
    type = program_.make<Error>(type->span);
}

void WrittenTypes::check(Node*& type) {
  program_.context.check_stack(type->span);
  bool is_sound = true;
  const Node* head = type;
  while (head->is<Apply>()) head = head->cast<Apply>().function;
  const Binder* name = head->is<Variable>() ? head->cast<Variable>().binder : nullptr;
  if (is_class(name)) {
    error(type->span, quote(name->name.text()) + " is a class, not a type")
        .hint("a constraint comes before `=>`, as in " +
              quote(name->name.str() + " a => a -> Bool"));
    is_sound = false;
  } else if (use_of(type, construct::constraints)) {
    error(type->span, "a constraint cannot stand here")
        .hint("put it at the front of the signature of a definition");
    is_sound = false;
  } else if (name && !name->declaration) {
    is_sound = note_usage(*name, {type->span});
  } else if (auto* record = type->as<RecordType>()) {
    is_sound = check_row(*type, record->fields, record->rest);
  } else if (auto* variant = type->as<VariantType>()) {
    is_sound = check_row(*type, variant->fields, variant->rest);
  } else {
    for_each_child(*type, [&](Node*& part) { check(part); });
  }
  if (!is_sound) type = program_.make<Error>(type->span);
}

bool WrittenTypes::check_row(const Node& row, std::span<Field> fields, const Node* rest) {
  sort_by_label(fields);
  Usage usage{row.span, row.kind};
  for (Field& field : fields) {
    check(field.value);
    usage.labels.push_back(field.label);
  }
  if (!rest || !rest->is<Variable>()) return !rest;
  usage.span = rest->span;
  return note_usage(*rest->cast<Variable>().binder, std::move(usage));
}

/// A variable that always follows the same labels can never bring one of them in a second time.
bool WrittenTypes::note_usage(const Binder& variable, Usage usage) {
  const Usage& first = usages_.try_emplace(&variable, usage).first->second;
  if (first.within == usage.within && first.labels == usage.labels) return true;
  const std::string name = quote(variable.name.text());
  if (first.is_parameter) {
    error(usage.span, name + " is a parameter, so it stands for a type and not for more labels")
        .hint("write the open type in each signature, as in `{x : Int | r} -> Int`");
  } else if (first.within == usage.within) {
    error(usage.span, name + " follows other labels here than where it is first used")
        .note(first.span, "it is first used here")
        .hint("give each set of labels a variable of its own");
  } else {
    const auto meaning = [](const Usage& each) {
      return each.within == Kind::Variable     ? "a type"
             : each.within == Kind::RecordType ? "the other fields of a record"
                                               : "the other labels of a variant";
    };
    error(usage.span,
          name + " stands for " + meaning(first) + ", so it cannot stand for " + meaning(usage))
        .note(first.span, "it is first used here");
  }
  return false;
}

void WrittenTypes::declare_parameter(const Binder& parameter) {
  usages_[&parameter] = {.span = parameter.span, .is_parameter = true};
}

bool WrittenTypes::check_constraint(Node& constraint) {
  const Spine spine(constraint);
  if (spine.head->is<Error>()) return false;
  if (!is_class(spine.binder())) {
    error(constraint.span, "expected a class and its type, as in `Eq a`");
    return false;
  }
  if (spine.arguments.size() != 1) {
    error(constraint.span, "a class is applied to one type")
        .hint(spine.arguments.empty()
                  ? ""
                  : "put a type with arguments in parentheses, as in `Eq (Maybe a)`");
    return false;
  }
  Node*& type = constraint.cast<Apply>().argument;
  check(type);
  return !type->is<Error>();
}

bool WrittenTypes::check_assumption(Node& constraint, const std::vector<const Binder*>& variables,
                                    Node& body) {
  if (!check_constraint(constraint)) return false;
  const auto* variable = constraint.cast<Apply>().argument->as<Variable>();
  if (!variable || std::ranges::count(variables, variable->binder) == 0) {
    error(constraint.span, "a constraint must be on one of this declaration's own type variables")
        .hint("write `Eq a => [a] -> Bool`, from which `Eq [a]` follows");
    return false;
  }
  if (mentions(body, variable->binder)) return true;
  error(constraint.span, "this constraint is ambiguous: the type after it has no " +
                             quote(variable->name.text()) + ", so no use could choose an instance");
  return false;
}

/// A part with an error may have mentioned it.
bool WrittenTypes::mentions(Node& type, const Binder* variable) {
  bool found = false;
  walk(program_.context, type, [&](const Node& part) {
    found = found || part.is<Error>() ||
            (part.is<Variable>() && part.cast<Variable>().binder == variable);
  });
  return found;
}

Diagnostic& WrittenTypes::error(Span span, std::string message) {
  if (!reported_.emplace(span.begin, span.end).second) return repeated_ = {};
  return program_.context.diagnostics.error(span, std::move(message));
}

}  // namespace lmf::hm
