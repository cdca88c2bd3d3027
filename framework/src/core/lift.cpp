#include "lmf/core/lift.hpp"

#include <absl/container/flat_hash_set.h>

#include "lmf/core/walk.hpp"

namespace lmf::core {

Lifter::Lifter(Program& program) : program_(program) {
  for (const Binding& definition : program.definitions) global_[definition.variable] = true;
}

Variable* Lifter::declare(Symbol whole, std::string_view part) {
  constexpr std::size_t longest_prefix = 60;
  std::string name(whole.text().substr(0, longest_prefix));
  Variable* function = program_.fresh(name.append(whole ? "." : "").append(part));
  global_[function] = true;
  return function;
}

std::vector<Variable*> Lifter::captured_by(Expr& expr) {
  std::vector<Variable*> captured = free_variables(program_.context, expr);
  std::erase_if(captured, [&](const Variable* variable) {
    return global_[variable] || variable->mark == Mark::Kernel;
  });
  return captured;
}

Lambda& Lifter::define(Variable* function, std::span<Variable* const> captured,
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
  return program_.definitions.back().value->cast<Lambda>();
}

Expr* Lifter::close(Span span, Variable* function, std::span<Variable* const> captured) {
  std::vector<Expr*> arguments;
  for (Variable* variable : captured) arguments.push_back(program_.use(variable, span));
  return program_.apply(span, program_.use(function, span), arguments);
}

namespace {

class LambdaLifting {
 public:
  enum class Placement : std::uint8_t { TopLevel, InPlace };

  LambdaLifting(Program& program, Placement placement)
      : program_(program), lifter_(program), placement_(placement) {}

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
    if (auto* lambda = expr->as<Lambda>()) return lift_anonymous(*lambda);
    if (auto* let = expr->as<Let>(); let && let->value->is<Lambda>()) return lift_let(*let);
    if (auto* fix = expr->as<Fix>()) return lift_fix(*fix);
    if (auto* apply = expr->as<Apply>()) return lift_apply(*apply);
    lift_within(*expr);
    return expr;
  }

  Expr* close(Span span, const Lifted& lifted) {
    return lifter_.close(span, lifted.function, lifted.captured);
  }

  Variable* declare(std::string_view name) {
    return lifter_.declare(placement_ == Placement::TopLevel ? owner_ : Symbol(), name);
  }

  void define(const Lifted& lifted, const Lambda& lambda) {
    lifter_.define(lifted.function, lifted.captured, lambda.parameters, lambda.body).origin =
        lambda.origin;
  }

  /// Takes back the last `count` definitions, if functions are to stay in place.
  std::vector<Binding> reclaim(std::size_t count) {
    if (placement_ == Placement::TopLevel) return {};
    std::vector<Binding>& all = program_.definitions;
    std::vector<Binding> last(all.end() - static_cast<std::ptrdiff_t>(count), all.end());
    all.resize(all.size() - count);
    return last;
  }

  Expr* lift_anonymous(Lambda& lambda) {
    Expr* closure = close(lambda.span, lift_lambda(lambda, "lambda"));
    for (const Binding& function : reclaim(1)) {
      (closure->is<Apply>() ? closure->cast<Apply>().function : closure) = function.value;
    }
    return closure;
  }

  Lifted lift_lambda(Lambda& lambda, std::string_view name) {
    lift_within(lambda);
    const Lifted lifted{declare(name), program_.context.arena.copy(lifter_.captured_by(lambda))};
    define(lifted, lambda);
    return lifted;
  }

  Expr* lift_let(Let& let) {
    // Callers inherit what a function captures. Past this many, they take its closure instead,
    // or a chain of local functions would grow quadratically.
    constexpr std::size_t most_inherited = 32;
    const Lifted lifted = lift_lambda(let.value->cast<Lambda>(), let.variable->name.text());
    const std::vector<Binding> in_place = reclaim(1);
    const bool inherits = lifted.captured.size() <= most_inherited;
    if (inherits) lifted_[let.variable] = lifted;
    let.value = close(let.span, lifted);
    let.body = lift(let.body);
    Expr* scope = inherits ? let.body : &let;
    for (const auto& [variable, value] : in_place)
      scope = program_.make<Let>(let.span, variable, value, scope);
    return scope;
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
      lifted_[function.variable] = {declare(function.variable->name.text()), captured};
    }
    for (const auto& [variable, value] : functions) {
      lift_within(*value);
      define(lifted_[variable], value->cast<Lambda>());
    }
    const std::vector<Binding> in_place = reclaim(functions.size());
    fix.bindings = program_.context.arena.copy(delays);
    lift_within(fix);
    Expr* scope = delays.empty() ? fix.body : &fix;
    if (in_place.empty()) return scope;
    return program_.make<Fix>(fix.span, program_.context.arena.copy(in_place), scope);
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
  Placement placement_;
  SideTable<Lifted> lifted_;
  Symbol owner_;
};

}  // namespace

void lift_lambdas(Program& program) {
  LambdaLifting(program, LambdaLifting::Placement::TopLevel).run();
}

void close_lambdas(Program& program) {
  LambdaLifting(program, LambdaLifting::Placement::InPlace).run();
}

}  // namespace lmf::core
