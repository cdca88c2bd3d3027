// The conversion of the lists, tuples, strings and data that C++ hands in. Each loses its `const`
// and `volatile`, which `decltype` of a constant has, and is refused if it has another form.
#ifndef LMF_RT2_ARGUMENTS
#define LMF_RT2_ARGUMENTS

#include "base.hpp"

namespace lmf::rt2 {

template <class Given> struct unqualified {
  using type = Given;
};
template <class Given> struct unqualified<const Given> : unqualified<Given> {};
template <class Given> struct unqualified<volatile Given> : unqualified<Given> {};
template <class Given> struct unqualified<const volatile Given> : unqualified<Given> {};

template <class Given> struct list_form {
  static_assert(zero_for<Given> != 0,
                "this argument must have the form L<Ts...>, as std::tuple<int, char> has");
};
template <template <class...> class List, class... Elements> struct list_form<List<Elements...>> {
  using type = List<Elements...>;
  using parts = tuple<Elements...>;
};
template <class Given>
using list_from = typename list_form<typename unqualified<Given>::type>::type;

template <class Given> struct tuple_from {
  using type = typename list_form<typename unqualified<Given>::type>::parts;
};
template <template <class...> class List, class... Parts> struct tuple_from<List<Parts...>> {
  using type = tuple<Parts...>;
};

}  // namespace lmf::rt2

#endif
