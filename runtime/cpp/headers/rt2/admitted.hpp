// Which constants a pattern, or `try`, takes for an `Int`, a `Word` or a `Bool`.
#ifndef LMF_RT2_ADMITTED
#define LMF_RT2_ADMITTED

#include <type_traits>

#include "convert.hpp"

namespace lmf::rt2 {

template <class Wanted, class Class, class = void> constexpr bool casts_to = false;
template <class Wanted, class Class>
constexpr bool
    casts_to<Wanted, Class, decltype(void(static_cast<Wanted>(*static_cast<Class*>(nullptr))))> =
        true;

// Whether the conversion to `Wanted` is one that keeps the value. A `bool` takes any number.
template <class Wanted, class Given> constexpr bool is_admitted(Given given) {
  if constexpr (__is_enum(Given)) {
    return rt2::is_admitted<Wanted>(static_cast<__underlying_type(Given)>(given));
  } else if constexpr (__is_class(Given) || __is_union(Given)) {
    using Plain = decltype(rt2::number_in(given, 0));
    if constexpr (__is_class(Plain) || __is_union(Plain)) {
      return casts_to<Wanted, Given>;
    } else {
      return rt2::is_admitted<Wanted>(rt2::number_in(given, 0));
    }
  } else if constexpr (!std::is_convertible_v<Given, Wanted> || std::is_pointer_v<Given> ||
                       std::is_member_pointer_v<Given> || std::is_null_pointer_v<Given>) {
    return false;
  } else if constexpr (std::is_same_v<Wanted, bool> || std::is_same_v<Given, bool>) {
    return true;
  } else {
    constexpr bool has_sign = Wanted(-1) < Wanted(1);
    if constexpr (std::is_floating_point_v<Given>) {
      constexpr Given end = -Given(least) * (has_sign ? 1 : 2);
      if (!(given >= Given(has_sign ? least : 0) && given < end)) return false;
    }
    const auto held = static_cast<Wanted>(given);
    const auto back = static_cast<Given>(held);
    return !(back < given || back > given) && (held > Wanted(0)) == (given > Given(0));
  }
}

// A loop, since clang refuses a long fold expression.
template <decltype(sizeof 0) size> constexpr bool all_hold(const bool (&verdicts)[size]) {
  for (const bool each : verdicts) {
    if (!each) return false;
  }
  return true;
}

template <bool> struct admitted {};
template <> struct admitted<true> {
  using type = void;
};

// What is matched where a pattern has a condition. `Condition` is `void`, or fails to be.
template <class Subject, class Condition = void> struct provided;

}  // namespace lmf::rt2

#endif
