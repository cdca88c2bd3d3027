// The index of a type in a pack.
#ifndef LMF_RT1_FIND
#define LMF_RT1_FIND

#include "values.hpp"

namespace lmf::rt1 {

template <unsigned size> constexpr word first_true(const bool (&verdicts)[size]) {
  for (word index = 0; index < size; ++index) {
    if (verdicts[index]) return index;
  }
  return -1;
}

template <class Wanted, class Pack> constexpr word index_of = -1;
template <class Wanted, class... Elements>
constexpr word index_of<Wanted, list<Elements...>> =
    first_true({LMF_RT1_SAME(Wanted, Elements)..., false});

}  // namespace lmf::rt1

#endif
