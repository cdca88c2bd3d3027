// A pack in front of any list. The result is a pack if that copies little, and otherwise cells, so
// that adding to a long list again and again does not copy it each time.
#ifndef LMF_RT2_PREPEND
#define LMF_RT2_PREPEND

#include "cells.hpp"

namespace lmf::rt2 {

template <bool copies> struct prepending {
  template <class Tail, class... Elements>
  using of = typename linker<sizeof...(Elements)>::template of<Tail, Elements...>;
};
template <> struct prepending<true> {
  template <class Tail, class... Elements>
  using of = typename join2<list, list<Elements...>, Tail>::type;
};

template <class Tail, class... Elements> struct prepend {
  using type = typename linker<sizeof...(Elements)>::template of<Tail, Elements...>;
};
template <class... Elements> struct prepend<nil, Elements...> {
  using type = list<Elements...>;
};
template <class... Later, class... Elements> struct prepend<list<Later...>, Elements...> {
  using type = typename prepending<(
      sizeof...(Later) <= 32 + 4 * sizeof...(Elements))>::template of<list<Later...>, Elements...>;
};

}  // namespace lmf::rt2

#endif
