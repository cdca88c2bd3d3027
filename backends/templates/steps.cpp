#include "steps.hpp"

#include "boundary/boundary.hpp"
#include "kernels/kernels.hpp"
#include "lists/lists.hpp"
#include "lmf/advice.hpp"
#include "lmf/core/walk.hpp"
#include "quoted/matches.hpp"
#include "quoted/snippet.hpp"
#include "settings.hpp"
#include "tuned/loops.hpp"

namespace lmf::templates {
namespace {

void refuse_state(Compilation& compilation) {
  core::Program& program = *compilation.core;
  for (const core::Binding& definition : program.definitions) {
    walk(program.context, *definition.value, [&](const core::Expr& expr) {
      const auto* primitive = expr.as<core::Primitive>();
      if (!primitive || info(primitive->operation).effect != core::Effect::State) return;
      program.context.diagnostics.error(expr.span, "templates have no mutable references")
          .hint(advise(compilation, {feature::running, feature::effects}));
      throw Abort{};
    });
  }
}

void convert_boundary(Compilation& compilation, const Options& options) {
  core::Program& program = *compilation.core;
  keep_only_exports(compilation);
  if (!namespace_of(compilation, options).empty()) {
    convert_exports(program);
    restore_arities(program);
  }
  convert_externs(program);
  update_intrinsics(program);
  swap_in_byte_packs(program);
}

void require_flat(Compilation& compilation) {
  const auto breach = verify_flat(*compilation.core);
  if (!breach) return;
  compilation.context.diagnostics
      .error(breach->span, "the program is no longer flat: " + breach->message, Fault::Command)
      .hint("`--verify-each` finds the pass that left it so");
  throw Abort();
}

struct BackendStep {
  const char* name;
  const char* help;
  /// The property by which later steps, and the text form of core, know that it has run.
  const char* gives;
  /// The flag of the backend that turns it on, if there is one.
  const char* flag;
  bool sees_kernels;
  void (*run)(Compilation& compilation, const Options& options);
};

template <void (*change)(core::Program&)>
void on_program(Compilation& compilation, const Options& /*options*/) {
  change(*compilation.core);
}

constexpr BackendStep backend_steps[] = {
    {"convert-boundary", "Convert the values of exports and `extern`s to and from C++'s forms",
     "boundary-converted", nullptr, true, convert_boundary},
    {"merge-cycles", "Make functions that call each other one that calls itself", "cycles-merged",
     nullptr, false, on_program<merge_cycles>},
    {"outline-kernels", "Keep a copy of each function that `constexpr` could compute",
     "kernels-outlined", "constexpr", false, on_program<outline_kernels>},
    {"find-traversals", "Turn recursion over lists into operations on packs, and fuse those",
     "traversals-found", "packs", false, on_program<find_traversals>},
    {"attempt-kernels", "Try those copies first, wherever the templates are still dear",
     "kernels-attempted", "constexpr", true, on_program<attempt_kernels>},
    {"split-matches", "Split C++ patterns into sets that are safe as partial specializations",
     "matches-split", nullptr, false, on_program<prepare_matches>},
    {"flatten", "Name every step, and lift every function, case and delay that needs a template",
     "flat", nullptr, false, on_program<flatten>},
    {"plan-depth", "Turn the traversals that the machine cannot run back into recursion",
     "depth-planned", nullptr, true,
     [](Compilation& compilation, const Options& options) {
       require_flat(compilation);
       const KernelsSetAside aside(*compilation.core);
       FlatProgram flat(*compilation.core);
       if (has_traversals_to_loop(flat)) plan_depth(flat, nesting_of(options));
     }},
};

void run_step(const BackendStep& step, Compilation& compilation, const Options& options) {
  core::Program& program = *compilation.core;
  if (!is_tuned(options) || program.has(step.gives)) return;
  if (!step.flag || options.flag(step.flag)) {
    read_snippets(program);
    std::optional<KernelsSetAside> aside;
    if (!step.sees_kernels) aside.emplace(program);
    step.run(compilation, options);
  }
  program.properties.emplace_back(step.gives);
}

}  // namespace

void keep_only_exports(Compilation& compilation) {
  compilation.core->entries.clear();
  core::remove_unreachable(*compilation.core);
  refuse_state(compilation);
}

void run_lacking_steps(Compilation& compilation, const Options& options) {
  for (const BackendStep& step : backend_steps) run_step(step, compilation, options);
  require_flat(compilation);
}

void register_steps(Registry& registry) {
  std::vector<std::string> needs;
  for (const BackendStep& step : backend_steps) {
    registry.stages.add({
        .name = step.name,
        .help = step.help,
        .needs = std::exchange(needs, {step.gives}),
        .gives = {step.gives},
        .breaks = {property::closed_functions},
        .run = [&step](Compilation& compilation,
                       const Options& options) { run_step(step, compilation, options); },
        .step_of = "templates",
    });
  }
  registry.forms.add({"flat", verify_flat});
  registry.forms.add({"matches-split", verify_split_matches});
}

}  // namespace lmf::templates
