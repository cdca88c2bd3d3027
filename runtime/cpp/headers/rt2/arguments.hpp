// The checks and conversions of lists and tuples that C++ gives.
#ifndef LMF_RT2_ARGUMENTS
#define LMF_RT2_ARGUMENTS

#include "base.hpp"

namespace lmf::rt2 {

template <class Argument> struct not_a_list {
  static_assert(zero_for<Argument> != 0,
                "this argument must have the form L<Ts...>, as std::tuple<int, char> has");
};
template <template <class...> class List, class... Elements>
struct not_a_list<List<Elements...>> {};

template <class Argument> struct tuple_from : not_a_list<Argument> {};
template <template <class...> class List, class... Parts> struct tuple_from<List<Parts...>> {
  using type = tuple<Parts...>;
};

}  // namespace lmf::rt2

#endif
