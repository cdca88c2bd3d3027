#pragma once

#include <memory>

#include "tuned/plan.hpp"

namespace lmf::templates {

/// Whether it has any traversal but a map of one list, so that planning may change it.
bool has_traversals_to_loop(FlatProgram& flat);

/// Plans the program's depth. On the way, it turns back into recursion each traversal whose
/// function proves to be open, since only a map of one list can run as states of the machine.
std::unique_ptr<Plan> plan_depth(FlatProgram& flat, int nesting);

}  // namespace lmf::templates
