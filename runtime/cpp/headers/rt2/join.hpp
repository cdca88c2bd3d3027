// Any number of packs as one: `joiner<count>::of<Out, Packs...>`.
#ifndef LMF_RT2_JOIN
#define LMF_RT2_JOIN

#include "blocks.hpp"
#include "join2.hpp"

namespace lmf::rt2 {

template <template <class...> class, class = list<>, class = list<>, class = list<>, class = list<>,
          class = list<>, class = list<>, class = list<>, class = list<>>
struct join8;
template <template <class...> class Out, class... T0, class... T1, class... T2, class... T3,
          class... T4, class... T5, class... T6, class... T7>
struct join8<Out, list<T0...>, list<T1...>, list<T2...>, list<T3...>, list<T4...>, list<T5...>,
             list<T6...>, list<T7...>> {
  using type = Out<T0..., T1..., T2..., T3..., T4..., T5..., T6..., T7...>;
};

// `Eight::of` joins up to 8 of them at once.
struct eight_packs {
  template <template <class...> class Out, class... Packs>
  using of = typename join8<Out, Packs...>::type;
};
template <word count, class Eight = eight_packs> struct joiner;

template <template <class...> class Out, class Packs, class Eight = eight_packs> struct concat;
template <template <class...> class Out, class... Packs, class Eight>
struct concat<Out, list<Packs...>, Eight> {
  using type = typename joiner<sizeof...(Packs), Eight>::template of<Out, Packs...>;
};
template <template <class...> class Out, class Blocks, class Eight> struct concat_blocks;
template <template <class...> class Out, class... Blocks, class Eight>
struct concat_blocks<Out, list<Blocks...>, Eight>
    : concat<Out, list<typename concat<list, Blocks, Eight>::type...>> {};

template <word stride, class Eight> struct joining : Eight {};
template <class Eight> struct joining<8, Eight> {
  template <template <class...> class Out, LMF_RT2_8(class, LMF_P), class... Rest>
  using of = typename joiner<1 + sizeof...(Rest), Eight>::template of<
      Out, typename Eight::template of<list, LMF_RT2_8(, LMF_P)>, Rest...>;
};
template <class Eight> struct joining<32, Eight> {
  template <template <class...> class Out, LMF_RT2_32(class, LMF_P), class... Rest>
  using of = typename joiner<4 + sizeof...(Rest), Eight>::template of<
      Out, typename Eight::template of<list, LMF_RT2_8(, LMF_P0)>,
      typename Eight::template of<list, LMF_RT2_8(, LMF_P1)>,
      typename Eight::template of<list, LMF_RT2_8(, LMF_P2)>,
      typename Eight::template of<list, LMF_RT2_8(, LMF_P3)>, Rest...>;
};
template <class Eight> struct joining<block, Eight> {
  template <template <class...> class Out, class... Packs>
  using of = typename concat_blocks<Out, blocks<Packs...>, Eight>::type;
};
template <word count, class Eight>
struct joiner : joining<(count <= 8 ? 0 : stride(count)), Eight> {};

}  // namespace lmf::rt2

#endif
