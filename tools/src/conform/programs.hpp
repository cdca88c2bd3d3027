// The programs that `lmf conform` tries.
#pragma once

#include <string>
#include <vector>

#include "generators/draft.hpp"
#include "lmf/pipeline.hpp"

namespace lmf::conformance {

struct Specimen {
  /// Where it comes from, as in "seed 7".
  std::string origin;
  generators::Draft draft;
  /// Whether `main` is an `Int`.
  bool is_integer = false;
  /// A built-in type system that accepts it. If there is none, it may be ill typed, or print a
  /// value that type systems show differently.
  std::string checker = {};
  /// The signature of `main`, if it may be ill typed and has one.
  std::string type = {};
  std::string extension = ".nri";
};

/// A small one for each primitive, each failure and each way of printing.
std::vector<Specimen> built_in_specimens();

/// It uses only the features that the type systems and the backend of `pipeline` handle.
Specimen random_specimen(std::uint64_t seed, const Pipeline& pipeline);

}  // namespace lmf::conformance
