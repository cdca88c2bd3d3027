// These macros come before any standard header, as they do after <windows.h>.
#define min(a, b) 1
#define max(a, b) 2
#include "macros.hpp"

static_assert(macros::largest_v<short> == 32767);
static_assert(min(0, 0) == 1 && max(0, 0) == 2);
