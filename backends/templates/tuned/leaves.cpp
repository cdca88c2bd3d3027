#include "tuned/leaves.hpp"

#include <algorithm>
#include <numeric>

#include "boundary/intrinsics.hpp"
#include "boundary/traits.hpp"
#include "lmf/core/walk.hpp"
#include "quoted/snippet.hpp"
#include "text/words.hpp"
#include "tuned/packs.hpp"

namespace lmf::templates {

using namespace core;
using cpp::instance;
using cpp::Node;
using cpp::Nodes;

Nodes nodes_of(const std::vector<Value>& values) {
  Nodes nodes;
  for (const Value& value : values) nodes.push_back(value.node);
  return nodes;
}

static Value literal(std::int64_t value) {
  return {cpp::integer(value), Sort::Int, {value, value}};
}

// --- Values ---

Term Leaves::term(Expr& expr) {
  constexpr int deepest_term = 16;
  unit_.flat.program.context.check_stack(expr.span);
  Term value = unnamed(expr);
  if (value.is_open() || value.node.nesting() < deepest_term) return value;
  return {scope_.brief(value)};
}

std::vector<Term> Leaves::terms(std::span<Expr*> operands) {
  std::vector<Term> all;
  for (Expr* operand : operands) all.push_back(term(*operand));
  return all;
}

std::vector<Value> Leaves::types(std::span<Expr*> operands) {
  std::vector<Value> values;
  for (Expr* operand : operands) values.push_back(as(Sort::Any, *operand));
  return values;
}

std::vector<Value> Leaves::arguments(const Routine& callee, const std::vector<Term>& given) {
  std::vector<Value> values;
  values.reserve(given.size());
  for (const Term& each : given) values.push_back(scope_.as(callee.sorts[values.size()], each));
  return values;
}

Term Leaves::unnamed(Expr& expr) {
  if (const Step partial = unit_.flat.closure_of(expr); partial.callee) {
    const Routine& callee = unit_.plan.routine(partial.callee);
    const Node missing = cpp::integer(std::ssize(callee.sorts) - std::ssize(partial.arguments));
    return {{instance("closure",
                      Nodes{unit_.code(callee), missing} + nodes_of(types(partial.arguments)))}};
  }
  switch (expr.kind) {
    case Kind::Integer: return {literal(expr.cast<Integer>().value)};
    case Kind::String: return {{unit_.spelling.string(expr.cast<String>().value)}};
    case Kind::Construct: return construct(expr.cast<Construct>());
    case Kind::Project: {
      auto& project = expr.cast<Project>();
      const Node subject = scope_.later(as(Sort::Any, *project.subject)).node;
      return {{type_in(
          project.label
              ? unit_.spelling.runtime("fields", "project",
                                       {unit_.spelling.string(project.label.text()), subject})
              : unit_.spelling.runtime("element", "element",
                                       {cpp::integer(project.index), subject}))}};
    }
    case Kind::Primitive: return {primitive(expr.cast<Primitive>())};
    case Kind::Case: return {choice(expr.cast<Case>())};
    case Kind::Delay: return {delay(expr.cast<Delay>())};
    case Kind::Foreign:
      if (intrinsic_of(expr) != Intrinsic::None)
        return Packs(scope_).operation(expr.cast<Foreign>());
      return {is_assumed(expr) ? assumed(expr.cast<Foreign>(), {})
                               : external(expr.cast<Foreign>())};
    case Kind::Apply:
      return {assumed(expr.cast<Apply>().function->cast<Foreign>(),
                      types(expr.cast<Apply>().arguments))};
    default: return scope_.term(variable_of(expr));
  }
}

Term Leaves::construct(Construct& construct) {
  const Constructor& constructor = *construct.constructor;
  if (constructor.shape() == Shape::Boolean)
    return {{cpp::boolean(constructor.tag != 0), Sort::Bool}};
  if (constructor.shape() != Shape::List)
    return {{unit_.spelling.construct(constructor, nodes_of(types(construct.fields)))}};
  if (construct.fields.empty()) return open_list({});
  const Term head = term(*construct.fields[0]);
  const Value element = scope_.closed(head);
  return Packs(scope_).append({{element}}, term(*construct.fields[1]));
}

Value Leaves::delay(Delay& delay) {
  const Step call = unit_.flat.step_of(*delay.body);
  if (!call.callee) return {instance("ready", {as(Sort::Any, *delay.body).node})};
  const Routine& callee = unit_.plan.routine(call.callee);
  if (callee.cycle->is_open()) return {thunk(call, callee.lambda->span)};
  return {instance(unit_.direct_entry(callee), nodes_of(types(call.arguments)))};
}

Node Leaves::thunk(const Step& call, Span span) {
  const Routine& callee = unit_.plan.routine(call.callee);
  const std::vector<Term> given = terms(call.arguments);
  // A delay that is recursive or at the top level is made anew at each mention. And calls are equal
  // only if the delays in their arguments are.
  const Node address =
      FlatProgram::is_constant(call.callee) || (scope_.cycle && scope_.cycle->repeats_calls)
          ? address_of(callee, arguments(callee, given))
          : scope_.fresh_address();
  const Node code = instance(
      "delayed", {unit_.state_entry(callee), unit_.failure(span, "this value depends on itself")});
  Nodes arguments{code, address};
  for (const Term& each : given) arguments.push_back(scope_.type(each));
  if (!unit_.spelling.is_module()) unit_.spelling.use("lend");
  return unit_.spelling.runtime("delay", "thunk", arguments);
}

Node Leaves::address_of(const Routine& callee, const std::vector<Value>& arguments) {
  const std::string& state = unit_.state(callee);
  Nodes words{cpp::integer(std::accumulate(state.begin(), state.end(), 0))};
  for (const Value& argument : arguments) {
    if (argument.sort == Sort::Int) words.push_back(argument.node);
    if (argument.sort == Sort::Any)
      words.push_back(value_in(instance("address_in", {argument.node})));
  }
  unit_.spelling.use("table");
  return cpp::call("address_of", words);
}

Value Leaves::choice(Case& match) {
  const Value subject = as(Sort::Bool, *match.subject);
  Term yes = term(*match.arms[0].body);
  Term no = term(*match.arms[1].body);
  if (match.arms[0].constructor->tag == 0) std::swap(yes, no);
  if (yes.sort == no.sort && yes.sort != Sort::Any) {
    const Node chosen = conditional(subject.node, yes.node, no.node);
    // Literals have the type `int`.
    const bool is_narrow =
        yes.sort == Sort::Int && !yes.node.facts().local && !no.node.facts().local;
    return {is_narrow ? cpp::call("word", {chosen}) : chosen, yes.sort, yes.range | no.range};
  }
  const Value first = scope_.as(Sort::Any, yes);
  const Value second = scope_.as(Sort::Any, no);
  // Outside any template, g++ needs the alias.
  Value chosen{.node = scope_.anchor()
                           ? alias_in(instance("chooser", {scope_.later(subject).node}), "of",
                                      {first.node, second.node})
                           : instance("choose", {subject.node, first.node, second.node}),
               .is_pack = first.is_pack && second.is_pack};
  for (const auto& [one, none] : {std::pair{&yes, &no}, std::pair{&no, &yes}}) {
    if (!one->is_open() || !none->is_open() || !none->segments->empty() ||
        one->segments->size() != 1 || one->is_one_expansion()) {
      continue;
    }
    chosen.condition = one == &yes ? subject.node : cpp::unary("!", subject.node);
    chosen.only = scope_.spread(*one->segments)[0];
  }
  return chosen;
}

// --- Operations ---

Value Leaves::primitive(Primitive& primitive) {
  if (info(primitive.operation).effect == Effect::Fails) return {type_in(failure(primitive))};
  if (primitive.operation == Operation::Same)
    return {cpp::call("LMF_RT1_SAME", nodes_of(types(primitive.operands))), Sort::Bool};
  if (primitive.operation == Operation::Overwrite) {
    return {type_in(
        unit_.spelling.runtime("overwrite", "overwrite", scope_.later(types(primitive.operands))))};
  }
  if (primitive.operation == Operation::Concat)
    return {
        type_in(unit_.spelling.runtime("text", "join", scope_.later(types(primitive.operands))))};
  return arithmetic(primitive);
}

Value Leaves::arithmetic(Primitive& primitive) {
  const OperationInfo& operation = info(primitive.operation);
  std::vector<Value> values;
  for (Expr* operand : primitive.operands) values.push_back(as(operation.operands, *operand));
  const auto operands = [&] {
    std::vector<Operand> plain;
    plain.reserve(values.size());
    for (const Value& value : values) plain.push_back({value.node, value.range});
    return plain;
  };
  // Literals have the type `int`, in which their sum might not fit.
  const auto is_literal = [](const Value& value) {
    return value.node == cpp::integer(value.range.low);
  };
  if (operation.result == Sort::Int && std::ranges::all_of(values, is_literal)) {
    if (const auto folded =
            fold(primitive.operation, values.front().range.low, values.back().range.low))
      return literal(*folded);
  }

  if (!checks_of(primitive.operation, operands()).empty()) {
    for (Value& value : values) value = scope_.brief(value);
    if (divides(primitive.operation) || !values.front().node.facts().dependent)
      values.back() = scope_.later(values.back());
  }
  auto [result, range] = formula_of(primitive.operation, operands());
  for (const auto& [condition, message] : checks_of(primitive.operation, operands())) {
    if (scope_.form == Scope::Form::Class) {
      // g++ says nothing more of a template argument that has failed, as it would of a condition.
      const Node held = unit_.reads_failures ? value_in(instance("truth", {condition})) : condition;
      scope_.add(assertion(held, unit_.sources, primitive.span, message));
    } else {
      result = binary(value_in(instance(unit_.check(primitive.span, message), {condition}), "zero"),
                      "+", result);
    }
  }
  return {result, operation.result, range};
}

Node Leaves::failure(Primitive& primitive) {
  Nodes culprits;
  if (primitive.operation == Operation::FailWith) {
    const Term shown = term(*primitive.operands[1]);
    culprits.push_back(
        shown.is_open() || shown.is_pack || shown.sort != Sort::Any
            ? scope_.later({shown.is_open() ? scope_.pack(shown) : scope_.type(shown)}).node
            : type_in(unit_.spelling.runtime("shown", "shown", {scope_.later(shown).node})));
  } else if (scope_.call) {
    culprits.push_back(scope_.call);
  }

  if (primitive.operands.empty() || primitive.operands[0]->is<String>()) {
    const std::string_view text = primitive.operands.empty()
                                      ? message::no_match
                                      : primitive.operands[0]->cast<String>().value;
    return instance(unit_.failure(primitive.span, text, &primitive),
                    culprits.empty() ? Nodes{scope_.anchor()} : culprits);
  }
  const Node place = unit_.spelling.string(location(unit_.sources, primitive.span) + ": ");
  Node text = scope_.later(as(Sort::Any, *primitive.operands[0])).node;
  if (primitive.span) text = type_in(instance("join", {place, text}));
  return unit_.spelling.runtime("message", "failing",
                                Nodes{scope_.brief({instance("encoded", {text})}).node} + culprits);
}

// --- C++ of the user's ---

Nodes Leaves::extern_arguments(Foreign& foreign) {
  const External& external = *foreign.external;
  const std::vector<const Type*> arrows = arrows_of(external.type);
  const std::optional<std::size_t> pack = sole_pack_of(external);
  const bool all_wait = pack || (Externs::is_transparent(external) && !trait_of(foreign));
  const auto argument = [&](const Type& type, const Term& given) {
    if (type.kind == Type::Kind::Template)
      return Value{given.holder ? given.holder : template_in(scope_.later(given).node, "fn")};
    Value value = scope_.as(sort_of(type), given);
    if (all_wait) value = scope_.later(value);
    if (is_unsigned(type)) value.node = without_sign(value.node);
    return value;
  };

  std::vector<Value> values;
  Nodes expanded;
  for (std::size_t i = 0; i < foreign.arguments.size(); ++i) {
    const Term given = term(*foreign.arguments[i]);
    if (i != pack) values.push_back(argument(*arrows[i], given));
    for (const auto& [element, count] : i == pack ? *given.segments : Segments()) {
      const Type& type = *arrows[i]->parts[0];
      const Node each =
          type.kind == Type::Kind::Template ? element.node : argument(type, {element}).node;
      expanded.push_back(count ? expansion(each) : each);
    }
  }
  if (Externs::needs_anchor(external)) values.push_back(scope_.later(literal(0)));
  return scope_.later(values) + expanded;
}

Value Leaves::external(Foreign& foreign) {
  if (is_fixed_type(*foreign.external)) return {unit_.externs.use(*foreign.external, {})};
  const Sort sort = sort_of(foreign);
  const Trait* trait = trait_of(foreign);
  const Nodes operands = extern_arguments(foreign);
  if (trait && !trait->alias.empty())
    return {unit_.spelling.runtime("traits", std::string(trait->alias), operands)};
  if (trait && !trait->keyword.empty()) {
    const Node result = cpp::call(std::string(trait->keyword), operands);
    return sort == Sort::Int ? Value{cpp::call("word", {result}), sort, {0, INT64_MAX}}
                             : Value{result, sort};
  }
  if (trait) {
    unit_.spelling.use("constants");
    return {verbatim("::" + std::string(trait->code), operands), sort};
  }
  return {unit_.externs.use(*foreign.external, operands), sort};
}

Value apply_external(Unit& unit, const Foreign& use, const std::vector<Term>& operands,
                     const Node& anchor) {
  Program& program = unit.flat.program;
  Scope scope(unit, Scope::Form::Alias, Protocol::None);
  scope.note_type(anchor);
  auto& copy = shallow_copy(program, use)->cast<Foreign>();
  for (std::size_t i = 0; i < operands.size(); ++i) {
    copy.arguments[i] = program.use(program.fresh("operand"));
    // A list that no value reaches has no elements.
    const bool is_void =
        std::ranges::count(packed_operands(copy), copy.arguments[i]) > 0 && !operands[i].is_open();
    scope.set(variable_of(*copy.arguments[i]), is_void ? open_list({}) : operands[i]);
  }
  return scope.closed(Leaves(scope).term(copy));
}

// One lookup of a variable template costs far less than finding the member `apply` each time.
Value Leaves::assumed_constant(Apply& call, Sort sort) {
  cpp::Parameters parameters;
  std::vector<Value> formal;
  std::vector<Value> actual;
  for (Expr* argument : call.arguments) {
    parameters.push_back({"class", "Argument" + std::to_string(formal.size() + 1)});
    formal.push_back({instance("ready", {cpp::local(parameters.back().name)})});
    actual.push_back(as(Sort::Any, *argument->cast<Delay>().body));
  }
  Scope inside(unit_, Scope::Form::Alias, Protocol::None);
  for (const cpp::Parameter& parameter : parameters) inside.note(parameter);
  const auto& function = call.function->cast<Foreign>();
  const std::string_view stem = function.external->name.text();
  const std::string specifiers = std::string("constexpr ") + parameter_kind(sort);
  const Node name = unit_.shared(
      specifiers + std::to_string(formal.size()).append(stem), stem, "value",
      [&](const std::string& own) {
        return variable(specifiers, own,
                        unit_.convert(sort, Leaves(inside).assumed(function, formal).node))
            .for_any(parameters);
      });
  return {cpp::verbatim("$1", {instance(name, scope_.later(actual))}), sort};
}

Value Leaves::assumed(const Foreign& name, const std::vector<Value>& operands) {
  const std::string_view qualified = name.external->name.text();
  const std::string spelt = public_name(qualified.substr(qualified.rfind('.') + 1));
  Node result = type_in(scope_.later({cpp::name("::" + spelt)}).node);
  for (const Value& operand : operands)
    result = type_in(alias_in(result, unit_.spelling.apply(), {operand.node}));
  return {result};
}

}  // namespace lmf::templates
