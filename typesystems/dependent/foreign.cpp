#include "foreign.hpp"

#include <algorithm>
#include <ranges>

#include "lmf/advice.hpp"
#include "lmf/pass_manager.hpp"
#include "lmf/syntax/walk.hpp"

namespace lmf::dependent {
namespace {

using namespace syntax;

/// Changes the tree as soon as it has been parsed.
class AfterParser : public Observer {
 public:
  explicit AfterParser(std::function<void(Program&)> change) : change_(std::move(change)) {}

  void after(const Stage& stage, Compilation& compilation) override {
    if (stage.role == Role::Parser && !compilation.tree->declarations.empty())
      change_(*compilation.tree);
  }

 private:
  std::function<void(Program&)> change_;
};

Node* stated_type(Program& tree, const ForeignTerm& term) {
  const Span span = term.source->type->span;
  Node* type = nullptr;
  for (const BuiltinId id : std::views::reverse(term.types))
    type = type ? tree.arrow(span, tree.call(span, id), type) : tree.call(span, id);
  return type;
}

Node* constant(Program& tree, Span span, const Value* value) {
  if (value->tag == Value::Tag::Number) return tree.make<Integer>(span, value->number);
  return tree.make<Boolean>(span, value->is(BuiltinId::True));
}

/// Gives the binders within `node` numbers that are free in `host`.
void adopt(Program& host, Node& node) {
  const auto renumber = [&](Binder* binder) {
    if (binder) binder->id = host.bind({}, {})->id;
  };
  walk(host.context, node, [&](Node& part) {
    if (part.is<Bind>()) renumber(part.cast<Bind>().binder);
    if (part.is<Lambda>()) renumber(part.cast<Lambda>().parameter.binder);
    for (const Group* group : part.is<Let>() ? part.cast<Let>().groups : std::span<Group*>()) {
      for (const Definition* each : group->definitions) renumber(each->binder);
    }
  });
}

}  // namespace

ForeignTerms::ForeignTerms(Compilation& compilation, Evaluator& evaluator)
    : compilation_(compilation), context_(compilation.context), evaluator_(evaluator) {
  evaluator.call_foreign = [this](const Global& global, std::span<Value* const> arguments) {
    return call(*global.foreign, arguments);
  };
}

Global* ForeignTerms::declare(Foreign& source, Value* type) {
  auto* term = context_.arena.make<ForeignTerm>(
      &source, &pipeline_for(source),
      context_.arena.copy(first_order_types(type, source.type->span)));
  compile(*term, Role::TypeSystem);
  Global* global = evaluator_.declare(Value::Tag::Global, nullptr, type);
  global->foreign = term;
  return global;
}

std::vector<BuiltinId> ForeignTerms::first_order_types(Value* type, Span where) {
  std::vector<BuiltinId> types;
  const auto add = [&](Value* part) {
    part = evaluator_.reduce(part);
    if (!part->is(BuiltinId::IntType) && !part->is(BuiltinId::BoolType)) {
      context_.diagnostics.error(where, "a foreign term cannot have this type")
          .hint("only `Nat`, `Bool` and first-order functions of them cross over");
      throw Rejected();
    }
    types.push_back(part->primitive);
  };
  type = evaluator_.reduce(type);
  while (type->tag == Value::Tag::Pi && type->term->passing == Passing::Explicit) {
    add(type->domain);
    type = evaluator_.reduce(evaluator_.instantiate(type, evaluator_.variable(0)));
  }
  add(type);
  return types;
}

const Pipeline& ForeignTerms::pipeline_for(const Foreign& source) {
  if (!registry_) registry_.emplace(compilation_.registry);
  const std::string name = source.syntax.str();
  const Dialect* dialect = registry_->dialects.find(name);
  if (!dialect) dialect = registry_->dialect_for("term." + name);
  if (!dialect || dialect->types_are_terms) {
    context_.diagnostics.error(source.span, "there is no other syntax " + quote(name))
        .hint("`lmf list` shows the syntaxes");
    throw Rejected();
  }
  std::optional<Pipeline> pipeline = load_pipeline(dialect->default_pipeline, *registry_, context_);
  if (!pipeline) throw Rejected();
  const auto set = [&](Option::Purpose purpose, std::string_view value) {
    const Option* option = pipeline->option_for(purpose);
    return option && pipeline->set("", option->name, value, context_.diagnostics);
  };
  const std::optional<Alternative> runner = find_alternative(compilation_, {feature::running});
  const Stage* backend = runner ? registry_->stages.find(runner->stage) : nullptr;
  if (!backend || !set(Option::Purpose::Syntax, dialect->name) ||
      !set(Option::Purpose::Term, source.code)) {
    context_.diagnostics.error(
        source.span, "the pipeline " + quote(dialect->default_pipeline) + " cannot run a term");
    throw Rejected();
  }
  std::erase_if(pipeline->steps,
                [](const auto& step) { return step.stage->role > Role::Lowering; });
  pipeline->steps.push_back({backend, Options(backend->options)});
  return pipelines_.emplace_back(std::move(*pipeline));
}

std::unique_ptr<Program> ForeignTerms::compile(const ForeignTerm& term, Role last,
                                               std::span<Value* const> arguments) {
  Pipeline pipeline = *term.pipeline;
  std::erase_if(pipeline.steps, [&](const auto& step) { return step.stage->role > last; });
  Dialect silent;
  PassManager manager(std::move(pipeline));
  manager.observe(std::make_unique<AfterParser>([&](Program& tree) {
    Node*& body = tree.declarations.back()->cast<Command>().term;
    const Span span = term.source->span;
    body = tree.make<Annotated>(span, body, stated_type(tree, term));
    for (const Value* each : arguments)
      body = tree.make<Apply>(span, body, constant(tree, span, each));
    silent = *tree.dialect;
    silent.print_result = [&](const Command& /*command*/, const Node& value) {
      result_ = value.is<Integer>() ? value.cast<Integer>().value : value.cast<Boolean>().value;
      return std::string();
    };
    if (last == Role::Backend) tree.dialect = &silent;
  }));
  Compilation inner(context_, *registry_, context_.sources.add("<foreign>", ""), compilation_.out,
                    compilation_.log);
  if (manager.run(inner)) return std::move(inner.tree);
  context_.diagnostics.error(term.source->span, last == Role::Backend
                                                    ? "this foreign term failed"
                                                    : "this foreign term does not check");
  throw Rejected();
}

Value* ForeignTerms::call(const ForeignTerm& term, std::span<Value* const> arguments) {
  if (arguments.size() + 1 != term.types.size()) return nullptr;
  Values constants(evaluator_.heap);
  for (Value* argument : arguments) {
    const Value* each = constants.emplace_back(evaluator_.reduce(argument));
    if (each->tag != Value::Tag::Number && !each->is(BuiltinId::True) &&
        !each->is(BuiltinId::False))
      return nullptr;
  }
  constexpr std::int64_t cost_of_run = 10'000;
  evaluator_.budget.spend(cost_of_run);
  compile(term, Role::Backend, constants);
  if (term.types.back() == BuiltinId::BoolType)
    return evaluator_.primitive(result_ != 0 ? BuiltinId::True : BuiltinId::False);
  if (result_ < 0) {
    context_.diagnostics.error(
        term.source->span,
        "this foreign term gives " + std::to_string(result_) + ", which is no `Nat`",
        Fault::Runtime);
    throw Rejected();
  }
  return evaluator_.number(result_);
}

Node* ForeignTerms::embed(const ForeignTerm& term) {
  Program& host = *compilation_.tree;
  const std::unique_ptr<Program> guest = compile(term, Role::TypeSystem);
  host.uses_references = host.uses_references || guest->uses_references;
  std::vector<Group*> groups;
  Node* body = nullptr;
  for (Node* declaration : guest->declarations) {
    if (declaration->is<Group>()) groups.push_back(&declaration->cast<Group>());
    if (declaration->is<Command>()) body = declaration->cast<Command>().term;
  }
  Node* whole = host.make<Let>(term.source->span, context_.arena.copy(groups), body);
  adopt(host, *whole);
  return whole;
}

}  // namespace lmf::dependent
