// The code of a byte is 0 to 255, which a `char` with a sign cannot hold. Where the user's C++ is
// ill-formed with such a code, it is tried again with one that converts to any type.
#ifndef LMF_RT2_HIGH_BYTES
#define LMF_RT2_HIGH_BYTES

#include "base.hpp"

namespace lmf::rt2 {

template <word size> constexpr bool has_high_byte(const word (&codes)[size]) {
  for (const word each : codes) {
    if (each >> 7 == 1) return true;
  }
  return false;
}

struct high_byte {
  word code;
  template <class Wanted> constexpr operator Wanted() const { return static_cast<Wanted>(code); }
};

template <word code> constexpr auto as_byte() {
  if constexpr (code >> 7 == 1) {
    return high_byte{code};
  } else {
    return code;
  }
}

}  // namespace lmf::rt2

#endif
