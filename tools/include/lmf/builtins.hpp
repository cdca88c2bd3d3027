// Registers everything that comes with lmf.
#pragma once

#include "lmf/registry.hpp"

namespace lmf {

/// Adds every stage, syntax, pipeline and library module that comes with lmf.
void register_builtins(Registry& registry);

}  // namespace lmf
