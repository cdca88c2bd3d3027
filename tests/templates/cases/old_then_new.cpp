#include "../released/kit.hpp.in"
#include "../released/plain.hpp.in"

// These go second.
#include "kit.hpp"  // --namespace now
#include "newer.hpp"
#include "releases.hpp"
