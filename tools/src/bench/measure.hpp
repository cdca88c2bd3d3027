#pragma once

#include <functional>

#include "lmf/process.hpp"
#include "results.hpp"

namespace lmf::bench {

struct Bench {
  process::Runner& runner;
  /// Where inputs are written.
  std::string folder;
  /// Whether to find each point's depth and count its classes, which takes several more runs.
  bool probes;
  /// Told the share of the work that is done, and what comes next.
  std::function<void(double done, const std::string& next)> progress;
};

/// Measures every point of `suite`, whose variants all have their `cpp`, or those that it gets to
/// before Ctrl-C.
Results measure(const Suite& suite, const Bench& bench);

}  // namespace lmf::bench
