#pragma once

#include <span>

#include "boundary/intrinsics.hpp"

namespace lmf::templates {

/// Whether a kernel has a loop of its own in place of the intrinsic.
bool becomes_loop(Intrinsic intrinsic);

/// Sets the `kernel` of each of `functions` to a copy that calls only other such copies. A copy
/// has no local function, no message of a failure and no intrinsic that `becomes_loop`.
void copy_as_kernels(core::Program& program, std::span<core::Variable* const> functions);

}  // namespace lmf::templates
