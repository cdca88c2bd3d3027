// The conversion of every constant that C++ hands in, whether as the `value` of a class or as the
// result of an `extern`. A `Bool` is true unless it is zero, as a condition is. An `Int` has to
// keep its value.
#ifndef LMF_RT2_CONVERT
#define LMF_RT2_CONVERT

#include "base.hpp"

namespace lmf::rt2 {

// It is not `constexpr`, so a call is an error that shows its name. Braces would refuse such a
// value too, but only by a warning that a flag or a system header turns off.
inline word this_value_does_not_fit_in_Int() { return 0; }

// The number that a class such as `std::integral_constant` converts to by itself, if it does.
template <class Class> constexpr auto number_in(Class given, int) -> decltype(+given) {
  return +given;
}
template <class Class> constexpr Class number_in(Class given, long) { return given; }

// Whether a word holds every value of the type.
template <class Integer>
constexpr bool is_narrow =
    sizeof(Integer) < sizeof(word) || (sizeof(Integer) == sizeof(word) && Integer(-1) < Integer(0));

template <class Number> constexpr word to_word(Number given) {
  if constexpr (__is_enum(Number)) {
    return rt2::to_word(static_cast<__underlying_type(Number)>(given));
  } else if constexpr (__is_class(Number) || __is_union(Number)) {
    using Plain = decltype(rt2::number_in(given, 0));
    if constexpr (__is_class(Plain) || __is_union(Plain)) {
      return static_cast<word>(given);
    } else {
      return rt2::to_word(rt2::number_in(given, 0));
    }
  } else if constexpr (Number(1) / 2 > 0) {
    const word whole = static_cast<word>(given);
    return Number(whole) < given || Number(whole) > given ? this_value_does_not_fit_in_Int()
                                                          : whole;
  } else if constexpr (is_narrow<Number>) {
    return given;
  } else if constexpr (Number(-1) > 0) {
    return given <= Number(most) ? word(given) : this_value_does_not_fit_in_Int();
  } else {
    return least <= given && given <= most ? word(given) : this_value_does_not_fit_in_Int();
  }
}

template <class Number> constexpr bool to_bool(Number given) { return static_cast<bool>(given); }

}  // namespace lmf::rt2

#endif
