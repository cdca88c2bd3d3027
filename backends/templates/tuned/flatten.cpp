#include "tuned/flatten.hpp"

#include <algorithm>

#include "boundary/calls.hpp"
#include "boundary/intrinsics.hpp"
#include "boundary/traits.hpp"
#include "lmf/core/lift.hpp"
#include "lmf/core/walk.hpp"
#include "text/arithmetic.hpp"

namespace lmf::templates {

using namespace core;

namespace {

// Each case nests one more template, and each argument of an unknown call may.
constexpr int deepest_case = 8;
constexpr std::size_t longest_unknown_call = 8;

bool is_same_call(const Step& one, const Step& other) {
  const auto is_same_variable = [](const Expr* left, const Expr* right) {
    return left->is<Use>() && variable_of(*left) == variable_of(*right);
  };
  return one.kind == Step::Kind::Call && other.kind == Step::Kind::Call &&
         one.callee == other.callee &&
         std::equal(one.arguments.begin(), one.arguments.end(), other.arguments.begin(),
                    is_same_variable);
}

Expr* unit(Program& program) { return program.construct({}, program.tuple(0), {}); }

/// A type cannot contain itself, so each delay that might becomes a function that ignores its
/// argument. Returns those parameters, by which the functions can be told once they are lifted.
SideTable<bool> turn_constants_into_functions(Program& program, std::vector<Expr*>& exports) {
  SideTable<bool> turned;
  SideTable<bool> ignored;
  SideTable<Expr*> known;
  const auto turn = [&](Binding& binding, bool is_global) {
    const auto* delay = binding.value->as<Delay>();
    if (!delay) return;
    const Variable* used = variable_of(*delay->body);
    if (is_global && is_atom(*delay->body) && used != binding.variable) {
      known[binding.variable] = binding.value;
    }
    turned[binding.variable] = true;
    Variable* parameter = program.fresh("unused");
    ignored[parameter] = true;
    binding.value = program.lambda(delay->span, {parameter}, delay->body);
  };
  for (Binding& definition : program.definitions) {
    turn(definition, true);
    walk(program.context, *definition.value, [&](Expr& expr) {
      if (!expr.is<Fix>()) return;
      for (Binding& binding : expr.cast<Fix>().bindings) turn(binding, false);
    });
  }
  const auto replace = [&](Expr* expr) -> Expr* {
    if (auto* force = expr->as<Force>(); force && force->delayed->is<Delay>()) {
      return force->delayed->cast<Delay>().body;
    }
    const Variable* variable = variable_of(*expr);
    if (!variable || !turned[variable]) return expr;
    if (known[variable]) return clone(program, *known[variable]);
    return program.make<Delay>(expr->span, program.apply(expr->span, expr, {unit(program)}));
  };
  rewrite(program, replace);
  for (std::size_t i = 0; i < exports.size(); ++i) {
    const bool is_delay = turned[variable_of(*exports[i])] && !program.exports[i].converted;
    exports[i] = is_delay ? replace(exports[i]) : program.make<Delay>(exports[i]->span, exports[i]);
  }
  return ignored;
}

}  // namespace

class Flattener {
 public:
  explicit Flattener(FlatProgram& flat) : flat_(flat), program_(flat.program), lifter_(program_) {
    note_new_functions();
  }

  void run(const std::vector<Expr*>& exports) {
    for (const Binding& definition : std::vector(program_.definitions)) {
      owner_ = definition.variable->name;
      auto& lambda = definition.value->cast<Lambda>();
      lambda.body = block(lambda.body, 0);
    }
    std::vector<Binding> offered;
    for (std::size_t i = 0; i < exports.size(); ++i) {
      Export& exported = program_.exports[i];
      if (exported.converted) continue;
      exported.variable = program_.fresh(exported.name);
      offered.push_back({exported.variable, step(exports[i])});
    }
    program_.definitions.insert(program_.definitions.end(), offered.begin(), offered.end());
  }

