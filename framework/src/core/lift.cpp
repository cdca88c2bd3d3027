#include "lmf/core/lift.hpp"

#include <absl/container/flat_hash_set.h>

#include "lmf/core/walk.hpp"

namespace lmf::core {

Lifter::Lifter(Program& program) : program_(program) {
  for (const Binding& definition : program.definitions) global_[definition.variable] = true;
}

Variable* Lifter::declare(Symbol whole, std::string_view part) {
  constexpr std::size_t longest_prefix = 60;
  Variable* function =
      program_.fresh(std::string(whole.text().substr(0, longest_prefix)).append(".").append(part));
  global_[function] = true;
  return function;
}

std::vector<Variable*> Lifter::captured_by(Expr& expr) {
  std::vector<Variable*> captured = free_variables(program_.context, expr);
  std::erase_if(captured, [&](const Variable* variable) { return global_[variable]; });
  return captured;
}

void Lifter::define(Variable* function, std::span<Variable* const> captured,
                    std::span<Variable* const> parameters, Expr* body) {
  std::vector<Variable*> all;
  for (const Variable* variable : captured) {
    all.push_back(renamed_[variable] = program_.fresh(variable->name, variable->origin));
  }
  walk(program_.context, *body, [&](Expr& expr) {
    auto* use = expr.as<Use>();
    if (use && renamed_[use->variable]) use->variable = renamed_[use->variable];
  });
  for (const Variable* variable : captured) renamed_[variable] = nullptr;
  all.insert(all.end(), parameters.begin(), parameters.end());
  program_.definitions.push_back({function, program_.lambda(body->span, all, body)});
}

Expr* Lifter::close(Span span, Variable* function, std::span<Variable* const> captured) {
  std::vector<Expr*> arguments;
  for (Variable* variable : captured) arguments.push_back(program_.use(variable, span));
  return program_.apply(span, program_.use(function, span), arguments);
}

namespace {

class LambdaLifting {
 public:
  explicit LambdaLifting(Program& program) : program_(program), lifter_(program) {}

  void run() {
    for (const Binding& definition : std::vector(program_.definitions)) {
      owner_ = definition.variable->name;
      lift_within(*definition.value);
    }
  }

 private:
  /// What a local function has become.
  struct Lifted {
    Variable* function = nullptr;
    std::span<Variable*> captured;
  };

  void lift_within(Expr& expr) {
    for_each_child(expr, [&](Expr*& child) { child = lift(child); });
  }

  Expr* lift(Expr* expr) {
    program_.context.check_stack(expr->span);
    if (const Variable* variable = variable_of(*expr); variable && lifted_[variable].function) {
      return close(expr->span, lifted_[variable]);
    }
    if (auto* lambda = expr->as<Lambda>()) return close(expr->span, lift_lambda(*lambda, "lambda"));
    if (auto* let = expr->as<Let>(); let && let->value->is<Lambda>()) return lift_let(*let);
    if (auto* fix = expr->as<Fix>()) return lift_fix(*fix);
    if (auto* apply = expr->as<Apply>()) return lift_apply(*apply);
    lift_within(*expr);
    return expr;
  }

  Expr* close(Span span, const Lifted& lifted) {
    return lifter_.close(span, lifted.function, lifted.captured);
  }

  Lifted lift_lambda(Lambda& lambda, std::string_view name) {
    lift_within(lambda);
    const Lifted lifted{lifter_.declare(owner_, name),
                        program_.context.arena.copy(lifter_.captured_by(lambda))};
    lifter_.define(lifted.function, lifted.captured, lambda.parameters, lambda.body);
    return lifted;
  }

  Expr* lift_let(Let& let) {
    // Callers inherit what a function captures. Past this many, they take its closure instead,
    // or a chain of local functions would grow quadratically.
    constexpr std::size_t most_inherited = 32;
    const Lifted lifted = lift_lambda(let.value->cast<Lambda>(), let.variable->name.text());
    if (lifted.captured.size() <= most_inherited) {
      lifted_[let.variable] = lifted;
      return lift(let.body);
    }
    let.value = close(let.span, lifted);
    let.body = lift(let.body);
    return &let;
  }

  /// What the functions of one `Fix` capture between them, once each can call the others.
  std::span<Variable*> captured_by_all(const std::vector<Binding>& functions) {
    absl::flat_hash_set<const Variable*> met;
    for (const Binding& function : functions) met.insert(function.variable);
    std::vector<Variable*> captured;
    const auto capture = [&](Variable* variable) {
      if (met.insert(variable).second) captured.push_back(variable);
    };
    for (const Binding& function : functions) {
      for (Variable* variable : lifter_.captured_by(*function.value)) {
        for (Variable* inherited : lifted_[variable].captured) capture(inherited);
        if (!lifted_[variable].function) capture(variable);
      }
    }
    return program_.context.arena.copy(captured);
  }

  Expr* lift_fix(Fix& fix) {
    std::vector<Binding> functions;
    std::vector<Binding> delays;
    for (const Binding& binding : fix.bindings) {
      (binding.value->is<Lambda>() ? functions : delays).push_back(binding);
    }
    const std::span<Variable*> captured = captured_by_all(functions);
    for (const Binding& function : functions) {
      lifted_[function.variable] = {lifter_.declare(owner_, function.variable->name.text()),
                                    captured};
    }
    for (const auto& [variable, value] : functions) {
      auto& lambda = value->cast<Lambda>();
      lifter_.define(lifted_[variable].function, captured, lambda.parameters, lift(lambda.body));
    }
    fix.bindings = program_.context.arena.copy(delays);
    lift_within(fix);
    return delays.empty() ? fix.body : &fix;
  }

  Expr* lift_apply(Apply& apply) {
    const Expr* written = apply.function;
    lift_within(apply);
    auto* closure = apply.function->as<Apply>();
    if (!closure || !(written->is<Use>() || written->is<Lambda>())) return &apply;
    std::vector<Expr*> arguments(closure->arguments.begin(), closure->arguments.end());
    arguments.insert(arguments.end(), apply.arguments.begin(), apply.arguments.end());
    return program_.apply(apply.span, closure->function, arguments);
  }

  Program& program_;
  Lifter lifter_;
  SideTable<Lifted> lifted_;
  Symbol owner_;
};

}  // namespace

void lift_lambdas(Program& program) { LambdaLifting(program).run(); }

}  // namespace lmf::core
