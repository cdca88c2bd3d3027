// lmf checks the lengths of the vectors, and the C++ compiler computes with them.
#include "vectors.hpp"  // -p dependent-templates --namespace vectors

static_assert(vectors::main_v == 2 * 3 + 3 * 2 + 5 * 1);
static_assert(vectors::sumOfSquares_v<10> == 385);
