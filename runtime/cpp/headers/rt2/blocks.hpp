// What the operations on packs have in common.
//
// An operation is a class template that is chosen by a length, with a member alias `of` that does
// the work: `reverser<3>::of<std::tuple, A, B, C>` is `std::tuple<C, B, A>`. The class is
// instantiated once for each length, so a call on a short pack instantiates nothing. `Out` is the
// template that is to hold the result.
//
// Lengths up to 8 are written out. A longer pack goes by strides, and one of more than 128 is first
// cut into blocks of that many, which keeps the depth logarithmic and the copying nearly linear.
//
// C++ lets a pack fill the fixed parameters of `of` only if the class depends on a template
// parameter. That is what `+ 0 * sizeof...(Pack)` is for.
#ifndef LMF_RT2_BLOCKS
#define LMF_RT2_BLOCKS

#include "machine.hpp"

// So many names that start with `T`, each after `before`. Names that are only ever pasted
// together start with `LMF_`, since lmf cannot see them to protect them from macros.
#define LMF_RT2_8(before, T)                                                                 \
  before T##0, before T##1, before T##2, before T##3, before T##4, before T##5, before T##6, \
      before T##7
#define LMF_RT2_32(before, T) \
  LMF_RT2_8(before, T##0), LMF_RT2_8(before, T##1), LMF_RT2_8(before, T##2), LMF_RT2_8(before, T##3)
#define LMF_RT2_128(before, T)                                                  \
  LMF_RT2_32(before, T##0), LMF_RT2_32(before, T##1), LMF_RT2_32(before, T##2), \
      LMF_RT2_32(before, T##3)

namespace lmf::rt2 {

constexpr word block = 128;

// How many elements an operation on `length` of them takes at once.
constexpr word stride(word length) { return length > block ? block : length >= 32 ? 32 : 8; }

template <class Blocks, class... Rest> struct cutting;
template <class... Blocks, class... Rest> struct cutting<list<Blocks...>, Rest...> {
  using next = done<list<Blocks..., list<Rest...>>>;
};
template <class... Blocks, LMF_RT2_128(class, LMF_T), class... Rest>
struct cutting<list<Blocks...>, LMF_RT2_128(, LMF_T), Rest...> {
  using next = cutting<list<Blocks..., list<LMF_RT2_128(, LMF_T)>>, Rest...>;
};

// A list of full blocks, and then one that is not full.
template <class... Elements> using blocks = typename run<cutting<list<>, Elements...>>::type;

}  // namespace lmf::rt2

#endif
