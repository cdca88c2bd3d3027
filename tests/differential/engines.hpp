#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "sample.hpp"

namespace lmf::differential {

/// What a sample prints, which for `run` is digits; or `failure`; or else what went wrong.
using Answer = std::string;

/// Optimizers may change which of several failures comes first, so all count as one.
inline const Answer failure = "a failure at run time";

struct Trial {
  Sample sample;
  Answer expected;
};

struct Engine {
  std::string name;
  /// An answer for each trial. The expected ones serve only to batch the work.
  std::function<std::vector<Answer>(std::span<const Trial> trials)> run;
  bool has_references = true;
};

/// The answer of `eval` with no optimizer.
Answer ask_oracle(const Sample& sample);

std::vector<Engine> all_engines(const std::string& compiler);

/// The YAML that takes `sample` through its passes to the last step `backend`.
std::string pipeline_for(const Sample& sample, const std::string& backend);

}  // namespace lmf::differential
