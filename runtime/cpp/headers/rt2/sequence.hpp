// Lists of integers as a module takes and gives them.
#ifndef LMF_RT2_SEQUENCE
#define LMF_RT2_SEQUENCE

#include <utility>

#include "base.hpp"

namespace lmf::rt2 {

template <class Argument> struct not_a_sequence {
  static_assert(zero_for<Argument> != 0, "this argument must be a std::integer_sequence");
};
template <class Integer, Integer... constants>
struct not_a_sequence<std::integer_sequence<Integer, constants...>> {};

}  // namespace lmf::rt2

#endif
