// Two packs as one.
#ifndef LMF_RT2_JOIN2
#define LMF_RT2_JOIN2

#include "base.hpp"

namespace lmf::rt2 {

template <template <class...> class, class, class> struct join2;
template <template <class...> class Out, class... T0, class... T1>
struct join2<Out, list<T0...>, list<T1...>> {
  using type = Out<T0..., T1...>;
};

}  // namespace lmf::rt2

#endif
