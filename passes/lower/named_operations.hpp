#pragma once

#include "lmf/core/program.hpp"
#include "lmf/registry.hpp"

namespace lmf::lower {

/// An `extern` whose code is `%name` stands for the primitive or the plugin's intrinsic of that
/// name. Replaces its uses, and reports one whose type does not fit the operation's row.
void resolve_named_operations(core::Program& program, const Registry& registry);

}  // namespace lmf::lower
