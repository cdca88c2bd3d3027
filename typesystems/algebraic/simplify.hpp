#pragma once

#include "solver.hpp"
#include "types.hpp"

namespace lmf::algebraic {

/// A type whose variables above `kept` stand for every type.
struct Scheme {
  Type* type = nullptr;
  Level kept = 0;
};

/// A small scheme with the same instances. Its own variables have no bounds: those are folded into
/// unions and intersections, and a variable is left only where it links an input to an output.
Scheme simplify(Types& types, Solver& solver, Scheme scheme);

}  // namespace lmf::algebraic
