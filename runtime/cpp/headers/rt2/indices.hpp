// `indices<n>::type` is `numbers<word, 0, 1, ...>`, up to and without n.
#ifndef LMF_RT2_INDICES
#define LMF_RT2_INDICES

#include "machine.hpp"

namespace lmf::rt2 {

template <word count, bool = (count <= LMF_MAX_STEPS)> struct indices {
#if defined(__clang__) || defined(_MSC_VER)
  using type = __make_integer_seq<numbers, word, count>;
#else
  using type = numbers<word, __integer_pack(count)...>;
#endif
};
template <word count> struct indices<count, false> : endless<count> {};

}  // namespace lmf::rt2

#endif
