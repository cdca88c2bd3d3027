#include <type_traits>
#include <utility>

template <class...>
struct Route;
template <int>
struct Literal;
template <int, class>
struct Capture;

#include "routes.hpp"

static_assert(std::is_same_v<routes::route_t<lmf::str<"/a/{b:int}//{c}">>,
                             Route<Literal<'a'>, Capture<'b', int>, Capture<'c', const char*>>>);
