#pragma once

#include "tuned/plan.hpp"

namespace lmf::templates {

/// Turns back into recursion each traversal whose function the plan has found to be open, since
/// only a map of one list can run as states of the machine. Returns whether there was any; the plan
/// is then out of date.
bool loop_open_traversals(FlatProgram& flat, Plan& plan);

}  // namespace lmf::templates
