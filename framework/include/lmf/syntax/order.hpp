// Dependency analysis: sorting definitions so that each comes after those that it uses.
#pragma once

#include "lmf/syntax/tree.hpp"

namespace lmf::syntax {

/// Splits each block of definitions into its cycles and single definitions, and puts them in an
/// order in which nothing is used before it is defined. This is the work of `fixify`; a later stage
/// that adds definitions calls it to keep that promise.
void order_definitions(Program& program);

}  // namespace lmf::syntax
