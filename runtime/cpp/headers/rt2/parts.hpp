// A tuple that C++ hands in, which has to have as many parts as its type says.
#ifndef LMF_RT2_PARTS
#define LMF_RT2_PARTS

#include "arguments.hpp"

namespace lmf::rt2 {

template <word expected, class Given> struct parts_from {
  using type = typename parts_from<expected, typename tuple_from<Given>::type>::type;
};
template <word expected, template <class...> class List, class... Parts>
struct parts_from<expected, List<Parts...>> {
  static_assert(word(sizeof...(Parts)) == expected,
                "this argument must have as many parts as the tuple that it stands for");
  using type = tuple<Parts...>;
};

}  // namespace lmf::rt2

#endif
