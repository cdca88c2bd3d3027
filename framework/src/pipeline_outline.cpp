#include <yaml-cpp/yaml.h>

#include <algorithm>

#include "lmf/advice.hpp"
#include "lmf/pipeline.hpp"

namespace lmf {
namespace {

/// Ends a cycle of includes.
constexpr int deepest_outlined = 8;

/// Applies what stands beside an `include` to the stages from `first` on. Only a stage that is
/// replaced keeps its place, which is all that an outline's readers need.
void amend(const YAML::Node& include, std::size_t first, std::vector<std::string>& stages) {
  for (const char* key : {"replace", "before", "after"}) {
    for (const auto& entry : include[key] ? include[key] : YAML::Node()) {
      auto place = std::find(stages.begin() + static_cast<std::ptrdiff_t>(first), stages.end(),
                             entry.first.as<std::string>());
      if (place == stages.end()) continue;
      if (key == std::string_view("replace")) place = stages.erase(place);
      const auto insert = [&](const YAML::Node& step) {
        const YAML::Node name = step.IsMap() && step.size() > 0 ? step.begin()->first : step;
        place = stages.insert(place, name.as<std::string>()) + 1;
      };
      if (!entry.second.IsSequence()) insert(entry.second);
      for (const YAML::Node& step : entry.second.IsSequence() ? entry.second : YAML::Node())
        insert(step);
    }
  }
}

void add_stages(const Registry& registry, const NamedPipeline& pipeline, int depth,
                PipelineOutline& outline) {
  for (const YAML::Node& step : YAML::Load(pipeline.yaml)["stages"]) {
    const auto name =
        step.IsMap() && step["include"]
            ? "include"
            : (step.IsMap() && step.size() > 0 ? step.begin()->first : step).as<std::string>();
    const YAML::Node options = step.IsMap() ? step[name] : YAML::Node();
    if (name == "include") {
      const NamedPipeline* included = registry.pipelines.find(options.as<std::string>());
      const std::size_t first = outline.stages.size();
      if (included && depth < deepest_outlined) add_stages(registry, *included, depth + 1, outline);
      amend(step, first, outline.stages);
      continue;
    }
    outline.stages.push_back(name);
    for (const auto& entry : options.IsMap() ? options : YAML::Node()) {
      const Option* option = registry.find_option(entry.first.as<std::string>());
      if (option && option->purpose == Option::Purpose::Syntax)
        outline.syntax = entry.second.as<std::string>();
    }
  }
}

}  // namespace

std::vector<const Stage*> steps_of(const Stage& backend, const Registry& registry) {
  PipelineOutline outline;
  if (const NamedPipeline* listed = registry.pipelines.find(backend.steps))
    add_stages(registry, *listed, 0, outline);
  std::vector<const Stage*> steps;
  for (const std::string& name : outline.stages) {
    if (const Stage* step = registry.stages.find(name)) steps.push_back(step);
  }
  return steps;
}

std::vector<PipelineOutline> outline_pipelines(const Registry& registry) {
  std::vector<PipelineOutline> outlines;
  for (const NamedPipeline& pipeline : registry.pipelines) {
    try {
      PipelineOutline outline{pipeline.name};
      add_stages(registry, pipeline, 0, outline);
      outlines.push_back(std::move(outline));
    } catch (const YAML::Exception&) {  // NOLINT(bugprone-empty-catch): loading it reports this.
    }
  }
  return outlines;
}

}  // namespace lmf
