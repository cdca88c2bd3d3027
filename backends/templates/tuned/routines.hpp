#pragma once

#include "tuned/unit.hpp"

namespace lmf::templates {

/// Writes the templates of every function in the plan.
void write_routines(Unit& unit);

}  // namespace lmf::templates
