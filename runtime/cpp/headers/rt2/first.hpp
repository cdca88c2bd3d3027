// The index of the first verdict that is true, or `most`. Few patterns of verdicts occur, so most
// calls find their class already instantiated.
#ifndef LMF_RT2_FIRST
#define LMF_RT2_FIRST

#include "base.hpp"

namespace lmf::rt2 {

template <unsigned size> constexpr word index_of_true(const bool (&verdicts)[size]) {
  unsigned index = 0;
  while (!verdicts[index]) ++index;
  return index + 1 == size ? most : index;
}

template <bool... verdicts> struct first_true {
  static constexpr word value = index_of_true({verdicts..., true});
};

}  // namespace lmf::rt2

#endif
