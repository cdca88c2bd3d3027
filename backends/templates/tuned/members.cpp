#include "tuned/members.hpp"

#include <absl/strings/str_cat.h>

#include <algorithm>

#include "boundary/intrinsics.hpp"
#include "lmf/core/walk.hpp"

namespace lmf::templates {

using namespace core;

namespace {

// A constant this short is written out at each use, which costs less than a member.
constexpr std::size_t longest_repeated = 32;
constexpr int deepest_term = 16;

Term composed(std::string text, Sort sort, const std::vector<Term>& parts) {
  Term whole{std::move(text), sort, false, 1};
  for (const Term& part : parts) {
    whole.dependent = whole.dependent || part.dependent;
    whole.nesting = std::max(whole.nesting, part.nesting + 1);
  }
  return whole;
}

Term filled(std::string_view code, Sort sort, const std::vector<Term>& parts) {
  return composed(substitute(code, texts(parts)), sort, parts);
}

Term named_type(const std::string& name, std::vector<std::string> fixed,
                const std::vector<Term>& parts) {
  return composed(instance(name, texts(parts, std::move(fixed))), Sort::Any, parts);
}

}  // namespace

std::vector<std::string> texts(const std::vector<Term>& terms, std::vector<std::string> before) {
  for (const Term& term : terms) before.push_back(term.text);
  return before;
}

// --- Members ---

Term Members::declare(const std::string& name, Term value) {
  // A constant member is evaluated on first use, so a long chain of them would nest.
  if (value.nesting >= deepest_term) value = as(Sort::Any, std::move(value));
  const bool is_type = value.sort == Sort::Any;
  absl::StrAppend(&text_, is_type ? "  using" : "  static constexpr ",
                  is_type ? "" : parameter_kind(value.sort), " ", name, " = ", value.text, ";\n");
  return {name, value.sort, value.dependent, is_type ? 0 : value.nesting + 1};
}

void Members::bind(const Variable* variable, Term value) {
  const bool is_repeated =
      value.nesting == 0 || (value.sort != Sort::Any && value.text.size() <= longest_repeated);
  locals_.term(variable) = is_repeated ? value : declare(locals_.name(variable), std::move(value));
}

std::string Members::close(const std::string& last) const {
  return absl::StrCat(" {\n", text_, "  ", last, ";\n};\n");
}

Term Members::as(Sort sort, Term term) {
  if (sort == Sort::String) sort = Sort::Any;
  if (term.sort == sort) return term;
  if (term.sort != Sort::Any)
    term = composed(unit_.spelling.box(term.sort, term.text), Sort::Any, {term});
  return sort == Sort::Any ? term : composed(unbox(sort, term.text), sort, {term});
}

Term Members::later(Term term) {
  if (term.dependent) return term;
  const Term zero{zero_, Sort::Int, true};
  return filled(term.sort == Sort::Int    ? "(word($1) + $2)"
                : term.sort == Sort::Bool ? "($1 == 0 && $2)"
                                          : "typename later<$1, $2>::type",
                term.sort, {zero, term});
}

std::vector<Term> Members::dependent(std::vector<Term> operands) {
  if (!operands.empty() && std::none_of(operands.begin(), operands.end(),
                                        [](const Term& operand) { return operand.dependent; })) {
    operands.front() = later(operands.front());
  }
  return operands;
}

// --- Values ---

Term Members::term(Expr& expr) {
  unit_.flat.program.context.check_stack(expr.span);
  Term value = unnamed(expr);
  return value.nesting < deepest_term ? value : declare(locals_.fresh("t"), std::move(value));
}

std::vector<Term> Members::types(std::span<Expr*> operands) {
  std::vector<Term> terms;
  for (Expr* operand : operands) terms.push_back(as(Sort::Any, term(*operand)));
  return terms;
}

std::vector<Term> Members::arguments(const Routine& callee, std::span<Expr*> operands) {
  std::vector<Term> terms;
  for (Expr* operand : operands) terms.push_back(as(callee.sorts[terms.size()], term(*operand)));
  return terms;
}

Term Members::unnamed(Expr& expr) {
  if (const Step partial = unit_.flat.closure_of(expr); partial.callee) return closure(partial);
  switch (expr.kind) {
    case Kind::Integer: return {integer_literal(expr.cast<Integer>().value), Sort::Int};
    case Kind::String:
      return composed(unit_.spelling.string(expr.cast<String>().value), Sort::Any, {});
    case Kind::Construct: {
      const Constructor& constructor = *expr.cast<Construct>().constructor;
      if (constructor.shape() == Shape::Boolean)
        return {constructor.tag != 0 ? "true" : "false", Sort::Bool};
      const std::vector<Term> fields = types(expr.cast<Construct>().fields);
      return composed(unit_.spelling.construct(constructor, texts(fields)), Sort::Any, fields);
    }
    case Kind::Project: {
      auto& project = expr.cast<Project>();
      unit_.spelling.use(project.label ? "record" : "element");
      return result_of(project.label ? "project" : "element",
                       {project.label ? unit_.spelling.string(project.label.text())
                                      : std::to_string(project.index)},
                       types({&project.subject, 1}));
    }
    case Kind::Primitive: return primitive(expr.cast<Primitive>());
    case Kind::Case: return choice(expr.cast<Case>());
    case Kind::Delay: return delay(expr.cast<Delay>());
    case Kind::Foreign: return foreign(expr.cast<Foreign>());
    case Kind::Apply:
      return assumed(expr.cast<Apply>().function->cast<Foreign>(),
                     types(expr.cast<Apply>().arguments));
    default: return variable(variable_of(expr));
  }
}

Term Members::variable(const Variable* variable) {
  const auto [bundle, index] = locals_.home(variable);
  return bundle ? result_of("element", {std::to_string(index)}, {this->variable(bundle)})
                : locals_.term(variable);
}

Term Members::closure(const Step& partial) {
  const Routine& callee = unit_.plan.routine(partial.callee);
  const std::size_t missing = callee.sorts.size() - partial.arguments.size();
  return named_type("closure", {unit_.code(callee), std::to_string(missing)},
                    types(partial.arguments));
}

Term Members::delay(Delay& delay) {
  const Step call = unit_.flat.step_of(*delay.body);
  if (!call.callee) return named_type("ready", {}, types({&delay.body, 1}));
  const Routine& callee = unit_.plan.routine(call.callee);
  if (callee.cycle->depth == Cycle::Depth::Open) {
    return named_type("thunk", {unit_.code(callee)}, types(call.arguments));
  }
  return named_type(unit_.direct_entry(callee), {}, types(call.arguments));
}

Term Members::choice(Case& match) {
  const Term condition = as(Sort::Bool, term(*match.subject));
  Term yes = term(*match.arms[0].body);
  Term no = term(*match.arms[1].body);
  if (match.arms[0].constructor->tag == 0) std::swap(yes, no);
  if (yes.sort == no.sort && yes.sort != Sort::Any) {
    return filled(yes.sort == Sort::Int ? "word($1 ? $2 : $3)" : "($1 ? $2 : $3)", yes.sort,
                  {condition, yes, no});
  }
  // The alias costs a little more, but g++ needs it where the condition is a constant.
  return filled(
      condition.dependent ? "typename chooser<$1>::template of<$2, $3>" : "choose<$1, $2, $3>",
      Sort::Any, {condition, as(Sort::Any, yes), as(Sort::Any, no)});
}

// --- Operations ---

Term Members::primitive(Primitive& primitive) {
  if (info(primitive.operation).effect == Effect::Fails)
    return {"typename " + failure(primitive) + "::type", Sort::Any, true, 1};
  if (primitive.operation == Operation::Same) {
    return filled("LMF_RT1_SAME($1, $2)", Sort::Bool, types(primitive.operands));
  }
  if (primitive.operation == Operation::Concat) {
    unit_.spelling.use("string");
    return result_of("join", {}, types(primitive.operands));
  }
  return arithmetic(primitive);
}

Term Members::arithmetic(Primitive& primitive) {
  const OperationInfo& operation = info(primitive.operation);
  const std::vector<Check> checks = checks_of(primitive);
  std::vector<Term> operands;
  for (Expr* operand : primitive.operands) {
    Term value = as(operation.operands, term(*operand));
    if (!checks.empty() && value.text.size() > longest_repeated) {
      value = as(Sort::Int, declare(locals_.fresh("t"), value));
    }
    operands.push_back(std::move(value));
  }
  if (!checks.empty()) {
    const bool divides =
        primitive.operation == Operation::Divide || primitive.operation == Operation::Remainder;
    if (divides) operands.back() = later(operands.back());
    operands = dependent(std::move(operands));
  }
  for (const auto& [condition, message] : checks) {
    absl::StrAppend(
        &text_, "  ",
        assertion(substitute(condition, texts(operands)), unit_.sources, primitive.span, message),
        "\n");
  }
  Term result = filled(formula_of(primitive), operation.result, operands);
  // The checks have had the operands evaluated.
  if (!checks.empty()) result.nesting = 1;
  return result;
}

std::string Members::failure(Primitive& primitive) {
  std::string_view text = message::no_match;
  if (!primitive.operands.empty() && primitive.operands[0]->is<String>()) {
    text = primitive.operands[0]->cast<String>().value;
  } else if (!primitive.operands.empty()) {
    // C++17 cannot compute the text of an assertion.
    const Term computed = later(types(primitive.operands).front());
    const std::string check = assertion("zero_for<Message> != 0", unit_.sources, primitive.span,
                                        "error, with the message in this template's argument");
    const std::string name = unit_.names.fresh("computed", "error");
    unit_.write(absl::StrCat("template <class Message> struct ", name, " { ", check, " };\n"));
    return instance(name, {computed.text});
  }
  return instance(unit_.failure(primitive.span, text), {zero_});
}

// --- Calls ---

Term Members::result_of(const std::string& name, std::vector<std::string> fixed,
                        std::vector<Term> operands) {
  Term result = named_type(name, std::move(fixed), dependent(std::move(operands)));
  result.text = "typename " + result.text + "::type";
  return result;
}

Term Members::list_from(Term pack) {
  if (unit_.spelling.is_module()) return pack;
  unit_.spelling.use("cells");
  return result_of("cells", {}, {std::move(pack)});
}

Term Members::sealed(const Step& step) {
  const Routine& callee = unit_.plan.routine(step.callee);
  if (step.kind == Step::Kind::Map) return nested(step, "");
  std::vector<std::string> fuel;
  if (callee.cycle->depth == Cycle::Depth::Sealed) fuel = {std::to_string(callee.cycle->fuel)};
  return result_of(unit_.direct(callee), fuel, arguments(callee, step.arguments));
}

Term Members::nested(const Step& step, const std::string& fuel) {
  if (step.kind == Step::Kind::Call) {
    const Routine& callee = unit_.plan.routine(step.callee);
    return result_of(unit_.direct(callee), {fuel}, arguments(callee, step.arguments));
  }
  std::vector<Term> operands = types(step.arguments);
  operands.insert(operands.begin(), as(Sort::Any, term(*step.subject)));
  unit_.spelling.use(step.kind == Step::Kind::Map ? "map" : "call");
  if (step.kind == Step::Kind::Force) return result_of("force", {fuel}, operands);
  if (step.kind == Step::Kind::Unknown) {
    return result_of("call", {fuel, std::to_string(step.arguments.size())}, operands);
  }
  const std::string& function = unit_.direct_entry(unit_.plan.routine(step.callee));
  return list_from(fuel.empty() ? result_of("map_sealed", {function}, operands)
                                : result_of("map_open", {fuel, function}, operands));
}

Term Members::foreign(Foreign& foreign) {
  if (is_assumed(foreign)) return assumed(foreign, {});
  if (intrinsic_of(*foreign.external)) return intrinsic(foreign);
  const std::vector<const Type*> arrows = arrows_of(foreign.external->type);
  std::vector<Term> operands;
  for (Expr* operand : foreign.arguments) {
    operands.push_back(as(sort_of(*arrows[operands.size()]), term(*operand)));
  }
  operands = dependent(std::move(operands));
  const std::string& name = unit_.external(*foreign.external);
  return composed(operands.empty() ? name : instance(name, texts(operands)),
                  sort_of(*arrows.back()), operands);
}

Term Members::intrinsic(Foreign& foreign) {
  const Intrinsic& intrinsic = *intrinsic_of(*foreign.external);
  unit_.spelling.use(intrinsic.header);
  std::vector<Term> operands = dependent(types(foreign.arguments));
  if (intrinsic.name == invoke_intrinsic) {
    const std::vector<std::string> arguments = texts({operands.begin() + 1, operands.end()});
    return composed("typename " + scope_of(operands[0].text) + instance("::template fn", arguments),
                    Sort::Any, operands);
  }
  const Term result = filled(intrinsic.code, intrinsic.result, operands);
  return intrinsic.gives_list ? list_from(result) : result;
}

// One lookup of a variable template costs far less than finding the member `apply` each time.
Term Members::assumed_constant(Apply& call, Sort sort) {
  std::vector<std::string> parameters;
  std::vector<Term> formal;
  std::vector<Term> actual;
  for (Expr* argument : call.arguments) {
    const std::string name = absl::StrCat("Argument", formal.size() + 1);
    parameters.push_back("class " + name);
    formal.push_back({instance("ready", {name}), Sort::Any, true});
    actual.push_back(as(Sort::Any, term(*argument->cast<Delay>().body)));
  }
  const auto& function = call.function->cast<Foreign>();
  const std::string name = unit_.shared(
      function.external->name.text(), "value",
      absl::StrCat(instance("template ", parameters), " constexpr ", parameter_kind(sort),
                   " $1 = ", as(sort, assumed(function, formal)).text, ";\n"));
  actual = dependent(std::move(actual));
  return composed(instance(name, texts(actual)), sort, actual);
}

Term Members::assumed(const Foreign& name, std::vector<Term> operands) {
  const std::string_view qualified = name.external->name.text();
  const std::string spelt = public_name(qualified.substr(qualified.rfind('.') + 1));
  Term result = composed("::" + spelt + "::type", Sort::Any, {});
  if (operands.empty()) return later(result);
  operands.front() = later(operands.front());
  for (const Term& operand : operands) {
    result = composed(absl::StrCat("typename ", scope_of(result.text), "::template ",
                                   unit_.spelling.apply(), "<", operand.text, ">::type"),
                      Sort::Any, {result, operand});
  }
  return result;
}

}  // namespace lmf::templates
