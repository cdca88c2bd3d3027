// Holds a program to the grammar in flatten.hpp, on which the writer of C++ relies.
#include <algorithm>

#include "boundary/intrinsics.hpp"
#include "kernels/kernels.hpp"
#include "lmf/core/walk.hpp"
#include "quoted/matches.hpp"
#include "quoted/snippet.hpp"
#include "tuned/flatten.hpp"

namespace lmf::templates {
namespace {

using namespace core;

class FlatVerifier {
 public:
  explicit FlatVerifier(Program& program) : flat_(program) {}

  void run() {
    Program& program = flat_.program;
    SideTable<bool> may_be_delay;
    for (const Export& exported : program.exports)
      may_be_delay[exported.variable] = !exported.converted;
    for (const auto& [variable, value] : program.definitions)
      is_delay_[variable] = value->is<Delay>();
    for (const Binding& definition : program.definitions) {
      if (is_kernel(definition)) continue;
      auto* function = definition.value->as<Lambda>();
      require(function || may_be_delay[definition.variable], *definition.value,
              "a definition is no function");
      function ? block(*function->body) : inert(*definition.value);
    }
  }

 private:
  static void require(bool holds, const Expr& where, const char* message) {
    if (!holds) throw NormalForm::Breach{where.span, message};
  }

  void block(Expr& start) {
    flat_.program.context.check_stack(start.span);
    Expr* last = &start;
    for (; last->is<Let>(); last = last->cast<Let>().body) step(*last->cast<Let>().value);
    if (!flat_.branches(*last)) return step(*last);
    const auto& match = last->cast<Case>();
    const auto is_pattern = [](const Arm& arm) { return arm.constructor->pattern != nullptr; };
    if (!match.arms.empty() && match.arms[0].constructor->family->classifies_types())
      require(match.otherwise && std::ranges::all_of(match.arms, is_pattern), match,
              "a match is not split");
    for_each_child(*last,
                   [&](Expr* child) { child == match.subject ? inert(*child) : block(*child); });
  }

  void inert(Expr& expr) {
    require(flat_.is_inert(expr), expr, "an operand is not inert");
    step(expr);
  }

  void step(Expr& expr) {
    flat_.program.context.check_stack(expr.span);
    require(!expr.is<Lambda>() && !expr.is<Fix>(), expr, "a function is not at the top level");
    require(!expr.is<Let>() && !flat_.branches(expr), expr, "a block stands for a step");
    if (const Variable* used = variable_of(expr))
      require(!is_delay_[used] && used->mark != Mark::Kernel, expr,
              "this definition is not for templates to use");
    if (const auto* primitive = expr.as<Primitive>()) {
      const Operation operation = primitive->operation;
      require(info(operation).effect != Effect::State && operation != Operation::Bytes &&
                  operation != Operation::FromBytes,
              expr, "templates have no such operation");
    }
    if (auto* delay = expr.as<Delay>())
      return flat_.step_of(*delay->body).kind == Step::Kind::Call ? step(*delay->body)
                                                                  : inert(*delay->body);
    if (intrinsic_of(expr) != Intrinsic::None) return intrinsic(expr.cast<Foreign>());

    const auto* call = expr.as<Apply>();
    const Lambda* callee =
        call && call->function->is<Use>() ? flat_.function(variable_of(*call->function)) : nullptr;
    require(!callee || call->arguments.size() <= callee->parameters.size(), expr,
            "a call has extra arguments");
    for (const Expr* list : packed_operands(expr)) require_local(*list);
    for_each_child(expr, [&](Expr* child) {
      if (!call || child != call->function || !is_assumed(*child)) inert(*child);
    });
  }

  void require_local(const Expr& list) {
    require(list.is<Use>() && !flat_.function(variable_of(list)), list,
            "a list that is needed as a pack is no variable");
  }

  void intrinsic(Foreign& use) {
    const Intrinsic which = intrinsic_of(use);
    require(group_of(which) != Group::Retired && which != Intrinsic::ForceIf, use,
            "templates have no such operation");
    for (std::size_t i = 0; i < use.arguments.size(); ++i) {
      Expr& operand = *use.arguments[i];
      const OperandRole role = use.external->intrinsic->role(i);
      if (role == OperandRole::Elements || role == OperandRole::Opened) require_local(operand);
      if (role != OperandRole::Kernel) inert(operand);
      if (role != OperandRole::Function) continue;
      const Step closure = flat_.closure_of(operand);
      const std::size_t passed = is_mapping(which) ? use.arguments.size() - 1 : 2;
      require(closure.callee && flat_.function(closure.callee)->parameters.size() ==
                                    closure.arguments.size() + passed,
              operand, "a traversal's function does not take what it is passed");
    }
    const Lambda* kernel =
        which == Intrinsic::Attempt ? flat_.function(variable_of(*use.arguments[0])) : nullptr;
    require(which != Intrinsic::Attempt ||
                (kernel && kernel->parameters.size() + 1 == use.arguments.size()),
            use, "a kernel does not take what it is passed");
  }

  FlatProgram flat_;
  SideTable<bool> is_delay_;
};

}  // namespace

std::optional<NormalForm::Breach> verify_flat(Program& program) {
  read_snippets(program);
  try {
    FlatVerifier(program).run();
    return std::nullopt;
  } catch (NormalForm::Breach& breach) {
    return std::move(breach);
  }
}

}  // namespace lmf::templates
