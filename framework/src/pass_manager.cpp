#include "lmf/pass_manager.hpp"

#include <algorithm>
#include <map>
#include <new>
#include <ranges>

#include "lmf/core/program.hpp"
#include "lmf/syntax/surface.hpp"
#include "setting.hpp"

namespace lmf {
namespace {

using Properties = std::vector<std::string>;

/// Holds until a parser has run, so that a pipeline has only one.
constexpr const char* unread = "source";

struct Contract {
  Properties needs;
  Properties gives;
  Properties breaks;
};

Contract implied_by(Role role) {
  using property::core, property::tree, property::typed;
  switch (role) {
    case Role::Parser: return {{unread}, {tree}, {unread}};
    case Role::TreePass: return {{tree}, {}, {}};
    case Role::TypeSystem: return {{tree}, {typed}, {}};
    case Role::Lowering: return {{tree}, {core}, {tree}};
    case Role::CorePass: return {{core}, {}, {}};
    case Role::Backend: break;
  }
  return {{core}, {}, {core}};
}

Contract contract_of(const Stage& stage) {
  Contract contract = implied_by(stage.role);
  const auto add = [](Properties& to, const Properties& more) {
    to.insert(to.end(), more.begin(), more.end());
  };
  add(contract.needs, stage.needs);
  add(contract.gives, stage.gives);
  add(contract.breaks, stage.breaks);
  // A stage can take back what its role implies: the reader of `.core` gives no tree.
  std::erase_if(contract.gives, [&](const auto& given) {
    return std::count(stage.breaks.begin(), stage.breaks.end(), given) > 0;
  });
  return contract;
}

bool gives(const Stage& stage, const std::string& property) {
  const Properties given = contract_of(stage).gives;
  return std::count(given.begin(), given.end(), property) > 0;
}

std::string how_to_get(const std::string& property, std::span<const Pipeline::Step> later,
                       const Registry& registry) {
  for (const Pipeline::Step& step : later) {
    if (gives(*step.stage, property)) return "move it after " + quote(step.stage->name);
  }
  std::string givers;
  for (const Stage& stage : registry.stages) {
    if (gives(stage, property)) givers += (givers.empty() ? "" : " or ") + quote(stage.name);
  }
  return givers.empty() ? "" : "put " + givers + " before it";
}

/// A backend's steps share its options.
Options options_for(const Pipeline::Step& step, const Pipeline& pipeline,
                    const Registry& registry) {
  const Stage* backend = registry.stages.find(step.stage->step_of);
  if (!backend) return step.options;
  for (const auto* steps : {&pipeline.steps, &pipeline.later_steps}) {
    const auto found = std::ranges::find(*steps, backend, &Pipeline::Step::stage);
    if (found != steps->end()) return found->options;
  }
  return Options(backend->options);
}

/// Core that was written after some step of a backend goes on from the next one. 0 for other core.
std::size_t last_step_done(const Pipeline& pipeline, const core::Program& program) {
  const auto is_held = [&](const std::string& property) { return program.has(property); };
  for (std::size_t place = pipeline.steps.size(); place-- > 0;) {
    if (std::ranges::any_of(pipeline.steps[place].stage->gives, is_held)) return place;
  }
  return 0;
}

/// Gives `step` the options that the source's pragmas ask for, unless the user has set them.
Pipeline::Step with_pragmas(const Pipeline::Step& step, Compilation& compilation) {
  Pipeline::Step adjusted = step;
  for (const auto& [span, name, value] : compilation.tree->attached<syntax::Pragmas>().settings) {
    if (const Option* option = step.options.find(name); option && !option->is_set) {
      set_option(adjusted, name, span, value, span, compilation.context.diagnostics,
                 Fault::Program);
    }
  }
  return adjusted;
}

}  // namespace

std::vector<std::string> properties_given(const Stage& stage) { return contract_of(stage).gives; }
std::vector<std::string> properties_broken(const Stage& stage) { return contract_of(stage).breaks; }

bool PassManager::check(const Registry& registry, Diagnostics& diagnostics) const {
  struct State {
    bool holds = false;
    const Pipeline::Step* broken_by = nullptr;
  };
  std::map<std::string, State> states{{unread, {.holds = true}}};
  const std::span<const Pipeline::Step> steps = pipeline_.steps;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    const Contract contract = contract_of(*steps[i].stage);
    for (const std::string& property : contract.needs) {
      const auto [holds, broken_by] = states[property];
      if (holds) continue;
      Diagnostic& error = diagnostics.error(
          steps[i].span,
          "stage " + quote(steps[i].stage->name) + " needs the property " + quote(property) +
              (broken_by ? ", which no longer holds here" : ", which no earlier stage gives"),
          Fault::Command);
      if (broken_by) {
        error.note(broken_by->span, quote(broken_by->stage->name) + " ends it");
      } else {
        error.hint(how_to_get(property, steps.subspan(i + 1), registry));
      }
      return false;
    }
    for (const std::string& property : contract.breaks) {
      if (states[property].holds) states[property] = {.broken_by = &steps[i]};
    }
    for (const std::string& property : contract.gives) states[property] = {.holds = true};
  }
  return true;
}

bool PassManager::run(Compilation& compilation) {
  const Diagnostics& diagnostics = compilation.context.diagnostics;
  const std::size_t earlier_errors = diagnostics.error_count();
  compilation.pipeline = &pipeline_;
  compilation.context.with_large_stack([&] {
    for (std::size_t next = 0; next < pipeline_.steps.size(); ++next) {
      const Pipeline::Step& step = pipeline_.steps[next];
      if (diagnostics.error_count() > earlier_errors && !step.stage->tolerates_errors) break;
      const Pipeline::Step with_options{
          step.stage, options_for(step, pipeline_, compilation.registry), step.span};
      if (!run_step(with_pragmas(with_options, compilation), compilation)) break;
      if (step.stage->role == Role::Parser)
        next = std::max(next, last_step_done(pipeline_, *compilation.core));
    }
    for (const auto& observer : observers_) observer->finished(compilation);
  });
  compilation.pipeline = nullptr;
  return diagnostics.error_count() == earlier_errors;
}

bool PassManager::run_step(const Pipeline::Step& step, Compilation& compilation) {
  const Stage& stage = *step.stage;
  Diagnostics& diagnostics = compilation.context.diagnostics;
  const auto completes = [&](const auto& work) {
    try {
      work();
      return true;
    } catch (const Abort&) {
      if (diagnostics.error_count() > 0) return false;
      diagnostics.error({}, "stage " + quote(stage.name) + " gave up without a reason",
                        Fault::Command);
    } catch (const std::bad_alloc&) {
      diagnostics.error({}, "stage " + quote(stage.name) + " ran out of memory");
    } catch (const std::exception& thrown) {
      diagnostics.error({}, "stage " + quote(stage.name) + " failed: " + thrown.what(),
                        Fault::Command);
    } catch (...) {
      diagnostics.error({}, "stage " + quote(stage.name) + " threw an exception", Fault::Command);
    }
    return false;
  };

  bool completed = completes([&] {
    if (!stage.takes_surface_forms) syntax::expand_surface(*compilation.tree);
    for (const auto& observer : std::views::reverse(observers_))
      observer->before(stage, compilation);
    stage.run(compilation, step.options);
  });
  for (const auto& observer : observers_) {
    completed = completes([&] { observer->after(stage, compilation); }) && completed;
  }
  return completed;
}

}  // namespace lmf
