#include "lmf/advice.hpp"

#include <algorithm>
#include <tuple>

#include "lmf/pipeline.hpp"
#include "lmf/syntax/tree.hpp"

namespace lmf {
namespace {

bool has(const std::vector<std::string>& names, const std::string& name) {
  return std::ranges::count(names, name) > 0;
}

std::ptrdiff_t count_among(const std::vector<std::string>& wanted,
                           const std::vector<std::string>& offered) {
  return std::ranges::count_if(wanted, [&](const std::string& each) { return has(offered, each); });
}

/// Those of the pipeline that a program gets when it names neither a syntax nor a pipeline.
std::vector<std::string> usual_stages(const Registry& registry) {
  for (const Dialect& dialect : registry.dialects) {
    if (!dialect.is_default) continue;
    for (const auto& [name, stages, syntax] : outline_pipelines(registry)) {
      if (name == dialect.default_pipeline) return stages;
    }
  }
  return {};
}

/// Of stages that are equal otherwise, one that is loaded already comes first, then the usual one,
/// and then the simplest.
std::string best_stage(const Registry& registry, const Wish& wish) {
  const std::vector<std::string> usual = usual_stages(registry);
  std::string best;
  std::tuple<std::ptrdiff_t, bool, bool, bool, std::ptrdiff_t> best_score;
  const auto consider = [&](const std::string& name, const std::vector<std::string>& handles) {
    if (!has(handles, wish.features.front())) return;
    const std::tuple score(count_among(wish.features, handles), !registry.on_demand.find(name),
                           has(usual, name), !has(handles, feature::dependency),
                           -std::ssize(handles));
    if (best.empty() || score > best_score) std::tie(best, best_score) = std::pair(name, score);
  };
  for (const Stage& stage : registry.stages) consider(stage.name, stage.handles);
  for (const OnDemandStage& stage : registry.on_demand) consider(stage.name, stage.handles);
  return best;
}

std::string best_pipeline(const Registry& registry, const std::string& stage, const Wish& wish) {
  std::string best;
  std::tuple<bool, std::ptrdiff_t, bool, std::ptrdiff_t> best_score;
  for (const auto& [name, stages, syntax] : outline_pipelines(registry)) {
    if (!has(stages, stage) || (!syntax.empty() && wish.dialect && syntax != wish.dialect->name))
      continue;
    // `hm-templates` is the usual way to `templates`, and `hm-reference` a special one. Of those
    // that are equal otherwise, the shortest is the simplest.
    const std::tuple score(syntax.empty() == (wish.dialect != nullptr),
                           count_among(wish.current, stages), name.ends_with("-" + stages.back()),
                           -std::ssize(stages));
    if (best.empty() || score > best_score) std::tie(best, best_score) = std::pair(name, score);
  }
  return best;
}

}  // namespace

std::optional<Alternative> find_alternative(const Registry& registry, const Wish& wish) {
  const std::string stage = wish.features.empty() ? wish.stage : best_stage(registry, wish);
  if (stage.empty()) return std::nullopt;
  return Alternative{stage, best_pipeline(registry, stage, wish)};
}

std::optional<Alternative> find_alternative(const Compilation& compilation,
                                            std::vector<std::string> features) {
  Wish wish{.features = std::move(features), .dialect = compilation.tree->dialect};
  if (compilation.pipeline) wish.current = compilation.pipeline->stage_names();
  return find_alternative(compilation.registry, wish);
}

std::string advise(const Compilation& compilation, std::vector<std::string> features) {
  const std::optional<Alternative> other = find_alternative(compilation, std::move(features));
  if (!other) return "";
  return "use " + quote(other->stage) +
         (other->pipeline.empty() ? "" : ", as in " + quote("--pipeline " + other->pipeline));
}

}  // namespace lmf
