// The rules for definitions, and what the checker leaves to later stages.
#include <algorithm>

#include "elaborator.hpp"
#include "lmf/hm/checker.hpp"
#include "lmf/hm/constructs.hpp"
#include "lmf/pipeline.hpp"
#include "lmf/syntax/interfaces.hpp"

namespace lmf::hm {

using namespace syntax;
using namespace unification;
using Tag = Type::Tag;

namespace {

/// Whether evaluating `node` can make no reference, so that its type is safe to generalize.
bool is_value(Context& context, const Node& node) {
  context.check_stack(node.span);
  const auto all = [&](const auto& nodes) {
    return std::ranges::all_of(nodes, [&](const Node* part) { return is_value(context, *part); });
  };
  switch (node.kind) {
    case Kind::Tuple: return all(node.cast<Tuple>().elements);
    case Kind::List: return all(node.cast<List>().elements);
    case Kind::Record:
      return std::ranges::all_of(node.cast<Record>().fields, [&](const Field& field) {
        return is_value(context, *field.value);
      });
    case Kind::Variant: return is_value(context, *node.cast<Variant>().payload);
    case Kind::Annotated: return is_value(context, *node.cast<Annotated>().term);
    case Kind::Apply: {
      const Spine spine(node);
      if (spine.is(BuiltinId::Fix) && spine.arguments.size() == 1) {
        const auto* lambda = spine.arguments[0]->as<Lambda>();
        return lambda && is_value(context, *lambda->body);
      }
      return (spine.is(BuiltinId::Cons) || spine.is(BuiltinId::StreamCons) ||
              data_of_constructor(spine.binder())) &&
             all(spine.arguments);
    }
    case Kind::Let:
    case Kind::If:
    case Kind::Case:
    case Kind::Extension:
    case Kind::Project: return false;
    default: return true;
  }
}

bool goes_on_to_lower(const Compilation& compilation) {
  const auto lowers = [](const Pipeline::Step& step) { return step.stage->role == Role::Lowering; };
  return compilation.pipeline && std::ranges::any_of(compilation.pipeline->steps, lowers);
}

/// Whether the pipeline goes on to need the value of a command. A function can be run without its
/// instances, since it is only shown as one.
bool needs_instances(const Compilation& compilation, bool is_function) {
  return goes_on_to_lower(compilation) &&
         (!is_function || compilation.pipeline->can_handle(feature::exports));
}

}  // namespace

Checker::Checker(Compilation& compilation)
    : compilation_(compilation),
      program_(*compilation.tree),
      diagnostics_(compilation.context.diagnostics),
      qualifier_(compilation.registry.constructs.find(construct::constraints)) {}

void Checker::run() {
  for (Node* declaration : program_.declarations) declare(*declaration);
  declare_classes();
  earlier_errors_ = diagnostics_.error_count();
  std::vector<std::pair<Command*, Type*>> commands;
  for (Node* declaration : program_.declarations) {
    if (auto* group = declaration->as<Group>()) define(*group);
    if (auto* command = declaration->as<Command>())
      commands.emplace_back(command, infer_command(*command));
    finish_declaration(*declaration);
  }
  // Methods come last: their types are known, and they may use any definition.
  for (const auto& [declared, node] : declared_classes_) check_defaults(*declared, *node);
  for (const auto& [instance, node] : instances_) check_instance(*instance, *node);

  // Only now, because a type that was not generalized may be settled by a later use.
  for (Node* declaration : program_.declarations) {
    if (!declaration->is<Group>()) continue;
    for (Definition* each : declaration->cast<Group>().definitions)
      each->type = publish(types_[each->binder], each->binder->span, each->signature);
  }
  for (const auto& [command, type] : commands) command->type = publish(type, command->span);
  for (const auto& [fix, type] : fixed_points_)
    fix->may_be_data = expand(type)->tag != Tag::Function;
  publish_derivations();
  if (diagnostics_.error_count() > 0) return;
  if (solver_.has_theories() && goes_on_to_lower(compilation_)) erase_declarations();
  rewrites_.apply(program_);
  Elaborator(program_, classes_, overloading_, types_).run();
}

/// A signature is published as it is written.
Node* Checker::publish(Type* type, Span span, Node* signature) {
  solver_.budget.arrive(span);
  Node* published = signature ? signature : notation_.write(type);
  if (solver_.has_theories())
    program_.attached<Interfaces>().instances[published] = notation_.write_erased(type);
  return published;
}

/// `lower` reads the types of fields, synonyms and externals from their declarations.
void Checker::erase_declarations() {
  const auto erased = [&](Node* node) {
    const Theory* theory =
        node->is<Extension>() ? solver_.theory_of(node->cast<Extension>().construct) : nullptr;
    const std::optional<std::size_t> part = theory ? theory->erased_to() : std::nullopt;
    return part ? typing::WrittenLayer(*node).parts[*part] : node;
  };
  for (Node* each : program_.declarations) {
    if (each->is<Data>() || each->is<Synonym>() || each->is<External>())
      rewrite(program_.context, each, erased);
  }
}

void Checker::declare(Node& declaration) {
  const auto check_types = [&](std::span<Binder*> parameters) {
    for (const Binder* each : parameters) written_.declare_parameter(*each);
    for_each_child(declaration, Sort::Declaration, [&](Node*& part, Sort sort) {
      if (sort == Sort::Type) written_.check(part);
    });
  };
  if (const auto* data = declaration.as<Data>()) check_types(data->parameters);
  if (const auto* synonym = declaration.as<Synonym>()) check_types(synonym->parameters);
  if (declaration.is<External>()) check_types({});
}

Type* Checker::infer_command(Command& command) {
  ++level_;
  Type* type = infer(*command.term);
  --level_;
  settle_operands();
  if (wanted_.empty() || needs_instances(compilation_, expand(type)->tag == Tag::Function))
    return type;
  simplify(0);
  solver_.generalize(type, level_);
  Type* context = nullptr;
  Evidences assumed = generalize_constraints(0, context);
  if (context) overloading_.commands.emplace_back(&command, std::move(assumed));
  type = qualify(context, type);
  if (derivation_.is_on()) derive_generalization(*command.term, quantified(type));
  return type;
}

/// Those without signatures are inferred together; the others can then use them at any type.
void Checker::define(Group& group) {
  const std::size_t earlier_errors = diagnostics_.error_count();
  const std::size_t earlier_wanted = wanted_.size();
  const bool is_top_level = ++level_ == top_level;
  for (Definition* each : group.definitions) {
    if (each->signature) written_.check_scheme(each->signature);
    types_[each->binder] = each->signature ? notation_.read(*each->signature) : fresh();
    if (derivation_.is_on()) derivation_.declare(*each->binder, quantified(types_[each->binder]));
  }
  for (Definition* each : group.definitions) {
    if (!each->signature) check(*each->value, types_[each->binder]);
  }
  --level_;
  // An operand of a local definition waits for the uses of that definition to decide its type.
  if (is_top_level) settle_defaults(group);
  simplify(earlier_wanted);

  const bool generalizes = may_generalize(group);
  for (const Definition* each : group.definitions) {
    if (each->signature) continue;
    Type*& type = types_[each->binder];
    // What was inferred from faulty text would only cause more errors where it is used.
    if (diagnostics_.error_count() > earlier_errors) type = solver_.error();
    // Nothing would supply the instances for the value that is to be printed.
    const bool is_result = is_top_level && !wanted_.empty() &&
                           each->binder->name.text() == "main" &&
                           expand(type)->tag != Tag::Function;
    generalizes && !is_result ? solver_.generalize(type, level_) : solver_.restrict(type, level_);
  }
  Type* context = nullptr;
  const Evidences assumed = generalize_constraints(earlier_wanted, context);
  for (Definition* each : group.definitions) {
    if (each->signature || !context) continue;
    types_[each->binder] = qualify(context, types_[each->binder]);
    overloading_.overload(*each, assumed);
  }
  for (Definition* each : group.definitions) {
    if (each->signature) check_signed(*each);
    if (derivation_.is_on()) derive_scheme(*each);
  }
}

/// The value restriction, which only a program with references needs.
bool Checker::may_generalize(const Group& group) {
  return !program_.uses_references ||
         std::ranges::all_of(group.definitions, [&](const Definition* each) {
           return is_value(program_.context, *each->value);
         });
}

/// Gives the operands of a top-level group their default types, and notes the comparisons among
/// them.
void Checker::settle_defaults(const Group& group) {
  const std::size_t earlier = fallbacks_.size();
  for (const Wanted& each : wanted_) {
    if (resolve(each.type)->operand != Operand::Compared) continue;
    // The definitions of a group are apart in the source, so the nearest before it is its own.
    const Definition* home = std::ranges::min(group.definitions, {}, [&](const Definition* one) {
      return each.node->span.begin - one->binder->span.begin;
    });
    fallbacks_.push_back({each.of, each.node, home->binder, each.type});
  }
  settle_operands();
  for (Fallback& each : std::span(fallbacks_).subspan(earlier)) each.type = resolve(each.type);
}

void Checker::check_signed(Definition& definition) {
  Evidences assumed = check_against(*definition.value, *definition.signature);
  if (!assumed.empty()) overloading_.overload(definition, std::move(assumed));
}

/// Gives a placeholder for each constraint of `signature`.
Evidences Checker::check_against(Node& term, const Node& signature) {
  ++level_;
  Evidences assumed;
  Type* rigid = notation_.read_rigid(signature, level_);
  check(term, assume(rigid, assumed));
  --level_;
  if (derivation_.is_on()) derive_generalization(term, quantified(rigid, true));
  return assumed;
}

}  // namespace lmf::hm
