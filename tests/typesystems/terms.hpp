#pragma once

#include "generators.hpp"

namespace lmf::testing {

/// A closed term that uses the features of `system`: `stlc`, `systemf` or `subtyping`.
inline generators::AnnotatedTerm random_term(const std::string& system, unsigned seed,
                                             generators::AnnotatedStyle style = {}) {
  generators::Random random(seed);
  style.has_subtyping = system == "subtyping";
  style.has_explicit_types = system == "systemf";
  return generators::generate_annotated(random, style);
}

}  // namespace lmf::testing
