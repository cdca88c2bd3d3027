#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "generators.hpp"

namespace lmf::differential {

using generators::Draft;

/// One experiment, all of which follows from its seed.
struct Sample {
  std::uint64_t seed;
  bool lazy;
  /// If so, the program is a SimPL expression; if not, it is `.nri` with `run : Int -> Int`.
  bool has_effects;
  Draft program;
  int input;
  /// Steps of a pipeline, for between `lower` and the backend.
  std::vector<std::string> passes;
  std::string type_system = "hm";
  /// If there are any, `run` takes them after `input`.
  std::optional<generators::Lists> lists = {};
  Draft (*prelude)(bool for_cpp) = generators::prelude_for_traversals;

  /// The program, in which things are C++ types if `for_cpp`.
  std::string source(bool for_cpp) const;
  /// The arguments of `run`, in `.nri` or as those of a template.
  std::string arguments(bool for_cpp) const;
};

/// Draws on every core pass that is registered.
Sample make_sample(std::uint64_t seed);

}  // namespace lmf::differential
