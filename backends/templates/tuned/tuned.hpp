#pragma once

#include "lmf/core/program.hpp"
#include "text/header.hpp"

namespace lmf::templates {

struct Tuning {
  /// The most levels that recursion nests before the machine takes over.
  int nesting;
  /// Whether recursion over lists becomes operations on packs.
  bool uses_packs;
  /// Whether computation on numbers is tried in `constexpr` first.
  bool uses_constexpr;
};

/// Translates `program`, which it consumes, to templates that compile fast and at any depth.
void write_tuned(core::Program& program, Header& header, const Tuning& tuning);

}  // namespace lmf::templates
