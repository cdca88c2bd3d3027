#pragma once

#include <string>

namespace lmf::testing {

struct RandomTerm {
  std::string type;
  std::string text;
};

struct TermRequest {
  /// `stlc`, `systemf` or `subtyping`.
  std::string system;
  unsigned seed = 0;
  /// Whether the type must be `Int`.
  bool integer = false;
  /// Whether to make one part of the term at a random type, which is most often the wrong one.
  bool flawed = false;
};

/// A closed `.nri` term that uses the system's own features, never fails and always ends.
RandomTerm random_term(const TermRequest& request);

}  // namespace lmf::testing