 private:
  void note_new_functions() {
    for (; noted_ < program_.definitions.size(); ++noted_) {
      const auto& [variable, value] = program_.definitions[noted_];
      flat_.functions_[variable] = &value->cast<Lambda>();
    }
  }

  /// Runs `build`, and wraps what it binds around its result.
  template <class Build>
  Expr* with_bindings(const Build& build) {
    const std::size_t start = pending_.size();
    Expr* result = build();
    for (; pending_.size() > start; pending_.pop_back()) {
      pending_.back()->body = std::exchange(result, pending_.back());
    }
    return result;
  }

  Expr* block(Expr* expr, int depth) {
    return with_bindings([&] {
      expr = bind_lets(expr);
      auto* match = expr->as<Case>();
      return match ? branch(*match, depth, depth < deepest_case) : step(expr);
    });
  }

  Expr* bind_lets(Expr* expr) {
    program_.context.check_stack(expr->span);
    while (auto* let = expr->as<Let>()) {
      let->value = step(let->value);
      pending_.push_back(let);
      expr = let->body;
    }
    return expr;
  }

  Expr* name(Expr* value) {
    Variable* variable = program_.fresh("t");
    pending_.push_back(program_.make<Let>(value->span, variable, value, nullptr));
    return program_.use(variable, value->span);
  }

  Expr* inert(Expr* expr) {
    expr = step(expr);
    return flat_.is_inert(*expr) ? expr : name(expr);
  }

  Expr* variable(Expr* expr) {
    expr = step(expr);
    return expr->is<Use>() ? expr : name(expr);
  }

  Expr* step(Expr* expr) {
    expr = bind_lets(expr);
    if (auto* match = expr->as<Case>()) return branch(*match, 0, false);
    if (auto* delay = expr->as<Delay>()) return suspend(*delay);
    if (auto* apply = expr->as<Apply>()) return call(*apply);
    if (intrinsic_of(*expr) != Intrinsic::None || !packed_operands(*expr).empty())
      return intrinsic(expr->cast<Foreign>());
    if (auto* force = expr->as<Force>()) {
      force->delayed = inert(force->delayed);
      if (force->delayed->is<Case>()) force->delayed = name(force->delayed);
      return expr;
    }
    if (expr->is<Use>()) return as_value(expr);
    for_each_child(*expr, [&](Expr*& child) { child = inert(child); });
    return expr;
  }

  /// A case that can neither end its block nor be inert gets a function of its own.
  Expr* branch(Case& match, int depth, bool ends_block) {
    match.subject = inert(match.subject);
    for_each_child(match, [&](Expr*& child) {
      if (&child != &match.subject) child = block(child, ends_block ? depth + 1 : 1);
    });
    hoist_common_call(match);
    return ends_block || flat_.is_inert(match) ? &match : outline(&match, "case");
  }

  /// Where both branches make one call and differ only in what they build from its result, as
  /// those of `filter` do, the call goes first and leaves a choice between values.
  void hoist_common_call(Case& match) {
    if (match.arms.size() != 2 || match.arms[0].constructor->shape() != Shape::Boolean) return;
    const auto first_step = [&](const Arm& arm) {
      auto* let = arm.body->as<Let>();
      return let && flat_.is_inert(*let->body) ? let->value : arm.body;
    };
    Expr* call = first_step(match.arms[0]);
    if (!is_same_call(flat_.step_of(*call), flat_.step_of(*first_step(match.arms[1])))) return;
    Variable* result = variable_of(*name(call));
    for (Arm& arm : match.arms) {
      auto* let = arm.body->as<Let>();
      arm.body = let ? let->body : program_.use(result);
      if (!let) continue;
      let->value = program_.use(result);
      pending_.push_back(let);
    }
  }

  /// The call of a new function that computes the flat `body`.
  Expr* outline(Expr* body, std::string_view role) {
    const std::vector<Variable*> captured = lifter_.captured_by(*body);
    Variable* function = lifter_.declare(owner_, role);
    if (role != "delay") function->mark = Mark::Part;
    const bool lacks_parameters = captured.empty();
    lifter_.define(function, captured, fresh_parameters(program_, lacks_parameters ? 1 : 0), body);
    note_new_functions();
    Expr* closure = lifter_.close(body->span, function, captured);
    return lacks_parameters ? program_.apply(body->span, closure, {unit(program_)}) : closure;
  }

