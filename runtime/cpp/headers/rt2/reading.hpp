// Constants on their way into a kernel. A reader must never be an error, since the program may not
// need what it reads. So it holds a constant negated, or `least` if that does not fit: negating
// that again overflows, and fails the attempt.
#ifndef LMF_RT2_READING
#define LMF_RT2_READING

#include "kernel.hpp"

namespace lmf::rt2 {

template <class Wanted, Wanted> struct exactly;

template <class Given, bool = __is_enum(Given)> struct underlying {
  using type = Given;
};
template <class Given> struct underlying<Given, true> {
  using type = __underlying_type(Given);
};

template <class Wanted, auto, class = void> inline constexpr word negated = least;
template <class Wanted, auto given>
inline constexpr word negated<
    Wanted, given,
    well_formed<exactly<Wanted, static_cast<typename underlying<decltype(given)>::type>(given)>>> =
    static_cast<word>(0ULL - static_cast<unsigned long long>(given));

template <class Wanted, class, class = void> inline constexpr word negated_value = least;
template <class Wanted, class Class>
inline constexpr word negated_value<Wanted, Class, well_formed<constants<Class::value>>> =
    negated<Wanted, Class::value>;

}  // namespace lmf::rt2

#endif
