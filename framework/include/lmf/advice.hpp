// Questions to the registry about what stages declare, so that no stage or tool has to know
// another by its name.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "lmf/registry.hpp"

namespace lmf {

/// A registered pipeline, read without loading its plugins.
struct PipelineOutline {
  std::string name;
  /// With its includes expanded.
  std::vector<std::string> stages;
  /// The syntax that it reads whatever a file's extension, if any.
  std::string syntax;
};
std::vector<PipelineOutline> outline_pipelines(const Registry& registry);

/// What a caller is looking for, and what it has now.
struct Wish {
  /// One stage must handle the first of these, and should handle the others.
  std::vector<std::string> features = {};
  /// In place of features, the stage itself.
  std::string stage = {};
  /// The stages now in use, of which the pipeline should keep as many as it can.
  std::vector<std::string> current = {};
  /// That of the input. Null for any.
  const Dialect* dialect = nullptr;
};

struct Alternative {
  std::string stage;
  /// Empty if no registered pipeline has the stage.
  std::string pipeline;
};

/// Of the stages that fit best, the one that handles least besides, since that one is the simplest.
std::optional<Alternative> find_alternative(const Registry& registry, const Wish& wish);

/// The same, for the program that is being compiled.
std::optional<Alternative> find_alternative(const Compilation& compilation,
                                            std::vector<std::string> features);

/// The hint "use `hm`, as in `--pipeline hm-eval`", or nothing if no stage handles the feature.
std::string advise(const Compilation& compilation, std::vector<std::string> features);

}  // namespace lmf
