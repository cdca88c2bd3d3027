// The rules for definitions and terms.
#include <algorithm>

#include "checker.hpp"
#include "constructs.hpp"
#include "lmf/pipeline.hpp"
#include "lmf/syntax/walk.hpp"
#include "lmf/typing/typing.hpp"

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

/// Whether the pipeline goes on to need the value of a command. A function can be run without its
/// instances, since it is only shown as one.
bool needs_instances(const Compilation& compilation, bool is_function) {
  const Pipeline* pipeline = compilation.pipeline;
  const auto lowers = [](const Pipeline::Step& step) { return step.stage->role == Role::Lowering; };
  return pipeline && std::ranges::any_of(pipeline->steps, lowers) &&
         (!is_function || pipeline->can_handle(feature::exports));
}

}  // namespace

Checker::Checker(Compilation& compilation)
    : compilation_(compilation),
      program_(*compilation.tree),
      diagnostics_(compilation.context.diagnostics) {}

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
    for (Definition* each : declaration->cast<Group>().definitions) {
      each->type =
          each->signature ? each->signature : publish(types_[each->binder], each->binder->span);
    }
  }
  for (const auto& [command, type] : commands) command->type = publish(type, command->span);
  for (const auto& [fix, type] : fixed_points_)
    fix->may_be_data = expand(type)->tag != Tag::Function;
  if (diagnostics_.error_count() == 0) elaborate(program_, classes_, overloading_, types_);
}

Node* Checker::publish(Type* type, Span span) {
  solver_.budget.arrive(span);
  return notation_.write(type);
}

// Definitions.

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
  return qualify(context, type);
}

/// Those without signatures are inferred together; the others can then use them at any type.
void Checker::define(Group& group) {
  const std::size_t earlier_errors = diagnostics_.error_count();
  const std::size_t earlier_wanted = wanted_.size();
  const bool is_top_level = ++level_ == top_level;
  for (Definition* each : group.definitions) {
    if (each->signature) written_.check_scheme(each->signature);
    types_[each->binder] = each->signature ? notation_.read(*each->signature) : fresh();
  }
  for (Definition* each : group.definitions) {
    if (!each->signature) check(*each->value, types_[each->binder]);
  }
  --level_;
  // An operand of a local definition waits for the uses of that definition to decide its type.
  if (is_top_level) {
    const bool has_default = std::ranges::any_of(wanted_, [](const Wanted& each) {
      return resolve(each.type)->operand == Operand::Compared;
    });
    for (const Definition* each : group.definitions) has_default_[each->binder] = has_default;
    settle_operands();
  }
  simplify(earlier_wanted);

  const auto is_safe = [&](const Definition* each) {
    return is_value(program_.context, *each->value);
  };
  const bool generalizes =
      !program_.uses_references || std::ranges::all_of(group.definitions, is_safe);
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
  }
}

void Checker::check_signed(Definition& definition) {
  Evidences assumed = check_against(*definition.value, *definition.signature);
  if (!assumed.empty()) overloading_.overload(definition, std::move(assumed));
}

/// Gives a placeholder for each constraint of `signature`.
Evidences Checker::check_against(Node& term, const Node& signature) {
  ++level_;
  Evidences assumed;
  check(term, assume(notation_.read_rigid(signature, level_), assumed));
  --level_;
  return assumed;
}

// Terms.

Type* Checker::type_by_rule(Node& node) {
  solver_.budget.arrive(node.span);
  switch (node.kind) {
    case Kind::Error: return solver_.error();
    case Kind::Integer: return number(node.cast<Integer>());
    case Kind::Boolean: return solver_.builtin(node.span, BuiltinId::BoolType);
    case Kind::String: return solver_.builtin(node.span, BuiltinId::StringType);
    case Kind::Variable: return instantiate(scheme_of(*node.cast<Variable>().binder), node);
    case Kind::Builtin: return builtin(node.cast<Builtin>());
    case Kind::Project: return projection(node.cast<Project>());
    case Kind::Annotated: return annotated(node.cast<Annotated>());
    case Kind::Extension: return update(node.cast<Extension>());
    default: {
      Type* type = fresh();
      check(node, type);
      return type;
    }
  }
}

