// System F: the simply typed rules, with abstraction over types and application to them.
#include "lmf/bidirectional/checker.hpp"
#include "lmf/registry.hpp"
#include "lmf/syntax/walk.hpp"

namespace lmf {
namespace {

using namespace syntax;
using bidirectional::Expected;
using bidirectional::Type;

template <class Form>
Form* over_types(Node& node) {
  auto* form = node.as<Form>();
  if constexpr (std::is_same_v<Form, Apply>) {
    return form && form->passing == Passing::Type ? form : nullptr;
  } else {
    return form && form->parameter.passing == Passing::Type ? form : nullptr;
  }
}

class SystemF : public bidirectional::Checker {
 public:
  using Checker::Checker;

 private:
  const Type* term_rule(Node& node, Expected expected) override {
    const Type* forall = expected_as(expected, Type::Tag::Forall);
    if (Lambda* abstraction = over_types<Lambda>(node))
      return abstract(*abstraction, forall, expected);
    if (Apply* application = over_types<Apply>(node))
      return conclude(node, specialize(*application), expected);
    if (forall && may_omit_abstraction(node)) {
      // A new binder, since the type's own may be in scope already.
      const Type* fresh = types_.variable(program_.bind(forall->name->name, forall->name->span));
      derivation_.name("TAbs");
      term(node, expected.part(types_.instantiate(forall, fresh)));
      derivation_.assume(node, fresh);
      return expected.type;
    }
    return Checker::term_rule(node, expected);
  }

  /// If `e : T`, then `/\a -> e : forall a. T`. Each `/\` has a binder of its own, so `a` is free
  /// in nothing outside it, even where an outer variable has the same name.
  const Type* abstract(Lambda& node, const Type* forall, Expected expected) {
    const Binder* name = node.parameter.binder;
    const Type* variable = types_.variable(name);
    bind(name, variable);
    if (forall) {
      term(*node.body, expected.part(types_.instantiate(forall, variable)));
      derivation_.assume(*node.body, variable);
      return expected.type;
    }
    const Type* body = term(*node.body, {expected_as(expected, Type::Tag::Error)});
    derivation_.assume(*node.body, variable);
    return conclude(node, types_.generalize(name, body), expected);
  }

  /// If `e : forall a. T`, then `e @S : T` with `S` for `a`.
  const Type* specialize(Apply& node) {
    const Type* argument = read(*node.argument);
    if (const auto* list = node.function->as<List>(); list && list->elements.empty()) {
      derivation_.name("List");
      return table_[list] = types_.list(argument);
    }
    const Type* function = infer(*node.function);
    if (auto* builtin = node.function->as<Builtin>()) {
      builtin->may_be_data = !expand(argument)->is(Type::Tag::Function);
    }
    if (expand(function)->is(Type::Tag::Forall))
      return types_.instantiate(expand(function), argument);
    if (!function->has_error) {
      diagnostics_
          .error(node.function->span, "expected a polymorphic value, found " + show(function))
          .note(node.argument->span, "it is applied to this type");
    }
    return types_.error();
  }

  /// Whether `node` could not have a `forall` type of its own, so that a `/\` must be meant.
  bool may_omit_abstraction(Node& node) { return node.is<Lambda>() || needs_type(node); }

  /// The variables of a signature are in scope in the definition.
  void check_definition(Definition& definition, Expected expected) override {
    check_under(*definition.signature, *definition.value, expected);
  }

  void check_under(Node& signature, Node& body, Expected expected) {
    types_.budget.arrive(body.span);
    const FunctionType* quantifier = over_types<FunctionType>(signature);
    const Lambda* abstraction = over_types<Lambda>(body);
    if (!quantifier || (!abstraction && !may_omit_abstraction(body)))
      return void(term(body, expected));
    const auto step = derivation_.term(body);
    derivation_.name("TAbs");
    derivation_.conclude(expected.type);
    const Binder* name = quantifier->parameter.binder;
    const Type* variable = types_.variable(abstraction ? abstraction->parameter.binder : name);
    bind(name, variable);
    bind(variable->name, variable);
    if (abstraction) table_[abstraction] = expected.type;
    Node& inner = abstraction ? *abstraction->body : body;
    check_under(*quantifier->result, inner,
                expected.part(types_.instantiate(expected.type, variable)));
    derivation_.assume(inner, variable);
  }

  const Type* scheme_of(Node& head) override {
    if (const auto* named = head.as<Variable>()) {
      return read(*typing::declared_type(program_, *named->binder));
    }
    head.cast<Builtin>().may_be_data = true;
    return read(*typing::type_of_builtin(program_, head.cast<Builtin>().id));
  }
};

}  // namespace

void register_systemf(Registry& registry) {
  registry.stages.add(typing::type_system(
      "systemf", "Check System F: explicit, impredicative polymorphism of any rank",
      {feature::polymorphism, feature::explicit_types, feature::records, feature::variants,
       feature::as_patterns, feature::quoted_patterns},
      [](Compilation& compilation, const Options& /*options*/) {
        typing::run_checker<SystemF>(compilation);
      }));
}

}  // namespace lmf
