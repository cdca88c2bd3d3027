#include <type_traits>

template <class Base, int numerator, int denominator>
struct power;
template <class...>
struct Dimension;

#ifdef EXPERT
#include "expert/dimensions.hpp"
#else
#include "dimensions.hpp"
#endif

struct Length;
struct Mass;
struct Time;

using Speed = Dimension<power<Time, -1, 1>, power<Length, 1, 1>>;
using Momentum = Dimension<power<Length, 1, 1>, power<Mass, 1, 1>, power<Time, -1, 1>>;
static_assert(std::is_same_v<dimensions::times_t<Speed, Dimension<power<Mass, 1, 1>>>, Momentum>);
static_assert(std::is_same_v<dimensions::times_t<Dimension<power<Mass, 1, 1>>, Speed>, Momentum>);
static_assert(std::is_same_v<dimensions::times_t<Speed, Dimension<power<Time, 1, 1>>>,
                             Dimension<power<Length, 1, 1>>>);
static_assert(
    std::is_same_v<dimensions::times_t<Dimension<power<Time, 1, 6>>, Dimension<power<Time, 1, 3>>>,
                   Dimension<power<Time, 1, 2>>>);
static_assert(std::is_same_v<dimensions::times_t<Dimension<>, Dimension<>>, Dimension<>>);
