#pragma once

#include "lmf/core/program.hpp"

namespace lmf::strictness {

/// Has each function force at once those parameters that only count: every call passes a small
/// literal, or such a parameter with a small literal added. No program runs long enough for one to
/// overflow, so evaluating it is never an error, and saves a chain of delays.
void force_counters(core::Program& program);

}  // namespace lmf::strictness
