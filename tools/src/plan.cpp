#include "plan.hpp"

#include <algorithm>

#include "lmf/pass_manager.hpp"

namespace lmf::tools {
namespace {

using Steps = std::vector<Pipeline::Step>;

std::string pipeline_name(const Request& request, const Registry& registry) {
  if (!request.pipeline.empty()) return request.pipeline;
  const Dialect* dialect = registry.dialects.find(request.value_of("syntax"));
  if (!dialect) dialect = registry.dialect_for(request.path);
  if (asks_checker(request) && (!dialect || !dialect->types_are_terms))
    return dialect ? "dependent-eval" : "montuno";
  return dialect ? dialect->default_pipeline : "hm-templates";
}

bool is_core_file(std::string_view path) {
  return path.ends_with(".core") || path.ends_with(".CORE");
}

void start_from_core(Steps& steps, const Registry& registry) {
  std::erase_if(steps, [](const auto& step) { return step.stage->role <= Role::Lowering; });
  steps.insert(steps.begin(), {registry.stages.find("read-core"), {}});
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

void stop_after_checking(Steps& steps, Diagnostics& diagnostics) {
  const auto last = std::find_if(steps.rbegin(), steps.rend(), [](const auto& step) {
    return step.stage->role == Role::TypeSystem;
  });
  if (last == steps.rend()) {
    diagnostics.error({}, "this pipeline has no type system to check with", Fault::Command);
  }
  steps.erase(last.base(), steps.end());
}

}  // namespace

bool asks_checker(const Request& request) {
  return std::any_of(request.overrides.begin(), request.overrides.end(), [](const Override& each) {
    return each.option == "normalize" || each.option == "elaborate" || each.option == "type";
  });
}

std::optional<Pipeline> plan(const Request& request, Registry& registry, Context& context) {
  Diagnostics& diagnostics = context.diagnostics;
  std::optional<Pipeline> pipeline =
      load_pipeline(pipeline_name(request, registry), registry, context);
  if (!pipeline) return std::nullopt;
  Steps& steps = pipeline->steps;

  for (const auto& [stage, option, value] : request.overrides) {
    pipeline->set(stage, option, value, diagnostics);
  }
  if (is_core_file(request.path)) start_from_core(steps, registry);
  // Reductions are to be those of the program as it was written.
  if (request.value_of("step") == "true") {
    std::erase_if(steps, [](const auto& step) { return step.stage->role == Role::CorePass; });
  }
  const bool only_shown = request.print_pipeline && request.path.empty();
  if (!only_shown && !PassManager(*pipeline).check(registry, diagnostics)) return std::nullopt;

  for (const std::string& stage : request.print_after) find_step(steps, stage, diagnostics);
  if (!request.stop_after.empty()) {
    const auto last = find_step(steps, request.stop_after, diagnostics);
    if (last != steps.end()) steps.erase(last + 1, steps.end());
  }
  if (request.check || request.types || asks_checker(request))
    stop_after_checking(steps, diagnostics);
  if (steps.empty() && diagnostics.error_count() == 0) {
    diagnostics.error({}, "this pipeline has no stages", Fault::Command);
  }
  return diagnostics.error_count() == 0 ? pipeline : std::nullopt;
}

}  // namespace lmf::tools
