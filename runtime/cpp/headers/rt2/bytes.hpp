// From the codes of bytes to a string. They are 0 to 255 whether or not `char` has a sign.
#ifndef LMF_RT2_BYTES
#define LMF_RT2_BYTES

#include "text.hpp"

namespace lmf::rt2 {

// A loop, since clang refuses a long fold expression.
template <word size> constexpr bool are_bytes(const word (&codes)[size]) {
  for (const word each : codes) {
    if (each < 0 || each > 255) return false;
  }
  return true;
}

// `Check<false>` reports the failure. `zero` makes it wait, even if all the codes are literals.
template <template <bool> class Check, word zero, word... codes>
struct string_of : later<Check<rt2::are_bytes<sizeof...(codes) + 1>({codes..., zero})>::zero,
                         string<static_cast<char>(codes)...>> {};

}  // namespace lmf::rt2

#endif