  /// Leaves a delay of a value or of a known call.
  Expr* suspend(Delay& delay) {
    delay.body = block(delay.body, 0);
    if (auto* force = delay.body->as<Force>()) return force->delayed;
    if (!flat_.is_inert(*delay.body) && flat_.step_of(*delay.body).kind != Step::Kind::Call) {
      delay.body = outline(delay.body, "delay");
    }
    return &delay;
  }

  Expr* call(Apply& apply) {
    const Variable* callee = variable_of(*apply.function);
    const Lambda* known = callee ? flat_.function(callee) : nullptr;
    if (!known && !is_assumed(*apply.function)) apply.function = inert(apply.function);
    for (Expr*& argument : apply.arguments) argument = inert(argument);
    if (known && apply.arguments.size() < known->parameters.size()) return as_value(&apply);

    Expr* result = apply.function;
    for (std::span<Expr*> rest = apply.arguments; !rest.empty(); known = nullptr) {
      const std::size_t count =
          known ? known->parameters.size() : std::min(rest.size(), longest_unknown_call);
      if (!known) delay_if_strict(rest.first(count));
      result = program_.make<Apply>(apply.span, result, rest.first(count));
      rest = rest.subspan(count);
      if (!rest.empty()) result = name(result);
    }
    return result;
  }

  Expr* intrinsic(Foreign& foreign) {
    std::span<Expr*> operands = foreign.arguments;
    const Intrinsic intrinsic = intrinsic_of(foreign);
    if (is_traversal(intrinsic)) {
      flat_.closure_of(*operands[0]).callee->mark = Mark::Part;
      operands = operands.subspan(1);
    }
    const std::span<Expr*> packed = packed_operands(foreign);
    for (Expr*& operand : operands) {
      const bool is_packed =
          std::ranges::count(packed, operand) > 0 || intrinsic == Intrinsic::Append;
      operand = is_packed || unwraps(intrinsic) ? variable(operand) : inert(operand);
    }
    return &foreign;
  }

  // C++ calls every function value with delays, so in a strict program, function values are
  // wrapped to take them.

  void delay_if_strict(std::span<Expr*> arguments) {
    if (program_.convention == Convention::Delayed) return;
    for (Expr*& argument : arguments) argument = program_.make<Delay>(argument->span, argument);
  }

  Expr* as_value(Expr* expr) {
    const Step closure = flat_.closure_of(*expr);
    if (!closure.callee || program_.convention == Convention::Delayed) return expr;
    delay_if_strict(closure.arguments);
    return program_.apply(expr->span, program_.use(forcing_wrapper(closure.callee)),
                          {closure.arguments.begin(), closure.arguments.end()});
  }

  Variable* forcing_wrapper(Variable* function) {
    if (wrappers_[function]) return wrappers_[function];
    const Lambda& wrapped = *flat_.function(function);
    std::vector<Variable*> parameters;
    std::vector<Expr*> values;
    for (const Variable* parameter : wrapped.parameters) {
      parameters.push_back(program_.fresh(parameter->name));
      values.push_back(program_.make<Force>(wrapped.span, program_.use(parameters.back())));
    }
    wrappers_[function] = lifter_.declare(function->name, "forcing");
    lifter_.define(wrappers_[function], {}, parameters,
                   block(program_.apply(wrapped.span, program_.use(function), values), 0));
    note_new_functions();
    return wrappers_[function];
  }

