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

/// The types of a recursive group share their variables, and simplifying each would follow the
/// same chains of them. This shortens those chains first, and changes no type's meaning.
void shorten_chains(Types& types, const Parts& group, Level kept);

}  // namespace lmf::algebraic
