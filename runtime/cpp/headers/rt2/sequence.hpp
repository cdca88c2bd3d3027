// Lists of integers as a module takes and gives them.
#ifndef LMF_RT2_SEQUENCE
#define LMF_RT2_SEQUENCE

#include <utility>

#include "arguments.hpp"
#include "convert.hpp"

namespace lmf::rt2 {

// Whether each element is one that `to_word` takes. A call for each would slow every list of
// integers, and most are of a type that has no other values.
template <class Integer, Integer... constants>
constexpr bool convert_each(std::integer_sequence<Integer, constants...>*) {
  const Integer all[] = {constants..., Integer(0)};
  for (const Integer each : all) rt2::to_word(each);
  return true;
}
template <bool> struct fitting {
  template <class> using of = truth<true>;
};
template <> struct fitting<false> {
  template <class Sequence> using of = truth<rt2::convert_each(static_cast<Sequence*>(nullptr))>;
};

template <class Given> struct sequence_form {
  static_assert(zero_for<Given> != 0,
                "this argument must be a std::integer_sequence, or have the form L<1, 2, 3>");
};
template <template <auto...> class List, auto... constants>
struct sequence_form<List<constants...>> {
  using type = std::integer_sequence<word, rt2::to_word(constants)...>;
};
template <class Integer, Integer... constants>
struct sequence_form<std::integer_sequence<Integer, constants...>> {
  using type = std::integer_sequence<Integer, constants...>;
};
template <class Given>
using sequence_from = typename sequence_form<typename unqualified<Given>::type>::type;

}  // namespace lmf::rt2

#endif
