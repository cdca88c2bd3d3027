// In the copy, a call and a delay give an outcome, and whoever reads one hands a failure on. A
// function that is a value takes one argument at a time, since any of them may complete a call.
#include "boundary/outcomes.hpp"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <ranges>

#include "boundary/calls.hpp"
#include "boundary/intrinsics.hpp"
#include "boundary/safeguards.hpp"
#include "lmf/core/walk.hpp"
#include "lmf/side_table.hpp"

namespace lmf::templates {
namespace {

using namespace core;

/// Whether a value of `root` may hold a function or a delay, which have other forms in the copy.
bool holds_code(const Program& program, const Type* root) {
  absl::flat_hash_set<const Type*> met;
  for (std::vector<const Type*> pending{root}; !pending.empty();) {
    const Type* type = pending.back();
    pending.pop_back();
    if (!type || !met.insert(type).second) continue;
    if (type->kind == Type::Kind::Function) return true;
    pending.insert(pending.end(), type->parts.begin(), type->parts.end());
    if (type->kind != Type::Kind::Data) continue;
    const auto family = std::ranges::find(program.data_types(), type->name, &Family::name);
    if (family == program.data_types().end()) return true;
    for (const Constructor* constructor : (*family)->constructors) {
      for (const Field& field : constructor->fields) {
        if (field.lazy) return true;
        pending.push_back(field.type);
      }
    }
  }
  return false;
}

class Copier {
 public:
  Copier(Program& program, const Export& exported)
      : program_(program), exported_(exported), outcome_(outcome_of(program)) {
    for (const auto& [variable, value] : program.definitions) originals_[variable] = value;
  }

  Expr* run() {
    const Span span = exported_.span;
    const std::vector<const Type*> types = arrows_of(exported_.type);
    const std::vector<Variable*> parameters = fresh_parameters(program_, types.size() - 1);
    std::vector<Expr*> arguments;
    arguments.reserve(parameters.size());
    for (Variable* parameter : parameters)
      arguments.push_back(
          from_outside(types[arguments.size()], value_of(program_, parameter, span)));
    refuse_code_in(types.back());
    Expr* function = program_.use(exported_.variable, span);
    if (originals_[exported_.variable]->is<Delay>())
      function = program_.make<Force>(span, function);
    Expr* entry =
        program_.lambda(span, parameters, outcome(copy(call_with(program_, function, arguments))));
    while (!pending_.empty()) {
      const Variable* original = pending_.back();
      pending_.pop_back();
      Expr* value = definition(clone(program_, *originals_[original]));
      program_.definitions.push_back({copies_[original], value});
    }
    return entry;
  }

 private:
  /// An expression of the copy. One that cannot fail gives its plain value.
  struct Copied {
    Expr* expr;
    bool gives_outcome = false;
  };

  /// A name for a value that is computed first.
  struct Step {
    Variable* variable;
    Copied value;
  };

  void refuse_code_in(const Type* type) {
    if (!holds_code(program_, type)) return;
    program_.context.diagnostics
        .error(exported_.span, "`try` cannot catch the failures of " +
                                   quote(exported_.name.text()) +
                                   ", since a function or a lazy field passes between it and C++")
        .hint("only an argument of the export can be a function; or let it give a `Maybe`");
    throw Abort();
  }

  /// A function from C++ is called through one of the program's, which is then copied.
  Expr* from_outside(const Type* type, Expr* value) {
    const Span span = value->span;
    const std::vector<const Type*> types = arrows_of(type);
    for (const Type* each : types) refuse_code_in(each);
    if (types.size() == 1) return outside(value);
    const std::vector<Variable*> parameters = fresh_parameters(program_, types.size() - 1);
    const std::vector<Variable*> values = fresh_parameters(program_, parameters.size());
    Expr* body = outside(call_with(program_, value, uses_of(program_, values, span)));
    for (std::size_t i = values.size(); i-- > 0;)
      body = program_.make<Let>(span, values[i], value_of(program_, parameters[i], span), body);
    return program_.lambda(span, parameters, body);
  }

  Expr* outside(Expr* expr) { return *uncopied_.insert(expr).first; }

  Expr* outcome(Copied copied) {
    return copied.gives_outcome
               ? copied.expr
               : program_.construct(copied.expr->span, outcome_.gave, {copied.expr});
  }

