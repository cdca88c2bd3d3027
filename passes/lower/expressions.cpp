#include <algorithm>
#include <array>
#include <ranges>

#include "lmf/syntax/construct.hpp"
#include "translator.hpp"

namespace lmf::lower {

using namespace syntax;
using core::Expr;

namespace {

/// Whether evaluating `node` does nothing that could be seen.
bool is_inert(const Node& node) {
  return node.is<Integer>() || node.is<Boolean>() || node.is<String>() || node.is<Lambda>() ||
         node.is<Variable>();
}

}  // namespace

const Node& erase(const Node& node) {
  for (const Node* inner = &node;;) {
    if (const auto* annotated = inner->as<Annotated>()) {
      inner = annotated->term;
    } else if (inner->is<Lambda>() && inner->cast<Lambda>().parameter.passing == Passing::Type) {
      inner = inner->cast<Lambda>().body;
    } else if (inner->is<Apply>() && inner->cast<Apply>().passing == Passing::Type) {
      inner = inner->cast<Apply>().function;
    } else {
      return *inner;
    }
  }
}

void Bindings::add(Expr* binder, Expr** body) {
  (hole_ ? *hole_ : outermost_) = binder;
  hole_ = body;
}

void Bindings::let(Span span, core::Variable* variable, Expr* value) {
  auto* let = program_.make<core::Let>(span, variable, value);
  add(let, &let->body);
}

void Bindings::fix(Span span, const std::vector<core::Binding>& bindings) {
  auto* fix = program_.make<core::Fix>(span, program_.context.arena.copy(bindings));
  add(fix, &fix->body);
}

core::Variable* Bindings::name(std::string_view name, Expr* value) {
  core::Variable* variable = program_.fresh(name);
  let(value->span, variable, value);
  return variable;
}

Expr* Bindings::around(Expr* body) {
  add(body, nullptr);
  return outermost_;
}

Expr* Translator::value(const Node& written) {
  const Node& node = erase(written);
  const Span span = node.span;
  program_.context.check_stack(span);
  switch (node.kind) {
    case Kind::Integer: return program_.make<core::Integer>(span, node.cast<Integer>().value);
    case Kind::Boolean: return program_.truth(node.cast<Boolean>().value, span);
    case Kind::String: return program_.make<core::String>(span, node.cast<String>().value);
    case Kind::Variable:
    case Kind::Builtin:
    case Kind::Apply: return application(node);
    case Kind::Lambda: return lambda(node.cast<Lambda>());
    case Kind::Let: return let(node.cast<Let>());
    case Kind::Case: return match(node.cast<Case>());
    case Kind::List: return list(node.cast<List>());
    case Kind::Record: return record(node.cast<Record>());
    case Kind::If: {
      const auto& choice = node.cast<If>();
      const auto parts =
          values(std::array{choice.condition, choice.consequent, choice.alternative});
      return program_.branch(span, parts[0], parts[1], parts[2]);
    }
    case Kind::Tuple: {
      const std::span<Node*> elements = node.cast<Tuple>().elements;
      return program_.construct(span, program_.tuple(elements.size()), values(elements));
    }
    case Kind::Project: {
      const auto& project = node.cast<Project>();
      return program_.make<core::Project>(span, value(*project.subject), project.label,
                                          project.index);
    }
    case Kind::Variant: {
      const core::Constructor* constructor = program_.variant(node.cast<Variant>().label);
      return program_.construct(span, constructor, {value(*node.cast<Variant>().payload)});
    }
    default: refuse(node);
  }
}

void Translator::refuse(const Node& node) {
  const auto* extension = node.as<Extension>();
  tree_.context.diagnostics
      .error(node.span, "`lower` has no translation for " +
                            (extension ? extension->construct->name : std::string("this")))
      .hint("a type system or a pass before `lower` must rewrite or refuse it");
  throw Abort();
}

std::vector<Expr*> Translator::values(std::span<Node* const> nodes) {
  std::vector<Expr*> exprs;
  exprs.reserve(nodes.size());
  for (const Node* node : nodes) exprs.push_back(value(*node));
  return exprs;
}

Expr* Translator::suspended(const Node& node) {
  return erase(node).is<Lambda>() ? value(node) : delay(value(node));
}

Slot Translator::slot_for(core::Variable* variable, const Node& node) {
  return {variable, !erase(node).is<Lambda>()};
}

/// A generated binder is left for the first pattern that names the same value to replace.
core::Variable* Translator::fresh(const Binder* binder) {
  if (!binder || binder->generated) return program_.fresh("x");
  return program_.fresh(binder->name, binder);
}

Expr* Translator::read(Slot slot, Span span) {
  Expr* use = program_.use(slot.variable, span);
  return slot.delayed ? program_.make<core::Force>(span, use) : use;
}

Expr* Translator::delayed(const Node& node) {
  Expr* body = value(node);
  const auto* force = body->as<core::Force>();
  return force && force->delayed->is<core::Use>() ? force->delayed : delay(body);
}

/// `slot` as the argument of a function.
Expr* Translator::pass(Slot slot, Span span) {
  if (!is_lazy_) return read(slot, span);
  Expr* use = program_.use(slot.variable, span);
  return slot.delayed ? use : delay(use);
}

/// Makes `binder` a name for `slot`. A variable has one origin, so a second name gets its own.
void Translator::alias(const Binder* binder, Slot slot, Bindings& bindings) {
  if (slot.variable->origin) {
    core::Variable* other = fresh(binder);
    bindings.let(binder->span, other, program_.use(slot.variable, binder->span));
    slot.variable = other;
  } else {
    slot.variable->name = binder->name;
    slot.variable->origin = binder;
  }
  meanings[binder].slot = slot;
}

Expr* Translator::lambda(const Lambda& node) {
  std::vector<core::Variable*> parameters;
  const Node* body = &node;
  for (; body->is<Lambda>(); body = &erase(*body->cast<Lambda>().body)) {
    const Binder* binder = body->cast<Lambda>().parameter.binder;
    parameters.push_back(fresh(binder));
    if (binder) meanings[binder].slot = {parameters.back(), is_lazy_};
  }
  return program_.make<core::Lambda>(node.span, arena().copy(parameters), value(*body), &node);
}

Expr* Translator::let(const Let& node) {
  Bindings bindings(program_);
  for (const Group* group : node.groups) {
    if (group->recursive) {
      define_recursive(*group, bindings);
    } else {
      for (const Definition* definition : group->definitions) define(*definition, bindings);
    }
  }
  return bindings.around(value(*node.body));
}

void Translator::define(const Definition& definition, Bindings& bindings) {
  core::Variable* variable = fresh(definition.binder);
  const bool waits = is_lazy_ && !definition.eager && !erase(*definition.value).is<Lambda>();
  bindings.let(definition.binder->span, variable,
               waits ? delayed(*definition.value) : value(*definition.value));
  meanings[definition.binder].slot = {variable, waits};
}

void Translator::define_recursive(const Group& group, Bindings& bindings) {
  std::vector<core::Binding> members;
  for (const Definition* each : group.definitions) {
    members.push_back({fresh(each->binder), nullptr});
    meanings[each->binder].slot = slot_for(members.back().variable, *each->value);
  }
  for (std::size_t i = 0; i < members.size(); ++i)
    members[i].value = suspended(*group.definitions[i]->value);
  bindings.fix(group.span, members);
  for (const Definition* each : group.definitions) {
    const Slot slot = meanings[each->binder].slot;
    if (slot.delayed && (!is_lazy_ || each->eager))
      bindings.name("_", read(slot, each->binder->span));
  }
}

Expr* Translator::application(const Node& node) {
  std::vector<Operand> operands;
  const Node* head = &node;
  for (; head->is<Apply>(); head = &erase(*head->cast<Apply>().function)) {
    operands.push_back({head->cast<Apply>().argument, head->cast<Apply>().eager, head->span});
  }
  std::ranges::reverse(operands);

  const std::optional<std::size_t> arity = arity_of(*head);
  if (arity && *arity <= operands.size()) {
    const Span span = *arity == 0 ? head->span : operands[*arity - 1].span;
    return call(operation(*head, Operands(operands).first(*arity), span),
                Operands(operands).subspan(*arity));
  }
  if (const auto* variable = head->as<Variable>()) {
    return call(read(meanings[variable->binder].slot, head->span), operands);
  }
  if (const auto* builtin = head->as<Builtin>()) head = saturated(*arena().make<Builtin>(*builtin));
  return call(value(*head), operands);
}

Expr* Translator::call(Expr* function, Operands operands) {
  std::vector<Expr*> arguments;
  Span span;
  for (const Operand& operand : operands) {
    // Core evaluates all arguments before it calls. With references, the order would show.
    if (!is_lazy_ && tree_.uses_references && !is_inert(erase(*operand.node))) {
      function = program_.apply(span, function, std::exchange(arguments, {}));
    }
    span = operand.span;
    if (!is_lazy_ || !operand.eager) {
      arguments.push_back(argument(*operand.node));
      continue;
    }
    Bindings bindings(program_);
    core::Variable* callee =
        bindings.name("function", program_.apply(span, function, std::exchange(arguments, {})));
    const Slot evaluated{bindings.name("argument", value(*operand.node))};
    function =
        bindings.around(program_.apply(span, program_.use(callee, span), {pass(evaluated, span)}));
  }
  return program_.apply(span, function, arguments);
}

Expr* Translator::list(const List& node) {
  const std::vector<Expr*> elements = values(node.elements);
  Expr* result = program_.construct(node.span, program_.nil(), {});
  for (Expr* element : std::views::reverse(elements)) {
    result = program_.construct(node.span, program_.cons(), {element, result});
  }
  return result;
}

Expr* Translator::record(const Record& node) {
  std::vector<Symbol> labels;
  std::vector<Expr*> fields;
  for (const Field& field : node.fields) {
    labels.push_back(field.label);
    fields.push_back(value(*field.value));
  }
  return program_.construct(node.span, program_.record(labels), fields);
}

}  // namespace lmf::lower
