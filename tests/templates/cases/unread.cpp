#include "unread.hpp"  // --strategy strict

#include "norri_support.hpp"

ASSERT_SAME(unread::walk_t<lmf::list<char>>, int);

// FAILS: TWICE unread.nri:6: integer overflow
#ifdef TWICE
using Result = unread::walk_t<lmf::list<char, char>>;
#endif