void Checker::check(Node& node, Type* expected) {
  solver_.budget.arrive(node.span);
  types_[&node] = expected;
  switch (node.kind) {
    case Kind::Lambda: return lambda(node.cast<Lambda>(), expected);
    case Kind::Apply: return application(node.cast<Apply>(), expected);
    case Kind::If: return conditional(node.cast<If>(), expected);
    case Kind::Case: return match(node.cast<Case>(), expected);
    case Kind::Let:
      for (Group* group : node.cast<Let>().groups) define(*group);
      return check(*node.cast<Let>().body, expected);
    case Kind::Tuple:
    case Kind::List: return collection(node, expected, &Checker::check);
    case Kind::Record:
      record(node.cast<Record>(), expected, nullptr, &Checker::check);
      return sort_by_label(node.cast<Record>().fields);
    case Kind::Variant: {
      const auto& variant = node.cast<Variant>();
      return check(*variant.payload, member(node, expected, Tag::Variant, variant.label));
    }
    default: return require(node, expected, infer(node));
  }
}

Type* Checker::scheme_of(const Binder& binder) {
  Type*& type = types_[&binder];
  if (type || !binder.declaration) return type ? type : solver_.error();
  if (!use_of(binder.declaration, construct::built_in_classes))
    return type = notation_.read(*typing::declared_type(program_, binder));
  // It is `show`, the one built-in method that has no operator.
  Type* shown = solver_.variable(generic);
  Type* text = solver_.builtin({}, BuiltinId::StringType);
  return type = qualify(constraint(classes_.show, shown), solver_.function({}, shown, text));
}

Type* Checker::annotated(Annotated& node) {
  written_.check_scheme(node.type);
  const Evidences assumed = check_against(*node.term, *node.type);
  Type* type = instantiate(notation_.read(*node.type), node);
  // This is the term's only use, so what it assumes is what this use supplies.
  for (std::size_t i = 0; i < assumed.size(); ++i)
    assumed[i]->meaning = overloading_.uses[&node][i];
  return type;
}

Type* Checker::builtin(Builtin& node) {
  if (Type* type = operator_type(node)) return type;
  Type*& scheme = builtins_[static_cast<std::size_t>(node.id)];
  if (!scheme) {
    scheme = notation_.read(*typing::type_of_builtin(program_, node.id));
    Solver::make_template(scheme);
    if (node.id == BuiltinId::Same) scheme->parts[0]->needs_equality = true;
  }
  Type* type = solver_.instantiate(scheme, level_, node.span);
  if (node.id == BuiltinId::Fix) fixed_points_.emplace_back(&node, type->parts[1]);
  return type;
}

Type* Checker::number(const Integer& node) {
  if (node.is_word) return solver_.builtin(node.span, BuiltinId::WordType);
  return program_.dialect->is_extensible ? operand(Operand::Number, node.span)
                                         : solver_.builtin(node.span, BuiltinId::IntType);
}

/// `type` as a function type, making it one if it is still unknown; null if it is none.
Type* Checker::as_function(Type* type, Span origin) {
  type = expand(type);
  if (type->tag == Tag::Error) return solver_.function(origin, type, type);
  if (type->tag != Tag::Variable) return type->tag == Tag::Function ? type : nullptr;
  Type* function = solver_.function(origin, fresh(), fresh());
  return solver_.unify(type, function) ? nullptr : function;
}

void Checker::lambda(Lambda& node, Type* expected) {
  Type* wanted = as_function(expected, node.span);
  Type* function = wanted ? wanted : solver_.function(node.span, fresh(), fresh());
  Type* parameter = function->parts[0];
  if (Node*& annotation = node.parameter.type) {
    written_.check(annotation);
    parameter = notation_.read(*annotation);
    require(*annotation, function->parts[0], parameter);
  }
  if (node.parameter.binder) types_[node.parameter.binder] = parameter;
  check(*node.body, function->parts[1]);
  if (!wanted) require(node, expected, function);
}

void Checker::application(Apply& node, Type* expected) {
  const Spine spine(node);
  Node& head = *spine.head;
  Type* const whole = infer(head);
  // Solving an unknown result first, while its type is small, keeps nested calls linear.
  if (const Type* goal = expand(expected);
      goal->tag == Tag::Variable && goal->operand == Operand::None) {
    if (Type* result = result_after(whole, spine.arguments.size())) solver_.unify(expected, result);
  }
  const Spine* const outer = std::exchange(call_, &spine);
  Type* type = whole;
  for (std::size_t i = 0; i < spine.arguments.size(); ++i) {
    const Type* function = as_function(type, node.span);
    if (!function) {
      report_surplus(spine, whole, i);
      function = as_function(solver_.error(), {});
    }
    check(*spine.arguments[i], function->parts[0]);
    type = results_.emplace_back(function->parts[1]);
  }
  call_ = outer;
  require(node, expected, type);
  // The partial applications, from the outermost in.
  for (Node* call = &node; call != &head; call = call->cast<Apply>().function) {
    types_[call] = results_.back();
    results_.pop_back();
  }
}