  Expr* failure(Expr* message) {
    return program_.construct(message->span, outcome_.failed, {message});
  }
  Expr* failure(Span span, std::string_view message) {
    return failure(program_.make<String>(span, message));
  }

  Copied after(const std::vector<Step>& steps, Copied rest) {
    Arena& arena = program_.context.arena;
    for (const auto& [variable, value] : std::views::reverse(steps)) {
      const Span span = value.expr->span;
      if (!value.gives_outcome) {
        rest.expr = program_.make<Let>(span, variable, value.expr, rest.expr);
        continue;
      }
      Variable* message = program_.fresh("message");
      const Arm gave{outcome_.gave, arena.copy({variable}), outcome(rest)};
      const Arm failed{outcome_.failed, arena.copy({message}),
                       failure(program_.use(message, span))};
      rest = {program_.make<Case>(span, value.expr, arena.copy({gave, failed})), true};
    }
    return rest;
  }

  Expr* atom(Copied value, std::vector<Step>& steps) {
    if (!value.gives_outcome && is_atom(*value.expr)) return value.expr;
    steps.push_back({program_.fresh("value"), value});
    return program_.use(steps.back().variable, value.expr->span);
  }

  Expr* plain(Expr* expr, std::vector<Step>& steps) {
    const Copied value = copy(expr);
    return value.gives_outcome ? atom(value, steps) : value.expr;
  }

  /// A function that has a name keeps its parameters together.
  Expr* definition(Expr* value) {
    for_each_child(*value, [&](Expr*& body) { body = outcome(copy(body)); });
    return value;
  }

  Expr* curried(Span span, std::span<Variable* const> parameters, Copied body) {
    for (Variable* parameter : std::views::reverse(parameters))
      body = {program_.lambda(span, {parameter}, outcome(body))};
    return body.expr;
  }

  /// Its name in the copy, where `arities_` knows of it if it is a function.
  Variable* renamed(Variable* variable) {
    const Expr* original = originals_[variable];
    if (!original) return variable;
    if (copies_[variable]) return copies_[variable];
    // Under the library's name, it would be swapped for a form that cannot give an outcome.
    Variable* fresh = program_.fresh(variable->name.str() + "_tried");
    if (original->is<Lambda>()) arities_[fresh] = original->cast<Lambda>().parameters.size();
    pending_.push_back(variable);
    return copies_[variable] = fresh;
  }

  Copied copy_use(Use& use) {
    use.variable = renamed(use.variable);
    if (arities_[use.variable] < 2) return {&use};
    const std::vector<Variable*> parameters = fresh_parameters(program_, arities_[use.variable]);
    Expr* call = program_.apply(use.span, &use, uses_of(program_, parameters, use.span));
    return {curried(use.span, parameters, {call, true})};
  }

  Copied copy_call(Apply& call) {
    Variable* callee = call.function->is<Use>() ? renamed(variable_of(*call.function)) : nullptr;
    const std::size_t arity = callee ? arities_[callee] : 0;
    const bool is_complete = arity > 0 && arity <= call.arguments.size();
    std::vector<Step> steps;
    Expr* function = is_complete ? program_.use(callee, call.span) : plain(call.function, steps);
    std::vector<Expr*> arguments;
    for (Expr* argument : call.arguments) arguments.push_back(plain(argument, steps));
    auto next = arguments.begin() + static_cast<std::ptrdiff_t>(is_complete ? arity : 1);
    Copied result{program_.apply(call.span, function, {arguments.begin(), next}), true};
    for (; next != arguments.end(); ++next)
      result.expr = program_.apply(call.span, atom(result, steps), {*next});
    return after(steps, result);
  }

  Copied copy_case(Case& match) {
    std::vector<Step> steps;
    match.subject = plain(match.subject, steps);
    const auto has_pattern = [](const Arm& arm) { return arm.constructor->pattern != nullptr; };
    if (!match.otherwise && std::ranges::all_of(match.arms, has_pattern))
      match.otherwise = program_.primitive(match.span, Operation::NoMatch, {});
    std::vector<std::pair<Expr**, Copied>> bodies;
    for (Arm& arm : match.arms) bodies.emplace_back(&arm.body, copy(arm.body));
    if (match.otherwise) bodies.emplace_back(&match.otherwise, copy(match.otherwise));
    const bool may_fail =
        std::ranges::any_of(bodies, [](const auto& each) { return each.second.gives_outcome; });
    for (const auto& [place, body] : bodies) *place = may_fail ? outcome(body) : body.expr;
    return after(steps, {&match, may_fail});
  }

