// `rebound<L<Old...>, list<New...>>::type` is `L<New...>`.
#ifndef LMF_RT2_REBOUND
#define LMF_RT2_REBOUND

#include "base.hpp"

namespace lmf::rt2 {

template <class Model, class List> struct rebound;
template <template <class...> class Out, class... Old, class... New>
struct rebound<Out<Old...>, list<New...>> {
  using type = Out<New...>;
};

}  // namespace lmf::rt2

#endif
