// Any number of packs as one: `joiner<n>::of<Out, Packs...>`. A pack may be in any template.
#ifndef LMF_RT2_JOIN
#define LMF_RT2_JOIN

#include "blocks.hpp"
#include "join2.hpp"

namespace lmf::rt2 {

template <template <class...> class, class = list<>, class = list<>, class = list<>, class = list<>,
          class = list<>, class = list<>, class = list<>, class = list<>>
struct join8;
template <template <class...> class Out, template <class...> class L0, class... T0,
          template <class...> class L1, class... T1, template <class...> class L2, class... T2,
          template <class...> class L3, class... T3, template <class...> class L4, class... T4,
          template <class...> class L5, class... T5, template <class...> class L6, class... T6,
          template <class...> class L7, class... T7>
struct join8<Out, L0<T0...>, L1<T1...>, L2<T2...>, L3<T3...>, L4<T4...>, L5<T5...>, L6<T6...>,
             L7<T7...>> {
  using type = Out<T0..., T1..., T2..., T3..., T4..., T5..., T6..., T7...>;
};

template <word count> struct joiner;

template <template <class...> class Out, class Packs> struct concat;
template <template <class...> class Out, class... Packs> struct concat<Out, list<Packs...>> {
  using type = typename joiner<sizeof...(Packs)>::template of<Out, Packs...>;
};
template <template <class...> class Out, class Blocks> struct concat_blocks;
template <template <class...> class Out, class... Blocks>
struct concat_blocks<Out, list<Blocks...>>
    : concat<Out, list<typename concat<list, Blocks>::type...>> {};

template <word stride> struct joining {
  template <template <class...> class Out, class... Packs>
  using of = typename join8<Out, Packs...>::type;
};
template <> struct joining<8> {
  template <template <class...> class Out, LMF_RT2_8(class, P), class... Rest>
  using of = typename joiner<1 + sizeof...(Rest)>::template of<
      Out, typename join8<list, LMF_RT2_8(, P)>::type, Rest...>;
};
template <> struct joining<32> {
  template <template <class...> class Out, LMF_RT2_32(class, P), class... Rest>
  using of = typename joiner<4 + sizeof...(Rest)>::template of<
      Out, typename join8<list, LMF_RT2_8(, P0)>::type, typename join8<list, LMF_RT2_8(, P1)>::type,
      typename join8<list, LMF_RT2_8(, P2)>::type, typename join8<list, LMF_RT2_8(, P3)>::type,
      Rest...>;
};
template <> struct joining<block> {
  template <template <class...> class Out, class... Packs>
  using of = typename concat_blocks<Out, blocks<Packs...>>::type;
};
template <word count> struct joiner : joining<(count <= 8 ? 0 : stride(count))> {};

}  // namespace lmf::rt2

#endif