  Copied copy_primitive(Primitive& primitive) {
    std::vector<Step> steps;
    for (Expr*& operand : primitive.operands) operand = atom(copy(operand), steps);
    if (primitive.operation == Operation::NoMatch)
      return {failure(primitive.span, message::no_match), true};
    if (info(primitive.operation).effect == Effect::Fails)
      return after(steps, {failure(primitive.operands[0]), true});
    Copied result{&primitive};
    const std::vector<Safeguard> safeguards = safeguards_of(program_, primitive);
    for (const auto& [fails, message] : std::views::reverse(safeguards))
      result = {
          program_.branch(primitive.span, fails, failure(primitive.span, message), outcome(result)),
          true};
    return after(steps, result);
  }

  Copied copy_operands(Expr& expr) {
    if (const auto* foreign = expr.as<Foreign>(); foreign && !foreign->external->intrinsic) {
      const Type* type = foreign->external->type;
      for (const Type* each : is_assumed(expr) ? std::vector{type} : arrows_of(type))
        refuse_code_in(each);
    }
    std::vector<Step> steps;
    for_each_child(expr, [&](Expr*& operand) { operand = plain(operand, steps); });
    return after(steps, {&expr, expr.is<Force>()});
  }

  /// Changes `expr` in place, where it can.
  Copied copy(Expr* expr) {
    program_.context.check_stack(expr->span);
    if (uncopied_.contains(expr)) return {expr};
    switch (expr->kind) {
      case Kind::Use: return copy_use(expr->cast<Use>());
      case Kind::Lambda:
        return {
            curried(expr->span, expr->cast<Lambda>().parameters, copy(expr->cast<Lambda>().body))};
      case Kind::Delay: return {definition(expr)};
      case Kind::Apply: return copy_call(expr->cast<Apply>());
      case Kind::Case: return copy_case(expr->cast<Case>());
      case Kind::Primitive: return copy_primitive(expr->cast<Primitive>());
      case Kind::Let: {
        const Let& let = expr->cast<Let>();
        const Step first{let.variable, copy(let.value)};
        return after({first}, copy(let.body));
      }
      case Kind::Fix: {
        Fix& fix = expr->cast<Fix>();
        for (const auto& [variable, value] : fix.bindings) {
          if (value->is<Lambda>()) arities_[variable] = value->cast<Lambda>().parameters.size();
        }
        for (const Binding& binding : fix.bindings) definition(binding.value);
        const Copied body = copy(fix.body);
        fix.body = body.expr;
        return {expr, body.gives_outcome};
      }
      default: return copy_operands(*expr);
    }
  }

  Program& program_;
  const Export& exported_;
  Outcome outcome_;
  SideTable<const Expr*> originals_;
  SideTable<Variable*> copies_;
  SideTable<std::size_t> arities_;
  std::vector<const Variable*> pending_;
  /// What calls or forces values from outside, which give no outcomes.
  absl::flat_hash_set<Expr*> uncopied_;
};

}  // namespace

Outcome outcome_of(Program& program) {
  Context& context = program.context;
  // As if it were imported, so that a header declares it only if its templates make one.
  const Symbol name = context.intern("lmf.Outcome");
  const auto declared = std::ranges::find(program.data_types(), name, &Family::name);
  const Family* family = declared != program.data_types().end() ? *declared : nullptr;
  if (!family) {
    const Field field{.type = context.arena.make<Type>(Type::Kind::Opaque)};
    family = program.declare_data(
        name, {},
        {{context.intern("lmf.LmfGave"), {field}}, {context.intern("lmf.LmfFailed"), {field}}});
  }
  return {family->constructors[0], family->constructors[1]};
}

Expr* with_outcome(Program& program, const Export& exported) {
  return Copier(program, exported).run();
}

}  // namespace lmf::templates
