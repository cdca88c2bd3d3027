// The `Int` that an `extern` gives, which may wrap.
#ifndef LMF_RT2_CAST
#define LMF_RT2_CAST

#include "base.hpp"

namespace lmf::rt2 {

template <class Number> constexpr word cast_to_word(Number given) {
  return static_cast<word>(given);
}

}  // namespace lmf::rt2

#endif