/// Null unless `type` is already known to take `count` arguments.
Type* Checker::result_after(Type* type, std::size_t count) {
  for (; count > 0; --count, type = type->parts[1]) {
    type = expand(type);
    if (type->tag != Tag::Function) return nullptr;
  }
  return type;
}

void Checker::conditional(If& node, Type* expected) {
  const Span keyword{node.span.begin, node.span.begin + 2};
  check(*node.condition, solver_.builtin(keyword, BuiltinId::BoolType));
  check(*node.consequent, expected);
  check(*node.alternative, expected);
}

/// A tuple or a list, as a term or as a pattern.
void Checker::collection(Node& node, Type* expected, void (Checker::*element)(Node&, Type*)) {
  const bool is_list = node.is<List>();
  const std::span<Node*> elements =
      is_list ? node.cast<List>().elements : node.cast<Tuple>().elements;
  std::vector<Type*> parts(is_list ? 1 : elements.size());
  std::ranges::generate(parts, [&] { return fresh(); });
  Type* type = is_list ? solver_.builtin(node.span, BuiltinId::ListType, {parts[0]})
                       : solver_.compound(Tag::Tuple, node.span, parts);
  const bool fits = !solver_.unify(expected, type);
  for (std::size_t i = 0; i < elements.size(); ++i)
    (this->*element)(*elements[i], parts[is_list ? 0 : i]);
  if (!fits) require(node, expected, type);
}

// Records and variants.

/// A type with an unknown under the label of each field, and then `rest` unless that is null.
Type* Checker::row(Tag tag, Span origin, std::span<const Field> fields, Type* rest) {
  std::vector<Symbol> labels;
  std::vector<Type*> parts;
  for (const Field& field : fields) {
    labels.push_back(field.label);
    parts.push_back(fresh());
  }
  if (rest) parts.push_back(rest);
  return solver_.compound({.form = tag, .labels = labels}, origin, parts);
}

/// A record, as a term or as a pattern.
void Checker::record(Record& node, Type* expected, Type* rest,
                     void (Checker::*field)(Node&, Type*)) {
  Type* type = row(Tag::Record, node.span, node.fields, rest);
  // Unifying gives `type` a new list of parts, in another order.
  const std::span<Type*> parts = type->parts;
  const bool fits = !solver_.unify(expected, type);
  for (std::size_t i = 0; i < node.fields.size(); ++i)
    (this->*field)(*node.fields[i].value, parts[i]);
  if (!fits) require(node, expected, type);
}

/// What `type`, which must be a record or a variant as `tag` says, has under `label`.
Type* Checker::member(const Node& node, Type* type, Tag tag, Symbol label) {
  if (expand(type)->tag == tag) {
    if (Type* found = solver_.member(expand(type), label, node.span)) return found;
    report_no_label(node, type, label);
    return solver_.error();
  }
  const Field only{label, node.span, nullptr};
  Type* open = row(tag, node.span, {&only, 1}, fresh());
  if (tag == Tag::Record) {
    require(*node.cast<Project>().subject, open, type);
  } else {
    require(node, type, open);
  }
  return expand(type)->tag == tag ? open->parts[0] : solver_.error();
}

Type* Checker::projection(Project& node) {
  if (node.label) return member(node, infer(*node.subject), Tag::Record, node.label);
  Type* subject = expand(infer(*node.subject));
  if (subject->tag == Tag::Tuple && node.index < subject->parts.size())
    return subject->parts[node.index];
  if (subject->tag != Tag::Error) {
    diagnostics_.error(node.span, "expected a tuple with a part " + std::to_string(node.index) +
                                      ", found " + notation_.show(subject));
  }
  return solver_.error();
}

/// `{r with x = e} : {x : B | rest}`, if `r : {x : A | rest}` and `e : B`.
Type* Checker::update(Extension& node) {
  Node& subject = *node.parts[0].node;
  auto* changes = node.parts[1].node->as<Record>();
  Type* before = infer(subject);
  if (!changes) return solver_.error();
  Type* rest = fresh();
  require(subject, row(Tag::Record, changes->span, changes->fields, rest), before);
  const Type* given = solver_.flatten(expand(infer(*changes)));
  std::vector<Type*> parts(given->parts.begin(), given->parts.end());
  parts.push_back(rest);
  overloading_.uses[&node] = {};
  return solver_.compound({.form = Tag::Record, .labels = given->labels}, node.span, parts);
}

}  // namespace lmf::hm
