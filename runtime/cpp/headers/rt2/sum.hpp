// Sums of packs. `Check<false>` reports an overflow, at the place of the addition in the source.
#ifndef LMF_RT2_SUM
#define LMF_RT2_SUM

#include "base.hpp"

namespace lmf::rt2 {

struct tally {
  bool fits;
  word sum;
};

// The array has one more term than the pack, since it may not be empty.
template <bool from_left, word size> constexpr tally add_up(const word (&terms)[size]) {
  word sum = 0;
  for (word index = 0; index != size; ++index) {
    const word term = terms[from_left ? index : size - 1 - index];
    if (term < 0 ? sum < least - term : sum > most - term) return {false, 0};
    sum += term;
  }
  return {true, sum};
}

template <template <bool> class Check, bool from_left, word... terms> struct sum_of {
  static constexpr tally total = add_up<from_left>({terms..., 0});
  static constexpr word value = Check<total.fits>::zero + total.sum;
};

// Sizes overflow only if their whole sum does, so a few of them take one fold expression in a type
// that holds any such sum. Where there is none of 128 bits, no object is large enough to need it.
#ifdef __SIZEOF_INT128__
__extension__ using wide_word = __int128;
#else
using wide_word = unsigned long long;
#endif
template <template <bool> class Check, wide_word sum> struct narrowed {
  static constexpr word value = Check<(sum <= most)>::zero + static_cast<word>(sum);
};

}  // namespace lmf::rt2

#endif
