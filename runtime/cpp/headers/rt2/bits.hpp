// The arithmetic of a `Word`, which is held as the `word` with the same bits. This part is C++11.
#ifndef LMF_RT2_BITS
#define LMF_RT2_BITS

#include "base.hpp"

namespace lmf {
namespace rt2 {

// A cast between this and `word` keeps all 64 bits.
using unsigned_word = unsigned long long;

constexpr word shifted_left(word bits, word count) {
  return unsigned_word(count) < 64 ? word(unsigned_word(bits) << count) : 0;
}
constexpr word shifted_right(word bits, word count) {
  return unsigned_word(count) < 64 ? word(unsigned_word(bits) >> count) : 0;
}

}  // namespace rt2
}  // namespace lmf

#endif
