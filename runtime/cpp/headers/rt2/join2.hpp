// Two packs as one.
#ifndef LMF_RT2_JOIN2
#define LMF_RT2_JOIN2

#include "base.hpp"

namespace lmf::rt2 {

template <template <class...> class, class = list<>, class = list<>> struct join2;
template <template <class...> class Out, template <class...> class L0, class... T0,
          template <class...> class L1, class... T1>
struct join2<Out, L0<T0...>, L1<T1...>> {
  using type = Out<T0..., T1...>;
};

}  // namespace lmf::rt2

#endif
