// The rules for definitions and terms.
#include <algorithm>

#include "checker.hpp"
#include "lmf/pipeline.hpp"
#include "lmf/syntax/interfaces.hpp"
#include "lmf/syntax/walk.hpp"
#include "lmf/typing/typing.hpp"

namespace lmf::algebraic {

using namespace syntax;

Checker::Checker(Compilation& compilation)
    : compilation_(compilation),
      program_(*compilation.tree),
      diagnostics_(compilation.context.diagnostics) {}

void Checker::run() {
  reader_.emplace(program_, types_);
  for (Node* declaration : program_.declarations) {
    if (auto* command = declaration->as<Command>()) check_command(*command);
    if (auto* group = declaration->as<Group>()) {
      define(*group);
      for (Definition* each : group->definitions) publish(*each);
    }
    finish_declaration();
  }
  derivation_.publish(
      [&](const Binder& name) {
        return table_[&name].scope ? std::optional(table_[&name]) : std::nullopt;
      },
      [&](std::span<const Table::Entry> entries) { return table_.write_together(entries); });
  rewrites_.apply(program_);
}

// Definitions.

/// Those without signatures are inferred together; the others can then use them at any type.
void Checker::define(Group& group) {
  const std::size_t earlier_errors = diagnostics_.error_count();
  Scope* const outer = scope_;
  const Level kept = level_++;
  for (const Definition* each : group.definitions) {
    types_.budget.arrive(each->binder->span);
    table_[each->binder] = {.scope = &scopes_.emplace_back(Scope{outer, level_})};
    if (each->signature) {
      schemes_[each->binder] = {reader_->instantiate(*each->signature, level_), kept};
    } else if (group.recursive) {
      schemes_[each->binder] = {fresh(), all_levels};
      derivation_.declare(*each->binder, {schemes_[each->binder].type, table_[each->binder].scope});
    }
  }
  Parts inferred;
  for (const Definition* each : group.definitions) {
    if (each->signature) continue;
    Scope* scope = scope_ = table_[each->binder].scope;
    scope->inferred = inferred.emplace_back(term(*each->value, schemes_[each->binder].type));
  }
  if (inferred.size() > 1) shorten_chains(types_, inferred, kept);
  for (const Definition* each : group.definitions) {
    if (each->signature) continue;
    Scope& scope = *table_[each->binder].scope;
    types_.budget.arrive(each->binder->span);
    // What was inferred from faulty text would only cause more errors where it is used.
    schemes_[each->binder] = scope.scheme = diagnostics_.error_count() > earlier_errors
                                                ? Scheme{types_.error}
                                                : simplify(types_, solver_, {scope.inferred, kept});
  }
  for (Definition* each : group.definitions) {
    if (each->signature) check_signed(*each);
    if (diagnostics_.error_count() > earlier_errors) continue;
    const auto step = derivation_.follow(*each->value, "Gen", table_[each->binder]);
  }
  --level_;
  scope_ = outer;
}

/// The value's type is below the signature, whatever the variables of that stand for.
void Checker::check_signed(Definition& definition) {
  scope_ = table_[definition.binder].scope;
  scope_->rigid = reader_->read_rigid(*definition.signature, level_);
  term(*definition.value, scope_->rigid);
}

void Checker::check_command(Command& command) {
  Scope& scope = *(scope_ = &scopes_.emplace_back(Scope{nullptr, level_ + 1}));
  ++level_;
  scope.inferred = term(*command.term);
  --level_;
  scope_ = nullptr;
  scope.scheme = simplify(types_, solver_, {scope.inferred, 0});
  command.type = writer_.publish(scope.scheme.type);
  offer(command.type, scope.scheme);
}

void Checker::publish(Definition& definition) {
  types_.budget.arrive(definition.binder->span);
  const Scheme scheme = schemes_[definition.binder];
  definition.type = definition.signature ? definition.signature : writer_.publish(scheme.type);
  if (!definition.binder->module) offer(definition.type, scheme);
}

/// Other languages have no unions or intersections, so they get an instance without them.
void Checker::offer(const Node* published, Scheme scheme) {
  if (!compilation_.pipeline || !compilation_.pipeline->can_handle(feature::exports)) return;
  bool is_plain = true;
  walk(program_.context, const_cast<Node&>(*published),
       [&](const Node& part) { is_plain = is_plain && !part.is<Extension>(); });
  if (is_plain) return;
  program_.attached<Interfaces>().instances[published] =
      writer_.publish(plain_instance(types_, solver_, scheme));
}

void Checker::finish_declaration() {
  for (Match& each : matches_) judge_coverage(each);
  for (const auto& [fix, type] : fixed_points_) {
    const auto meets_function = [&, point = type](Tag how) {
      return std::ranges::count(types_.members(point, how, {0}), Tag::Function, &Type::tag) > 0;
    };
    fix->may_be_data = !meets_function(Tag::Union) && !meets_function(Tag::Intersection);
  }
  matches_.clear();
  fixed_points_.clear();
  solver_.forget();
  types_.forget_shared();
}

// Terms.

Type* Checker::note(const Node& node, Type* type) {
  table_[&node] = {type, scope_};
  return type;
}

void Checker::bind(const Binder& binder, Type* type) {
  schemes_[&binder] = {type, all_levels};
  table_[&binder] = {type, scope_};
}

Type* Checker::instantiate(Scheme scheme) {
  Types::Copies copies;
  return types_.copy(scheme.type, scheme.kept, level_, copies);
}

Type* Checker::term(Node& node, Type* expected) {
  types_.budget.arrive(node.span);
  const auto step = derivation_.term(node);
  Type* type = term_rule(node, expected);
  derivation_.conclude({expected ? expected : type, scope_});
  return note(node, type);
}

Type* Checker::term_rule(Node& node, Type* expected) {
  switch (node.kind) {
    case Kind::Lambda: return lambda(node.cast<Lambda>(), expected);
    case Kind::Case: return match(node.cast<Case>(), expected);
    case Kind::Let:
      for (Group* group : node.cast<Let>().groups) define(*group);
      return term(*node.cast<Let>().body, expected);
    case Kind::If: {
      const auto& branch = node.cast<If>();
      term(*branch.condition, types_.builtin(BuiltinId::BoolType, branch.condition->span));
      return types_.combine(
          Tag::Union, {term(*branch.consequent, expected), term(*branch.alternative, expected)});
    }
    default: break;
  }
  Type* type = value_rule(node);
  if (expected) subsume(node, type, expected, node.span);
  return type;
}

Type* Checker::value_rule(Node& node) {
  const auto each_of = [&](std::span<Node*> elements) {
    Parts parts;
    for (Node* each : elements) parts.push_back(term(*each));
    return parts;
  };
  switch (node.kind) {
    case Kind::Integer: return types_.builtin(BuiltinId::IntType, node.span);
    case Kind::Boolean: return types_.builtin(BuiltinId::BoolType, node.span);
    case Kind::String: return types_.builtin(BuiltinId::StringType, node.span);
    case Kind::Variable: return use_of(node.cast<Variable>());
    case Kind::Builtin: return builtin(node.cast<Builtin>());
    case Kind::Apply: return application(node.cast<Apply>());
    case Kind::Record: return record(node.cast<Record>(), nullptr, node.span);
    case Kind::Project: return projection(node.cast<Project>());
    case Kind::Extension: return update(node.cast<Extension>());
    case Kind::Annotated: return annotated(node.cast<Annotated>());
    case Kind::Tuple: {
      const Parts parts = each_of(node.cast<Tuple>().elements);
      return types_.make({.tag = Tag::Tuple, .origin = node.span, .parts = parts});
    }
    case Kind::List:
      return types_.builtin(BuiltinId::ListType, node.span,
                            {types_.combine(Tag::Union, each_of(node.cast<List>().elements))});
    case Kind::Variant: {
      const auto& variant = node.cast<Variant>();
      return types_.row(Tag::Variant, {{{variant.label, node.span}, term(*variant.payload)}},
                        nullptr, node.span);
    }
    default: return types_.error;
  }
}

Type* Checker::use_of(const Variable& node) {
  Type* type = variable(*node.binder, node.span);
  if (node.binder->declaration) {
    derivation_.name("Con");
  } else if (derivation_.is_on() && schemes_[node.binder].kept != all_levels &&
             table_[node.binder].scope) {
    derivation_.conclude(table_[node.binder]);
    const auto step = derivation_.follow(node, "Inst", {type, scope_});
  }
  return type;
}

Type* Checker::variable(const Binder& binder, Span use) {
  if (const Scheme scheme = schemes_[&binder]; scheme.type) return instantiate(scheme);
  if (!binder.declaration) return types_.error;
  const Node*& declared = declared_types_[&binder];
  if (!declared) declared = typing::declared_type(program_, binder);
  return reader_->instantiate(*declared, level_, use);
}

Type* Checker::builtin(Builtin& node) {
  // Every definition is generalized, which is sound only while no value can change.
  if (node.id >= BuiltinId::NewRef && node.id <= BuiltinId::WriteRef) {
    if (!std::exchange(has_refused_references_, true)) {
      typing::report_missing_feature(compilation_, node.span, "algebraic", "references",
                                     {feature::effects});
    }
    return types_.error;
  }
  if (node.id == BuiltinId::Same) {
    Type* operand = types_.atom(Tag::Comparable, node.span);
    Type* result = types_.builtin(BuiltinId::BoolType, node.span);
    return types_.function(operand, types_.function(operand, result, node.span), node.span);
  }
  const Node*& declared = builtins_[node.id];
  if (!declared) declared = typing::type_of_builtin(program_, node.id);
  Type* type = reader_->instantiate(*declared, level_, node.span);
  if (node.id == BuiltinId::Fix) fixed_points_.emplace_back(&node, type->parts[1]);
  return type;
}

/// `\x -> e : A -> B`, if `e : B` when `x : A`.
Type* Checker::lambda(Lambda& node, Type* expected) {
  Type* wanted = expected && unfold(expected)->is(Tag::Function) ? unfold(expected) : nullptr;
  const auto& [binder, annotation, passing] = node.parameter;
  Type* from = annotation ? reader_->read(*annotation) : wanted ? wanted->parts[0] : fresh();
  if (wanted && derivation_.is_on())
    derivation_.conclude({types_.function(from, wanted->parts[1], node.span), scope_});
  if (annotation && wanted) {
    const auto step = derivation_.follow(node, "Sub", {expected, scope_});
    require(wanted->parts[0], from, annotation->span);
  }
  if (binder) bind(*binder, from);
  Type* type =
      types_.function(from, term(*node.body, wanted ? wanted->parts[1] : nullptr), node.span);
  if (expected && !wanted) subsume(node, type, expected, node.span);
  return type;
}

/// `f e : B`, if `e : A` and the type of `f` is below `A -> B`.
Type* Checker::application(Apply& node) {
  Type* function = unfold(term(*node.function));
  if (function->is(Tag::Function)) {
    term(*node.argument, function->parts[0]);
    return function->parts[1];
  }
  Type* argument = term(*node.argument);
  if (function->is(Tag::Error)) return function;
  Type* result = fresh();
  subsume(*node.function, function, types_.function(argument, result, node.span), node.span);
  return result;
}

Type* Checker::record(Record& node, Type* rest, Span origin) {
  std::vector<Member> members;
  for (const auto& [label, span, value] : node.fields)
    members.push_back({{label, span}, term(*value)});
  return types_.row(Tag::Record, std::move(members), rest, origin);
}

/// `e.x : A`, if the type of `e` is below `{x : A}`.
Type* Checker::projection(Project& node) {
  Type* subject = term(*node.subject);
  const Symbol label =
      node.label ? node.label : program_.context.intern(std::to_string(node.index));
  if (Type* known = unfold(subject); known->is(Tag::Record) && known->find(label))
    return known->find(label);
  Type* field = fresh();
  subsume(*node.subject, subject,
          types_.row(Tag::Record, {{{label, node.span}, field}}, nullptr, node.span), node.span);
  return field;
}

/// `{r with x = e} : {x : B | R}`, if `e : B`, `r : R`, and `R` is below `{x : Top}`.
Type* Checker::update(Extension& node) {
  Type* before = term(*node.parts[0].node);
  derivation_.name("Update");
  auto* changes = node.parts[1].node->as<Record>();
  if (!changes) return note(*node.parts[1].node, types_.error);
  Type* after = record(*changes, before, node.span);
  std::vector<Member> members = members_of(*after);
  note(*changes, types_.row(Tag::Record, members, nullptr, changes->span));
  for (Member& each : members) each.type = types_.top;
  require(before, types_.row(Tag::Record, members, nullptr, changes->span), node.span);
  rewrites_.add(node, [this](Node* written) {
    const std::span<Part> parts = written->cast<Extension>().parts;
    return program_.call(written->span, BuiltinId::Overwrite, {parts[0].node, parts[1].node});
  });
  return after;
}

Type* Checker::annotated(Annotated& node) {
  const auto* function = node.type->as<FunctionType>();
  if (!function || function->parameter.passing != Passing::Type) {
    Type* type = reader_->read(*node.type);
    term(*node.term, type);
    return type;
  }
  ++level_;
  term(*node.term, reader_->read_rigid(*node.type, level_));
  --level_;
  return reader_->instantiate(*node.type, level_);
}

}  // namespace lmf::algebraic
