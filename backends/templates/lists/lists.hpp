// Rewrites of core that let lists stay parameter packs.
#pragma once

#include "lmf/core/program.hpp"

namespace lmf::templates {

/// Writes the intrinsics that only stored programs have in terms of the others.
void update_intrinsics(core::Program& program);

/// Where functions call each other and every round goes through one of them, writes the others out
/// within that one, so that it calls only itself.
void merge_cycles(core::Program& program);

/// Turns each structural recursion into intrinsics on whole lists, and fuses chains of them.
void find_traversals(core::Program& program);

}  // namespace lmf::templates
