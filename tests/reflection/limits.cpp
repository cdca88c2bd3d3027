// What a compiler refuses if it has no pack in a structured binding.
#include "fields.hpp"
#include "structs.hpp"

#if defined(WIDE)
using Refused = fields::types_t<TooWide>;
#elif defined(VAST)
using Refused = fields::types_t<Vast>;
#endif

// ERRORS: WIDE 1 more than 64 fields
// ERRORS: VAST 1 cannot be counted
