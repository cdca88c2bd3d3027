#include <algorithm>

#include "lmf/core/walk.hpp"
#include "lmf/registry.hpp"

namespace lmf {
namespace {

using namespace core;

void merge_lambdas(Program& program, Lambda& outer) {
  std::vector<Variable*> parameters(outer.parameters.begin(), outer.parameters.end());
  while (auto* inner = outer.body->as<Lambda>()) {
    parameters.insert(parameters.end(), inner->parameters.begin(), inner->parameters.end());
    outer.body = inner->body;
  }
  outer.parameters = program.context.arena.copy(parameters);
}

/// Later arguments come to be evaluated before an earlier call, so they must do nothing.
void merge_calls(Program& program, Apply& outer) {
  const auto is_inert = [](const Expr* argument) { return is_atom(*argument); };
  std::vector<Expr*> reversed(outer.arguments.rbegin(), outer.arguments.rend());
  for (auto later = outer.arguments;
       outer.function->is<Apply>() && std::ranges::all_of(later, is_inert);) {
    later = outer.function->cast<Apply>().arguments;
    reversed.insert(reversed.end(), later.rbegin(), later.rend());
    outer.function = outer.function->cast<Apply>().function;
  }
  std::ranges::reverse(reversed);
  outer.arguments = program.context.arena.copy(reversed);
}

void run(Compilation& compilation, const Options& /*options*/) {
  Program& program = *compilation.core;
  for (const Binding& definition : program.definitions) {
    walk(program.context, *definition.value, [&](Expr& expr) {
      if (auto* lambda = expr.as<Lambda>()) merge_lambdas(program, *lambda);
      if (auto* apply = expr.as<Apply>()) merge_calls(program, *apply);
    });
  }
}

}  // namespace

void register_merge_lambdas(Registry& registry) {
  registry.stages.add({
      .name = "merge-lambdas",
      .help = "Make nested lambdas one function of several parameters, and nested calls one call",
      .run = run,
  });
}

}  // namespace lmf
