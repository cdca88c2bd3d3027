#include "norri_support.hpp"

#include "depth.hpp"

// FAILS: BOTTOM depth.nri:28: the bottom
#ifdef BOTTOM
using Bottom = result<fails_at, number<1000>>;
#endif
// FAILS: SPINS this does not seem to end
#ifdef SPINS
using Spin = result<stay, number<1>>;
#endif
// FAILS: ITSELF depth.nri:29: this value depends on itself
#ifdef ITSELF
using Itself = spin::type;
#endif
// FAILS: LOCALLY depth.nri:44: this value depends on itself
#ifdef LOCALLY
using Locally = result<own_successor, number<1>>;
#endif
// FAILS: THROUGH_A_FIELD depth.nri:45: this value depends on itself
#ifdef THROUGH_A_FIELD
using Through = second_of_knot::type;
#endif
