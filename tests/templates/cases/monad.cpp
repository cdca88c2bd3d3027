// Each state of the monad is a delay that two others need, so this ends only if they are shared.
#include "monad.hpp"

#ifndef LINT
static_assert(m::label_sum_v<int, 127> == 127 * 126 / 2);
#endif
