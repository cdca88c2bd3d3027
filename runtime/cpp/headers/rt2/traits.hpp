// Type traits that mean what the standard library's do, with fewer instantiations.
#ifndef LMF_RT2_TRAITS
#define LMF_RT2_TRAITS

#include "base.hpp"

#if defined(__clang__) && defined(__has_builtin)
#if __has_builtin(__add_pointer)
#define LMF_RT2_HAS_TRANSFORMS
#endif
#endif

namespace lmf::rt2 {

#ifdef LMF_RT2_HAS_TRANSFORMS
template <class T> using pointer_to = __add_pointer(T);
#else
// A function type with qualifiers has no pointer.
template <class T, class = void> struct pointing {
  using type = T;
};
template <class T> struct pointing<T, decltype(void(sizeof(T*)))> {
  using type = T*;
};
template <class T> struct pointing<T&> : pointing<T> {};
template <class T> struct pointing<T&&> : pointing<T> {};
template <class T> using pointer_to = typename pointing<T>::type;
#endif

template <class T> using with_const = const T;

}  // namespace lmf::rt2

#endif
