// Moves the elements of a list or a tuple from one template to another.
#ifndef LMF_RT1_REBIND
#define LMF_RT1_REBIND

#include "values.hpp"

namespace lmf::rt1 {

template <class Like, class Source> struct rebind {
  static_assert(zero_for<Like> + zero_for<Source> != 0,
                "this argument must have the form L<Ts...>, as std::tuple<int, char> has");
};
template <template <class...> class Like, class... Unused, template <class...> class Source,
          class... Elements>
struct rebind<Like<Unused...>, Source<Elements...>> {
  using type = Like<Elements...>;
};

}  // namespace lmf::rt1

#endif
