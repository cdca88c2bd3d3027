// Lists of integers as a module takes and gives them.
#ifndef LMF_RT1_SEQUENCE
#define LMF_RT1_SEQUENCE

#include <utility>

#include "constants.hpp"

namespace lmf::rt1 {

template <class Sequence> struct from_sequence {
  static_assert(zero_for<Sequence> != 0, "this argument must be a std::integer_sequence");
};
template <class Integer, Integer... numbers>
struct from_sequence<std::integer_sequence<Integer, numbers...>> {
  using type = list<std::integral_constant<word, numbers>...>;
};

template <class Pack> struct to_sequence;
template <class... Numbers> struct to_sequence<list<Numbers...>> {
  using type = std::integer_sequence<word, Numbers::value...>;
};

}  // namespace lmf::rt1

#endif
