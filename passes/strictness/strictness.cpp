// Evaluates at once what is certain to be needed. A function that forces some of its parameters
// is split into a worker, which takes their values, and a wrapper for callers that it does not
// know.
#include <algorithm>

#include "counters.hpp"
#include "demand.hpp"
#include "lmf/core/walk.hpp"
#include "lmf/registry.hpp"

namespace lmf {
namespace {

using namespace core;

class Splitter {
 public:
  explicit Splitter(Program& program) : program_(program), demands_(program) {}

  void run() {
    const std::vector<Binding> definitions = program_.definitions;
    for (const auto& [variable, value] : definitions) {
      const auto* lambda = value->as<Lambda>();
      if (lambda && forces_any(*lambda)) workers_[variable] = program_.fresh(variable->name);
    }
    rewrite(program_, [&](Expr* expr) { return evaluate_early(expr); });
    for (const auto& [variable, value] : definitions) {
      if (workers_[variable]) split(value->cast<Lambda>(), workers_[variable]);
    }
  }

 private:
  bool forces_any(const Lambda& lambda) {
    return std::any_of(lambda.parameters.begin(), lambda.parameters.end(),
                       [&](const Variable* parameter) { return demands_.is_forced(parameter); });
  }

  /// Rebinds `delayed` around `body` to an evaluated delay, and returns the variable for its value.
  Variable* pass_by_value(Variable* delayed, Expr*& body) {
    Variable* value = program_.fresh(delayed->name);
    body =
        program_.make<Let>(body->span, delayed,
                           program_.make<Delay>(body->span, program_.use(value, body->span)), body);
    return value;
  }

  Expr* force(Expr* delayed) {
    return delayed->is<Delay>() ? delayed->cast<Delay>().body
                                : program_.make<Force>(delayed->span, delayed);
  }

  Expr* evaluate_early(Expr* expr) {
    if (auto* let = expr->as<Let>();
        let && let->value->is<Delay>() && demands_.is_forced(let->variable)) {
      let->variable = pass_by_value(let->variable, let->body);
      let->value = force(let->value);
    }
    auto* apply = expr->as<Apply>();
    const Lambda* callee = apply ? demands_.callee_of(*apply) : nullptr;
    if (!callee || !workers_[variable_of(*apply->function)]) return expr;
    apply->function = program_.use(workers_[variable_of(*apply->function)], apply->function->span);
    for (std::size_t i = 0; i < callee->parameters.size(); ++i) {
      if (demands_.is_forced(callee->parameters[i]))
        apply->arguments[i] = force(apply->arguments[i]);
    }
    return expr;
  }

  void split(Lambda& wrapper, Variable* worker) {
    const Span span = wrapper.span;
    std::vector<Variable*> parameters;
    std::vector<Expr*> arguments;
    for (Variable*& outer : wrapper.parameters) {
      Variable* inner = std::exchange(outer, program_.fresh(outer->name));
      const bool forced = demands_.is_forced(inner);
      parameters.push_back(forced ? pass_by_value(inner, wrapper.body) : inner);
      arguments.push_back(forced ? force(program_.use(outer, span)) : program_.use(outer, span));
    }
    program_.definitions.push_back({worker, program_.lambda(span, parameters, wrapper.body)});
    wrapper.body = program_.apply(span, program_.use(worker, span), arguments);
    wrapper.origin = nullptr;
  }

  Program& program_;
  strictness::Demands demands_;
  SideTable<Variable*> workers_;
};

}  // namespace

void register_strictness(Registry& registry) {
  registry.stages.add({
      .name = "strictness",
      .help = "Pass and bind values in place of delays that are certain to be forced",
      .run =
          [](Compilation& compilation, const Options& /*options*/) {
            // With references, when a delay runs is part of the program's meaning.
            if (uses_state(*compilation.core)) return;
            strictness::force_counters(*compilation.core);
            Splitter(*compilation.core).run();
          },
  });
}

}  // namespace lmf
