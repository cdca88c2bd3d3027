// Gradual typing: simple types, and the type `?` of values that are checked when the program runs.
#include <lmf/bidirectional/checker.hpp>
#include <lmf/plugin.hpp>
#include <lmf/syntax/entry.hpp>

#include "casts.hpp"

namespace gradual {
namespace {

using lmf::bidirectional::Expected;

constexpr const char* dynamic_type = "the type `?`";

class Gradual : public lmf::bidirectional::Checker {
 public:
  using Checker::Checker;

  void run() {
    Checker::run();
    // What is printed shows no labels.
    if (const Definition* main = default_entry(program_)) {
      const lmf::Span span = main->binder->span;
      Node* use = program_.use(main->binder, span);
      program_.declarations.push_back(
          program_.make<Command>(span, use, main->binder->name, main->type));
    }
    for (Node* declaration : program_.declarations) {
      if (auto* command = declaration->as<Command>())
        command->term = casts_.revealed(command->term, read(*command->type));
    }
  }

 private:
  /// Two types are consistent if they are equal wherever neither has a `?`.
  bool are_consistent(const Type* left, const Type* right) {
    types_.budget.spend_on_visit();
    left = expand(left);
    right = expand(right);
    if (left == dynamic_ || right == dynamic_ || are_equal(left, right)) return true;
    return have_same_shape(*left, *right) &&
           std::ranges::equal(left->parts, right->parts,
                              [&](const Type* a, const Type* b) { return are_consistent(a, b); });
  }

  /// If `e : S`, and `S` is consistent with `T`, then `e : T`, by a cast.
  bool coerce(Node& term, const Type* found, const Type* wanted) override {
    if (!are_consistent(found, wanted)) return false;
    rewrites_.add(term, [=, this](Node* node) { return casts_.cast(node, found, wanted); });
    return true;
  }

  /// What has no annotation, and gets no type from its place, is dynamic.
  const Type* assumed() override { return dynamic_; }

  /// For `lmf explain`: the rule Cast has the side condition `S ~ T`.
  std::string_view justify(const Type* found, const Type* wanted, bool holds) override {
    const auto step = derivation_.relate("Consistent", found, "~", wanted);
    if (!holds) derivation_.refute();
    return "Cast";
  }

  const Type* term_rule(Node& node, Expected expected) override {
    if (auto* call = node.as<Apply>())
      return conclude(node, application(*call, expected), expected);
    if (const auto* named = node.as<Variable>())
      return conclude(node, variable(*named->binder), expected);
    if (auto* builtin = node.as<Builtin>()) {
      builtin->may_be_data = true;
      return conclude(node, read(*lmf::typing::type_of_builtin(program_, builtin->id)), expected);
    }
    // A function whose parameter is written with another type than expected is cast as a whole.
    const auto* lambda = node.as<Lambda>();
    const Type* wanted = expected_as(expected, Tag::Function);
    if (lambda && wanted && lambda->parameter.type &&
        !are_equal(read(*lambda->parameter.type), wanted->parameter())) {
      return conclude(node, infer(node), expected);
    }
    return Checker::term_rule(node, expected);
  }

  /// If `f : A -> B` and `x : A`, then `f x : B`. A function of type `?` is taken as a `? -> ?`.
  const Type* application(Apply& node, Expected expected) {
    if (const Spine spine(node); spine.is(BuiltinId::Cons) && spine.arguments.size() == 2)
      return cons(node, expected);
    const Type* function = expand(infer(*node.function));
    if (!function->is(Tag::Function))
      function = conclude(*node.function, function, {types_.function(dynamic_, dynamic_)});
    term(*node.argument, {function->parameter(), node.function->span});
    return function->result();
  }

  /// `::` has a rule of its own. At the type `? -> [?] -> [?]`, each use would copy its tail.
  const Type* cons(Apply& node, Expected expected) {
    derivation_.name("Cons");
    auto& partial = node.function->cast<Apply>();
    const Type* wanted = expected_as(expected, BuiltinId::ListType);
    const Type* list = wanted ? term(*node.argument, expected) : infer(*node.argument);
    if (!expand(list)->is(BuiltinId::ListType))
      list = conclude(*node.argument, list, {types_.list(dynamic_)});
    const Type* element = term(*partial.argument, {expand(list)->parts[0], node.argument->span});
    table_[&partial] = types_.function(list, list);
    table_[partial.function] = types_.function(element, table_[&partial]);
    return list;
  }

  /// A pattern for a `?` matches the values that hold its form, and fails to match the others.
  void pattern_rule(Node& node, const Type* type) override {
    const Type* form = expand(type) == dynamic_ ? form_of(node) : nullptr;
    if (form) rewrites_.add(node, [=, this](Node* each) { return casts_.labelled(each, form); });
    Checker::pattern_rule(node, form ? form : type);
  }

  /// The ground type that a pattern is for; null if it is for any.
  const Type* form_of(Node& pattern) {
    if (pattern.is<Bind>() || pattern.is<Hole>() || pattern.is<Error>()) return nullptr;
    if (const auto* annotated = pattern.as<Annotated>()) {
      const Type* stated = expand(read(*annotated->type));
      return stated == dynamic_ ? nullptr : casts_.ground(stated);
    }
    if (const auto* tuple = pattern.as<Tuple>()) {
      const lmf::bidirectional::Parts parts(tuple->elements.size(), dynamic_);
      return types_.make({.tag = Tag::Tuple, .parts = parts});
    }
    const Type* type = expand(infer(*Spine(pattern).head));
    while (type->is(Tag::Function)) type = expand(type->result());
    return casts_.ground(type);
  }

  // There is no polymorphism. So that libraries work all the same, a type variable is read as `?`,
  // and so is each argument of a data type.
  const Type* read_forall(const FunctionType& quantifier) override {
    return read(*quantifier.result);
  }
  const Type* unbound(const Binder& /*name*/, lmf::Span /*where*/) override { return dynamic_; }
  const Type* make(const Layer& layer, lmf::Span origin) override {
    const Type* type = Checker::make(layer, origin);
    return type->is(Tag::Data) ? casts_.ground(type) : type;
  }

  const Type* dynamic_ = types_.make(
      {.tag = Tag::Extension, .construct = compilation_.registry.constructs.find(dynamic_type)});
  Casts casts_{program_, types_, *this, dynamic_};
};

}  // namespace
}  // namespace gradual

LMF_PLUGIN(registry) {
  using namespace gradual;
  registry.constructs.add({.name = dynamic_type, .sort = Sort::Type, .opens = "?"});
  registry.stages.add(lmf::typing::type_system(
      "gradual", "Check the types that are written, and leave those written `?` to run time",
      {dynamic_type, lmf::feature::polymorphism},
      [](lmf::Compilation& compilation, const lmf::Options& /*options*/) {
        lmf::typing::run_checker<Gradual>(compilation);
      }));
  registry.pipelines.add(
      {"gradual-eval",
       "description: Gradual types, run by the evaluator\n"
       "stages: [parse, desugar, fixify, gradual, lower, include: optimize, eval]"});
}
