#pragma once

#include <cstdint>
#include <type_traits>

namespace bits {
template <class T> struct is {
  using type = T;
};

template <class T> auto choose() {
  if constexpr (std::is_enum_v<T>) {
    return std::make_unsigned<std::underlying_type_t<T>>();
  } else if constexpr (std::is_integral_v<T>) {
    return std::make_unsigned<T>();
  } else if constexpr (std::is_pointer_v<T>) {
    return is<std::uintptr_t>();
  } else {
    return is<typename T::raw>();
  }
}
template <class T> using bits_t = typename decltype(choose<T>())::type;
}  // namespace bits
