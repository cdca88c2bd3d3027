// Writes the kernels of a program, and the templates by which the rest of it attempts them.
#pragma once

#include "kernels/flow.hpp"
#include "tuned/unit.hpp"

namespace lmf::templates {

/// Fills `unit.attempts`.
void write_kernels(Unit& unit, Kernels& kernels);

}  // namespace lmf::templates
