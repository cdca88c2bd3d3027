// A copy of a function in which each failure is a value, for an export that is marked `try`.
#pragma once

#include "lmf/core/program.hpp"

namespace lmf::templates {

/// The constructors of a result: one holds the value, and the other the message of a failure.
struct Outcome {
  const core::Constructor* gave;
  const core::Constructor* failed;
};

Outcome outcome_of(core::Program& program);

/// A function that takes what the export takes, and gives an `Outcome`. The program gains a copy of
/// all that it reaches, and other exports still use the originals.
core::Expr* with_outcome(core::Program& program, const core::Export& exported);

}  // namespace lmf::templates
