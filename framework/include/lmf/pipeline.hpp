// A list of stages with their options, and its form in YAML.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lmf/registry.hpp"

namespace lmf {

/// Stages in order, with their options. Includes are already expanded.
struct Pipeline {
  struct Step {
    const Stage* stage;
    Options options;
    /// Where the YAML names it.
    Span span = {};
  };

  std::string description;
  std::vector<std::string> plugins;
  std::vector<Step> steps;
  /// Those that have been cut off. They do not run, but still decide which constructs are parsed.
  std::vector<Step> later_steps = {};

  /// Cuts off the steps from the one at `index` on, or those at the end whose role is after `last`.
  void stop_before(std::size_t index);
  void stop_after(Role last);

  /// Adds `step` at the end. If it is a backend with steps, or one of those, the earlier ones that
  /// the pipeline lacks are put in their places first.
  void append(Step step, const Registry& registry);

  /// Sets `option` on each step that runs `stage` or, if `stage` is empty, on each that has such
  /// an option. Reports an error and returns false if there is none or the value is unfit.
  bool set(std::string_view stage, std::string_view option, std::string_view value,
           Diagnostics& diagnostics);

  /// The first option that serves `purpose`, or null.
  const Option* option_for(Option::Purpose purpose) const;
  /// Whether one of its stages, later ones too, handles `feature`.
  bool can_handle(std::string_view feature) const;
  std::vector<std::string> stage_names() const;

  /// YAML that loads as this same pipeline.
  std::string to_yaml() const;
};

/// Loads the YAML file at `name` or, where there is no such file, the pipeline registered under
/// that name with or without `.yaml`. Returns nothing after reporting errors.
std::optional<Pipeline> load_pipeline(const std::string& name, Registry& registry,
                                      Context& context);

/// The steps of `backend`, in order.
std::vector<const Stage*> steps_of(const Stage& backend, const Registry& registry);

/// The `description` of a registered pipeline, read without loading its stages or plugins.
std::string describe_pipeline(const NamedPipeline& pipeline);

}  // namespace lmf
