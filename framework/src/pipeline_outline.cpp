#include <yaml-cpp/yaml.h>

#include "lmf/advice.hpp"

namespace lmf {
namespace {

/// Ends a cycle of includes.
constexpr int deepest_outlined = 8;

void add_stages(const Registry& registry, const NamedPipeline& pipeline, int depth,
                PipelineOutline& outline) {
  for (const YAML::Node& step : YAML::Load(pipeline.yaml)["stages"]) {
    const auto name =
        (step.IsMap() && step.size() > 0 ? step.begin()->first : step).as<std::string>();
    const YAML::Node options = step.IsMap() ? step[name] : YAML::Node();
    if (name == "include") {
      const NamedPipeline* included = registry.pipelines.find(options.as<std::string>());
      if (included && depth < deepest_outlined) add_stages(registry, *included, depth + 1, outline);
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
