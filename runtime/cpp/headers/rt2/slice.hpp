// Parts of a pack, which must have enough elements:
//   taker<n>::of<Out, Elements...>     the first n
//   dropper<n>::of<Out, Elements...>   those after them
//   picker<n>::of<Elements...>         the first of those
#ifndef LMF_RT2_SLICE
#define LMF_RT2_SLICE

#include "join.hpp"

namespace lmf::rt2 {

template <word stride, word count> struct dropping;
template <word count> struct dropper : dropping<stride(count), count> {};
template <> struct dropper<0> {
  template <template <class...> class Out, class... Rest> using of = Out<Rest...>;
};
template <> struct dropper<1> {
  template <template <class...> class Out, class, class... Rest> using of = Out<Rest...>;
};
template <> struct dropper<2> {
  template <template <class...> class Out, class, class, class... Rest> using of = Out<Rest...>;
};
template <> struct dropper<3> {
  template <template <class...> class Out, class, class, class, class... Rest>
  using of = Out<Rest...>;
};
template <> struct dropper<4> {
  template <template <class...> class Out, class, class, class, class, class... Rest>
  using of = Out<Rest...>;
};
template <> struct dropper<5> {
  template <template <class...> class Out, class, class, class, class, class, class... Rest>
  using of = Out<Rest...>;
};
template <> struct dropper<6> {
  template <template <class...> class Out, class, class, class, class, class, class, class... Rest>
  using of = Out<Rest...>;
};
template <> struct dropper<7> {
  template <template <class...> class Out, class, class, class, class, class, class, class,
            class... Rest>
  using of = Out<Rest...>;
};

template <word stride, word count> struct taking {
  template <template <class...> class Out, class... All> using of = Out<All...>;
};
template <word count> struct taker {
  template <template <class...> class Out, class... Elements>
  using of = typename taking<(count == sizeof...(Elements) ? 0 : stride(count)),
                             count>::template of<Out, Elements...>;
};
template <> struct taker<0> {
  template <template <class...> class Out, class...> using of = Out<>;
};
template <> struct taker<1> {
  template <template <class...> class Out, class T0, class...> using of = Out<T0>;
};
template <> struct taker<2> {
  template <template <class...> class Out, class T0, class T1, class...> using of = Out<T0, T1>;
};
template <> struct taker<3> {
  template <template <class...> class Out, class T0, class T1, class T2, class...>
  using of = Out<T0, T1, T2>;
};
template <> struct taker<4> {
  template <template <class...> class Out, class T0, class T1, class T2, class T3, class...>
  using of = Out<T0, T1, T2, T3>;
};
template <> struct taker<5> {
  template <template <class...> class Out, class T0, class T1, class T2, class T3, class T4,
            class...>
  using of = Out<T0, T1, T2, T3, T4>;
};
template <> struct taker<6> {
  template <template <class...> class Out, class T0, class T1, class T2, class T3, class T4,
            class T5, class...>
  using of = Out<T0, T1, T2, T3, T4, T5>;
};
template <> struct taker<7> {
  template <template <class...> class Out, class T0, class T1, class T2, class T3, class T4,
            class T5, class T6, class...>
  using of = Out<T0, T1, T2, T3, T4, T5, T6>;
};
template <> struct taker<8> {
  template <template <class...> class Out, class T0, class T1, class T2, class T3, class T4,
            class T5, class T6, class T7, class...>
  using of = Out<T0, T1, T2, T3, T4, T5, T6, T7>;
};

#ifdef __clang__
template <word index> struct picker {
  template <class... Elements> using of = __type_pack_element<index, Elements...>;
};
#else
template <class Pack> struct front;
template <class First, class... Rest> struct front<list<First, Rest...>> {
  using type = First;
};
template <word index> struct picker {
  template <class... Elements>
  using of = typename front<
      typename dropper<index + 0 * sizeof...(Elements)>::template of<list, Elements...>>::type;
};
template <> struct picker<0> {
  template <class Chosen, class...> using of = Chosen;
};
template <> struct picker<1> {
  template <class, class Chosen, class...> using of = Chosen;
};
template <> struct picker<2> {
  template <class, class, class Chosen, class...> using of = Chosen;
};
template <> struct picker<3> {
  template <class, class, class, class Chosen, class...> using of = Chosen;
};
template <> struct picker<4> {
  template <class, class, class, class, class Chosen, class...> using of = Chosen;
};
template <> struct picker<5> {
  template <class, class, class, class, class, class Chosen, class...> using of = Chosen;
};
template <> struct picker<6> {
  template <class, class, class, class, class, class, class Chosen, class...> using of = Chosen;
};
template <> struct picker<7> {
  template <class, class, class, class, class, class, class, class Chosen, class...>
  using of = Chosen;
};
#endif

template <word count> struct dropping<8, count> {
  template <template <class...> class Out, LMF_RT2_8(class, T), class... Rest>
  using of = typename dropper<count - 8 + 0 * sizeof...(Rest)>::template of<Out, Rest...>;
};
template <word count> struct taking<8, count> {
  template <template <class...> class Out, LMF_RT2_8(class, T), class... Rest>
  using of = typename join2<
      Out, list<LMF_RT2_8(, T)>,
      typename taker<count - 8 + 0 * sizeof...(Rest)>::template of<list, Rest...>>::type;
};
template <word count> struct dropping<32, count> {
  template <template <class...> class Out, LMF_RT2_32(class, LMF_T), class... Rest>
  using of = typename dropper<count - 32 + 0 * sizeof...(Rest)>::template of<Out, Rest...>;
};
template <word count> struct taking<32, count> {
  template <template <class...> class Out, LMF_RT2_32(class, LMF_T), class... Rest>
  using of = typename join2<
      Out, list<LMF_RT2_32(, LMF_T)>,
      typename taker<count - 32 + 0 * sizeof...(Rest)>::template of<list, Rest...>>::type;
};

// Whole blocks are sliced as elements are, and then the one block in which the cut falls.
template <class Slicer, class Pack> struct sliced;
template <class Slicer, class... Elements> struct sliced<Slicer, list<Elements...>> {
  using type = typename Slicer::template of<list, Elements...>;
};
template <word count, class Blocks> struct cut;
template <word count, class... Blocks> struct cut<count, list<Blocks...>> {
  using last = typename picker<count / block>::template of<Blocks...>;
  template <class Slicer>
  using whole = typename concat<list, typename Slicer::template of<list, Blocks...>>::type;
  template <class Slicer> using part = typename sliced<Slicer, last>::type;
};
template <word count> struct dropping<block, count> {
  template <template <class...> class Out, class Cut>
  using after = typename join2<Out, typename Cut::template part<dropper<count % block>>,
                               typename Cut::template whole<dropper<count / block + 1>>>::type;
  template <template <class...> class Out, class... Elements>
  using of = after<Out, cut<count, blocks<Elements...>>>;
};
template <word count> struct taking<block, count> {
  template <template <class...> class Out, class Cut>
  using before = typename join2<Out, typename Cut::template whole<taker<count / block>>,
                                typename Cut::template part<taker<count % block>>>::type;
  template <template <class...> class Out, class... Elements>
  using of = before<Out, cut<count, blocks<Elements...>>>;
};

}  // namespace lmf::rt2

#endif
