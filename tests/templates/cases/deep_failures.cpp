#include "norri_support.hpp"

#include "depth.hpp"

// FAILS: BOTTOM depth.nri:28: the bottom
#ifdef BOTTOM
using Bottom = result<fails_at, number<1000>>;
#endif
// FAILS: SPINS this does not seem to end
#ifdef SPINS
using Spin = spin::type;
#endif
