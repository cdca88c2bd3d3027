// The rules for terms.
#include <algorithm>

#include "lmf/dialect.hpp"
#include "lmf/hm/checker.hpp"
#include "lmf/hm/constructs.hpp"

namespace lmf::hm {

using namespace syntax;
using namespace unification;
using Tag = Type::Tag;

Type* Checker::infer(Node& node) {
  solver_.budget.arrive(node.span);
  const auto step = derivation_.term(node);
  Type* type = infer_rule(node);
  derivation_.conclude(type);
  return types_[&node] = type;
}

void Checker::check(Node& node, Type* expected) {
  solver_.budget.arrive(node.span);
  types_[&node] = expected;
  const auto step = derivation_.term(node);
  derivation_.expect(expected);
  check_rule(node, expected);
}

Type* Checker::infer_rule(Node& node) {
  switch (node.kind) {
    case Kind::Error: return solver_.error();
    case Kind::Integer: return number(node.cast<Integer>());
    case Kind::Boolean: return solver_.builtin(node.span, BuiltinId::BoolType);
    case Kind::String: return solver_.builtin(node.span, BuiltinId::StringType);
    case Kind::Variable: return instantiate(scheme_of(*node.cast<Variable>().binder), node);
    case Kind::Builtin: return builtin(node.cast<Builtin>());
    case Kind::Project: return projection(node.cast<Project>());
    case Kind::Annotated: return annotated(node.cast<Annotated>());
    default: break;
  }
  if (Extension* changed = use_of(&node, construct::updates)) return update(*changed);
  Type* type = fresh();
  check(node, type);
  return type;
}

void Checker::check_rule(Node& node, Type* expected) {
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
  derivation_.name("Update");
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
