// The typing rules of the manual, written a second time, as checks on one recorded step. They share
// no code with the checkers.
#pragma once

#include <string>

#include "lmf/derivation.hpp"

namespace lmf::testing {

/// Why `step` is not an instance of its rule, given its premises; empty if it is one. It knows the
/// rules of `stlc`, `systemf` and `subtyping`, and those of `hm` without classes.
std::string fault_of(const derivation::Step& step, syntax::Program& program);

}  // namespace lmf::testing
