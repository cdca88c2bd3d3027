#include "kit.hpp"  // --namespace now
#include "newer.hpp"

// These go second.
#include "../released/kit.hpp.in"
#include "../released/plain.hpp.in"
#include "releases.hpp"
