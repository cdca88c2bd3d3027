// An attempt whose input ends in the bytes of a string. To deduce them here costs much less than to
// take the string apart in a class and pass them on. A call is qualified and has the string within
// `ready`, so that no class is instantiated and any other type gives `failed`.
#ifndef LMF_RT2_ATTEMPT_TEXT
#define LMF_RT2_ATTEMPT_TEXT

#include "../string.hpp"
#include "attempt.hpp"

namespace lmf::rt2 {

template <class Kernel, word... input, char... bytes,
          class Result = number<Kernel::run({input..., (bytes & 255LL)..., 0})>>
Result attempt_on_text(ready<string<bytes...>>*);
template <class, word...> failed attempt_on_text(const void*);

}  // namespace lmf::rt2

#endif
