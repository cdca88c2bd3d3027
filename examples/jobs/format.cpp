#include <type_traits>

#ifdef EXPERT
#include "expert/format.hpp"
#else
#include "format.hpp"
#endif

// In C++20 it can be written `lmf::str<"%s: %5.2f">`.
template <char... text>
using Arguments = format::arguments_t<lmf::string<text...>>;

static_assert(std::is_same_v<Arguments<'%', 's', ':', ' ', '%', '5', '.', '2', 'f'>,
                             lmf::list<const char*, double>>);
static_assert(std::is_same_v<Arguments<'%', '*', 'l', 'd', '%', 'l', 'l', 'd', '%', 'p', '%', 'c'>,
                             lmf::list<int, long, long long, void*, int>>);
static_assert(std::is_same_v<Arguments<'5', '%', '%', 'd'>, lmf::list<>>);

// FAILS: UNKNOWN unknown conversion
#ifdef UNKNOWN
using Unknown = Arguments<'%', 'y'>;
#endif
