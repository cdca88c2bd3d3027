#pragma once

#include <cstddef>
#include <type_traits>

namespace ranges {
template <class T, class = void> struct pointee {};
template <class T> struct pointee<T, std::void_t<typename T::element_type>> {
  using type = typename T::element_type;
};

template <class T, class = void> struct element : pointee<T> {};
template <class T> struct element<T, std::void_t<typename T::value_type>> {
  using type = typename T::value_type;
};
template <class T, std::size_t n> struct element<T[n]> {
  using type = T;
};
template <class T> using element_t = typename element<T>::type;
}  // namespace ranges
