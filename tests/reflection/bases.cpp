#include "parents.hpp"
#include "structs.hpp"

#ifdef WITHOUT_REFLECTION
using Refused = parents::direct_t<Derived>;
#endif
#ifdef NO_CLASS
using Refused = parents::direct_t<int>;
#endif

// ERRORS: WITHOUT_REFLECTION 1 needs the reflection of C++26
// ERRORS: NO_CLASS 1 not a complete class
