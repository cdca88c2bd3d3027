// `digits<number, base>::type` is `numbers<word, ...>`, with the least digit first.
#ifndef LMF_RT2_DIGITS
#define LMF_RT2_DIGITS

#include "base.hpp"

namespace lmf::rt2 {

template <word left, word base, word... found>
struct digits : digits<left / base, base, found..., left % base> {};
template <word base, word... found> struct digits<0, base, found...> {
  using type = numbers<word, found...>;
};

}  // namespace lmf::rt2

#endif