  FlatProgram& flat_;
  Program& program_;
  Lifter lifter_;
  std::size_t noted_ = 0;
  Symbol owner_;
  /// Lets that still lack their bodies.
  std::vector<Let*> pending_;
  SideTable<Variable*> wrappers_;
};

FlatProgram::FlatProgram(Program& flattened) : program(flattened) {
  SideTable<Expr*> delays;
  for (const auto& [variable, value] : program.definitions) {
    functions_[variable] = value->as<Lambda>();
    delays[variable] = value->as<Delay>();
  }
  for (const Export& exported : program.exports) {
    Expr* delay = delays[exported.variable];
    exports.push_back(
        delay ? delay
              : program.make<Delay>(exported.span, program.use(exported.variable, exported.span)));
  }
}

void flatten(Program& program) {
  remove_unreachable(program);
  std::vector<Expr*> exports;
  exports.reserve(program.exports.size());
  for (const Export& exported : program.exports)
    exports.push_back(program.use(exported.variable, exported.span));
  SideTable<bool> ignored = turn_constants_into_functions(program, exports);
  // Once lifted, the function of each traversal is one of its own.
  rewrite(program, [&](Expr* expr) {
    if (is_traversal(intrinsic_of(*expr)))
      expr->cast<Foreign>().arguments[0] = as_lambda(program, expr->cast<Foreign>());
    return expr;
  });
  lift_lambdas(program);
  for (const auto& [variable, value] : program.definitions)
    variable->mark = ignored[value->cast<Lambda>().parameters.back()] ? Mark::Constant : Mark::None;
  FlatProgram flat(program);
  Flattener(flat).run(exports);
}

void FlatProgram::define(Variable* variable, Expr* lambda) {
  program.definitions.push_back({variable, lambda});
  functions_[variable] = &lambda->cast<Lambda>();
}

Step FlatProgram::closure_of(Expr& expr) {
  auto* apply = expr.as<Apply>();
  Variable* callee = variable_of(apply ? *apply->function : expr);
  const std::span<Expr*> arguments = apply ? apply->arguments : std::span<Expr*>();
  if (!callee || !function(callee) || arguments.size() >= function(callee)->parameters.size()) {
    return {};
  }
  return {.callee = callee, .arguments = arguments};
}

Step FlatProgram::step_of(Expr& expr) {
  if (auto* force = expr.as<Force>()) return {Step::Kind::Force, nullptr, force->delayed};
  if (is_traversal(intrinsic_of(expr))) {
    const Step closure = closure_of(*expr.cast<Foreign>().arguments[0]);
    return {Step::Kind::Traversal, closure.callee, &expr, closure.arguments};
  }
  auto* apply = expr.as<Apply>();
  if (!apply || closure_of(expr).callee) return {};
  const auto is_ready = [&](Expr* each) {
    return each->is<Delay>() && is_inert(*each->cast<Delay>().body);
  };
  if (is_assumed(*apply->function) &&
      std::all_of(apply->arguments.begin(), apply->arguments.end(), is_ready)) {
    return {};
  }
  Variable* callee = variable_of(*apply->function);
  if (callee && function(callee)) return {Step::Kind::Call, callee, nullptr, apply->arguments};
  return {Step::Kind::Unknown, nullptr, apply->function, apply->arguments};
}

bool FlatProgram::is_inert(Expr& expr) {
  if (const auto* primitive = expr.as<Primitive>()) {
    return primitive->operation == Operation::Same ||
           (is_arithmetic(primitive->operation) && !can_fail(expr));
  }
  if (const Trait* trait = trait_of(expr)) return trait->cost == Trait::Cost::Free;
  if (expr.is<Foreign>()) return is_counting(intrinsic_of(expr));
  if (auto* match = expr.as<Case>()) {
    // A choice between two values. Longer chains of them stay cases, which keeps this test short.
    const auto is_simple = [&](const Arm& arm) {
      return arm.constructor->shape() == Shape::Boolean && size_up_to(*arm.body, 32) < 32 &&
             is_inert(*arm.body);
    };
    return match->arms.size() == 2 &&
           std::all_of(match->arms.begin(), match->arms.end(), is_simple);
  }
  return is_atom(expr) || expr.is<Construct>() || expr.is<Delay>() || closure_of(expr).callee;
}

}  // namespace lmf::templates
