// Lists of integers as a module takes and gives them.
#ifndef LMF_RT2_SEQUENCE
#define LMF_RT2_SEQUENCE

#include <utility>

#include "arguments.hpp"

namespace lmf::rt2 {

template <class Given> struct sequence_form {
  static_assert(zero_for<Given> != 0, "this argument must be a std::integer_sequence");
};
template <class Integer, Integer... constants>
struct sequence_form<std::integer_sequence<Integer, constants...>> {
  using type = std::integer_sequence<Integer, constants...>;
};
template <class Given>
using sequence_from = typename sequence_form<typename unqualified<Given>::type>::type;

}  // namespace lmf::rt2

#endif
