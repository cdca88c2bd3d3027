#include "lmf/core/verify.hpp"

#include <absl/container/flat_hash_set.h>

#include "lmf/core/walk.hpp"
#include "lmf/side_table.hpp"

namespace lmf::core {
namespace {

/// Throws the first `Violation`.
class Verifier {
 public:
  explicit Verifier(Program& program) : program_(program) {}

  void run() {
    bind_recursive(program_.definitions, {});
    for (const auto& [variable, value] : program_.definitions) {
      require(!variable->kernel || variable->kernel->mark == Mark::Kernel, value->span,
              "what `as-kernel` names is not marked as a kernel");
    }
    for (const Export& exported : program_.exports) use(exported.variable, exported.span);
    for (const Entry& entry : program_.entries) use(entry.variable, {});
  }

 private:
  enum class State : std::uint8_t { Unbound, InScope, OutOfScope };

  static void require(bool holds, Span span, const char* message) {
    if (!holds) throw Violation{span, message};
  }

  void bind(const Variable* variable, Span span) {
    require(variable != nullptr, span, "a binder is null");
    if (states_[variable] != State::Unbound) {
      throw Violation{span, quote(variable->name.text()) + " is bound twice"};
    }
    states_[variable] = State::InScope;
  }

  void use(const Variable* variable, Span span) {
    require(variable != nullptr, span, "a variable is null");
    if (states_[variable] != State::InScope) {
      throw Violation{span, quote(variable->name.text()) + " is used outside its scope"};
    }
  }

  void bind_recursive(std::span<const Binding> bindings, Span span) {
    for (const Binding& binding : bindings) bind(binding.variable, span);
    for (const auto& [variable, value] : bindings) {
      check(value, span);
      if (!value->is<Lambda>() && !value->is<Delay>()) {
        throw Violation{value->span, quote(variable->name.text()) + " must be a lambda or a delay"};
      }
    }
  }

  void check_under(std::span<Variable* const> variables, Expr* body, Span span) {
    for (const Variable* variable : variables) bind(variable, span);
    check(body, span);
    for (const Variable* variable : variables) states_[variable] = State::OutOfScope;
  }

  void check(Expr* expr, Span parent) {
    require(expr != nullptr, parent, "an expression is null");
    const Span span = expr->span ? expr->span : parent;
    program_.context.check_stack(span);
    require(seen_.insert(expr).second, span, "a node has two parents");

    if (auto* lambda = expr->as<Lambda>()) {
      require(!lambda->parameters.empty(), span, "a lambda has no parameters");
      check_under(lambda->parameters, lambda->body, span);
    } else if (auto* let = expr->as<Let>()) {
      check(let->value, span);
      check_under({&let->variable, 1}, let->body, span);
    } else if (auto* fix = expr->as<Fix>()) {
      bind_recursive(fix->bindings, span);
      check(fix->body, span);
      for (const Binding& binding : fix->bindings) states_[binding.variable] = State::OutOfScope;
    } else if (auto* match = expr->as<Case>()) {
      check_case(*match, span);
    } else {
      for_each_child(*expr, [&](Expr* child) { check(child, span); });
      check_operands(*expr, span);
    }
  }

  void check_case(Case& match, Span span) {
    check(match.subject, span);
    absl::flat_hash_set<const Constructor*> covered;
    for (const Arm& arm : match.arms) {
      const Constructor* constructor = arm.constructor;
      require(constructor->family == match.arms.front().constructor->family, span,
              "the arms of a case are of different families");
      require(constructor->shape() != Shape::Record, span, "a case takes a record apart");
      require(covered.insert(constructor).second, span, "a case has two arms for one constructor");
      require(arm.fields.size() == constructor->fields.size(), span,
              "an arm binds the wrong number of fields");
      check_under(arm.fields, arm.body, span);
    }
    if (match.otherwise) check(match.otherwise, span);
  }

  void check_operands(const Expr& expr, Span span) {
    if (const Variable* variable = variable_of(expr); expr.is<Use>()) {
      use(variable, span);
    } else if (const auto* apply = expr.as<Apply>()) {
      require(!apply->arguments.empty(), span, "an application has no arguments");
    } else if (const auto* construct = expr.as<Construct>()) {
      require(construct->fields.size() == construct->constructor->fields.size(), span,
              "a constructor has the wrong number of fields");
      require(!construct->constructor->pattern, span, "a C++ pattern is used to make a value");
    } else if (const auto* primitive = expr.as<Primitive>()) {
      require(primitive->operands.size() == info(primitive->operation).arity, span,
              "a primitive has the wrong number of operands");
    } else if (const auto* foreign = expr.as<Foreign>()) {
      const External& external = *foreign->external;
      require(external.form != External::Form::Pattern, span, "a C++ pattern is used as a value");
      require(
          foreign->arguments.size() == (external.code.empty() ? 0 : count_arrows(*external.type)),
          span, "an external has the wrong number of arguments");
      if (external.intrinsic) check_intrinsic(*external.intrinsic, foreign->arguments, span);
    } else if (const auto* delay = expr.as<Delay>()) {
      require(!delay->body->is<Delay>(), span, "the value of a delay is a delay");
    }
  }

  static void check_intrinsic(const IntrinsicInfo& row, std::span<Expr*> operands, Span span) {
    if (!row.takes(operands.size())) {
      throw Violation{span, quote("%" + row.name) + " takes " +
                                (row.is_variadic ? "at least " : "") +
                                count_of(row.operands.size(), "operand")};
    }
    for (std::size_t i = 0; i < operands.size(); ++i) {
      const Variable* named = variable_of(*operands[i]);
      require(row.role(i) != OperandRole::Kernel || (named && named->mark == Mark::Kernel), span,
              "this operand must name a kernel");
    }
  }

  Program& program_;
  SideTable<State> states_;
  absl::flat_hash_set<const Expr*> seen_;
};

}  // namespace

std::optional<Violation> verify(Program& program) {
  try {
    Verifier(program).run();
    return std::nullopt;
  } catch (Violation& violation) {
    return std::move(violation);
  }
}

}  // namespace lmf::core
