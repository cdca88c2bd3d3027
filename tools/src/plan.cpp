#include "plan.hpp"

#include <absl/strings/match.h>

#include <algorithm>
#include <ranges>

#include "lmf/advice.hpp"
#include "lmf/pass_manager.hpp"
#include "lmf/plugin_loader.hpp"

namespace lmf::tools {
namespace {

using Steps = std::vector<Pipeline::Step>;

using Purpose = Option::Purpose;

/// The last setting that the request has for an option with this purpose, or null.
const Override* setting_for(Purpose purpose, const Request& request, const Registry& registry) {
  for (const Override& given : std::views::reverse(request.overrides)) {
    const Option* option = registry.find_option(given.option);
    if (option && option->purpose == purpose) return &given;
  }
  return nullptr;
}

std::string pipeline_name(const Request& request, const Registry& registry) {
  if (!request.pipeline.empty()) return request.pipeline;
  const Override* syntax = setting_for(Purpose::Syntax, request, registry);
  const Dialect* dialect = syntax ? registry.dialects.find(syntax->value) : nullptr;
  if (!dialect) dialect = registry.dialect_for(request.path);
  if (asks_checker(request, registry) && (!dialect || !dialect->types_are_terms)) {
    const Wish wish{.features = {feature::questions}, .dialect = dialect};
    if (const auto other = find_alternative(registry, wish)) return other->pipeline;
  }
  return (dialect ? dialect : registry.default_dialect())->default_pipeline;
}

/// Some files hold core already, and have a reader that replaces the whole front end.
void fit_to_input(Steps& steps, std::string_view path, const Registry& registry) {
  for (const Stage& reader : registry.stages) {
    if (reader.extension.empty() ||
        !absl::EndsWithIgnoreCase({path.data(), path.size()}, reader.extension))
      continue;
    std::erase_if(steps, [](const auto& step) { return step.stage->role <= Role::Lowering; });
    steps.insert(steps.begin(), {&reader, Options(reader.options)});
    return;
  }
}

/// The first step that runs `stage`; the end, after reporting, if none does.
Steps::iterator find_step(Steps& steps, const std::string& stage, Diagnostics& diagnostics) {
  Suggestion suggestion(stage);
  for (auto step = steps.begin(); step != steps.end(); ++step) {
    if (step->stage->name == stage) return step;
    suggestion.consider(step->stage->name);
  }
  diagnostics.error({}, "this pipeline has no stage " + quote(stage), Fault::Command)
      .hint("`--print-pipeline` shows its stages")
      .hint(suggestion.hint());
  return steps.end();
}

/// Puts each core pass of a plugin that `old` has into `steps`: after the nearest earlier stage
/// that both have, or else after lowering.
void keep_plugins_passes(const Steps& old, Steps& steps) {
  const auto is_front_end = [](const auto& step) { return step.stage->role <= Role::Lowering; };
  auto place = std::ranges::find_if_not(steps, is_front_end);
  for (const Pipeline::Step& step : old) {
    if (step.stage->role != Role::CorePass) continue;
    const auto same = std::ranges::find(place, steps.end(), step.stage, &Pipeline::Step::stage);
    if (same != steps.end()) {
      place = same + 1;
    } else if (!step.stage->plugin.empty() && step.stage->step_of.empty()) {
      place = steps.insert(place, step) + 1;
    }
  }
}

void stop_after_checking(Pipeline& pipeline, Diagnostics& diagnostics) {
  const Steps& steps = pipeline.steps;
  const auto last = std::find_if(steps.rbegin(), steps.rend(), [](const auto& step) {
    return step.stage->role == Role::TypeSystem;
  });
  if (last == steps.rend()) {
    diagnostics.error({}, "this pipeline has no type system to check with", Fault::Command);
  }
  pipeline.stop_before(steps.rend() - last);
}

}  // namespace

bool asks_checker(const Request& request, const Registry& registry) {
  return setting_for(Purpose::Question, request, registry) ||
         setting_for(Purpose::TypeQuestion, request, registry);
}

bool swap_backend(Pipeline& pipeline, const std::string& backend, Registry& registry,
                  Context& context) {
  const std::size_t errors = context.diagnostics.error_count();
  const Stage* stage = find_stage(backend, {}, registry, context.diagnostics);
  if (!stage || stage->role != Role::Backend) {
    if (context.diagnostics.error_count() == errors) {
      context.diagnostics.error({}, "there is no backend " + quote(backend), Fault::Command)
          .hint("`lmf list` shows the backends")
          .hint(stage ? "" : registry.stages.suggest(backend));
    }
    return false;
  }
  const Wish wish{
      .stage = backend, .current = pipeline.stage_names(), .dialect = registry.default_dialect()};
  const std::string model = find_alternative(registry, wish).value_or(Alternative()).pipeline;
  const std::optional<Pipeline> other = model.empty()
                                            ? Pipeline{.steps = {{stage, Options(stage->options)}}}
                                            : load_pipeline(model, registry, context);
  if (!other) return false;
  // A checker that is not followed by lowering may leave nothing to lower.
  const bool lowers = std::ranges::any_of(
      pipeline.steps, [](const auto& step) { return step.stage->role == Role::Lowering; });
  const auto is_taken = [&](const Pipeline::Step& step) {
    return step.stage->role >= (lowers ? Role::CorePass : Role::TypeSystem);
  };
  const Steps old = pipeline.steps;
  std::erase_if(pipeline.steps, is_taken);
  std::ranges::copy_if(other->steps, std::back_inserter(pipeline.steps), is_taken);
  keep_plugins_passes(old, pipeline.steps);
  return true;
}

std::optional<Pipeline> plan(const Request& request, Registry& registry, Context& context) {
  Diagnostics& diagnostics = context.diagnostics;
  std::optional<Pipeline> pipeline =
      load_pipeline(pipeline_name(request, registry), registry, context);
  if (!pipeline) return std::nullopt;
  if (!request.backend.empty() && !swap_backend(*pipeline, request.backend, registry, context))
    return std::nullopt;
  Steps& steps = pipeline->steps;

  for (const auto& [stage, option, value] : request.overrides) {
    pipeline->set(stage, option, value, diagnostics);
  }
  fit_to_input(steps, request.path, registry);
  // Reductions are to be those of the program as it was written.
  const Override* trace = setting_for(Purpose::Trace, request, registry);
  if (trace && trace->value == "true" && pipeline->option_for(Purpose::Trace)) {
    std::erase_if(steps, [](const auto& step) { return step.stage->role == Role::CorePass; });
  }
  const bool only_shown = request.print_pipeline && request.path.empty();
  if (!only_shown && !PassManager(*pipeline).check(registry, diagnostics)) return std::nullopt;

  for (const std::string& stage : request.print_after) find_step(steps, stage, diagnostics);
  if (!request.stop_after.empty()) {
    const auto last = find_step(steps, request.stop_after, diagnostics);
    if (last != steps.end()) pipeline->stop_before(last + 1 - steps.begin());
  }
  if (request.check || request.types || asks_checker(request, registry))
    stop_after_checking(*pipeline, diagnostics);
  if (steps.empty() && diagnostics.error_count() == 0) {
    diagnostics.error({}, "this pipeline has no stages", Fault::Command);
  }
  return diagnostics.error_count() == 0 ? pipeline : std::nullopt;
}

}  // namespace lmf::tools
