// The elements whose verdict is true: `verdicts<true, false, true>::of<Out, A, B, C>` is `Out<A,
// C>`. Each pack that is joined costs g++ as much as a small class, so elements are chosen four at
// a time.
#ifndef LMF_RT2_SELECT
#define LMF_RT2_SELECT

#include "join.hpp"

namespace lmf::rt2 {

template <bool = false, bool = false, bool = false, bool = false> struct four;
template <> struct four<false, false, false, false> {
  template <template <class...> class Out, class = void, class = void, class = void, class = void>
  using of = Out<>;
};
template <> struct four<false, false, false, true> {
  template <template <class...> class Out, class, class, class, class D> using of = Out<D>;
};
template <> struct four<false, false, true, false> {
  template <template <class...> class Out, class, class, class C, class = void> using of = Out<C>;
};
template <> struct four<false, false, true, true> {
  template <template <class...> class Out, class, class, class C, class D> using of = Out<C, D>;
};
template <> struct four<false, true, false, false> {
  template <template <class...> class Out, class, class B, class = void, class = void>
  using of = Out<B>;
};
template <> struct four<false, true, false, true> {
  template <template <class...> class Out, class, class B, class, class D> using of = Out<B, D>;
};
template <> struct four<false, true, true, false> {
  template <template <class...> class Out, class, class B, class C, class = void>
  using of = Out<B, C>;
};
template <> struct four<false, true, true, true> {
  template <template <class...> class Out, class, class B, class C, class D>
  using of = Out<B, C, D>;
};
template <> struct four<true, false, false, false> {
  template <template <class...> class Out, class A, class = void, class = void, class = void>
  using of = Out<A>;
};
template <> struct four<true, false, false, true> {
  template <template <class...> class Out, class A, class, class, class D> using of = Out<A, D>;
};
template <> struct four<true, false, true, false> {
  template <template <class...> class Out, class A, class, class C, class = void>
  using of = Out<A, C>;
};
template <> struct four<true, false, true, true> {
  template <template <class...> class Out, class A, class, class C, class D>
  using of = Out<A, C, D>;
};
template <> struct four<true, true, false, false> {
  template <template <class...> class Out, class A, class B, class = void, class = void>
  using of = Out<A, B>;
};
template <> struct four<true, true, false, true> {
  template <template <class...> class Out, class A, class B, class, class D>
  using of = Out<A, B, D>;
};
template <> struct four<true, true, true, false> {
  template <template <class...> class Out, class A, class B, class C, class = void>
  using of = Out<A, B, C>;
};
template <> struct four<true, true, true, true> {
  template <template <class...> class Out, class A, class B, class C, class D>
  using of = Out<A, B, C, D>;
};

template <bool... few> struct verdicts : four<few...> {};

// A verdict that depends on `Rest` lets that fill the fixed parameters of `four`.
template <bool a, bool b, bool c, bool d, bool e, bool... more>
struct verdicts<a, b, c, d, e, more...> {
  template <template <class...> class Out, class A, class B, class C, class D, class... Rest>
  using of = typename join2<
      Out, typename four<a, b, c, d>::template of<list, A, B, C, D>,
      typename verdicts<(e && sizeof...(Rest) != 0), more...>::template of<list, Rest...>>::type;
};

// Clang is quick to join packs, and slow to pass verdicts on.
#ifdef __clang__
#define LMF_RT2_MANY LMF_RT2_32
#else
#define LMF_RT2_MANY LMF_RT2_128
#define LMF_RT2_TWO_FOURS(v, T)                                                     \
  typename four<v##0, v##1, v##2, v##3>::template of<list, T##0, T##1, T##2, T##3>, \
      typename four<v##4, v##5, v##6, v##7>::template of<list, T##4, T##5, T##6, T##7>
template <LMF_RT2_32(bool, LMF_v), bool e, bool... more>
struct verdicts<LMF_RT2_32(, LMF_v), e, more...> {
  template <template <class...> class Out, LMF_RT2_32(class, LMF_T), class... Rest>
  using of = typename join2<
      Out,
      typename join8<list, LMF_RT2_TWO_FOURS(LMF_v0, LMF_T0), LMF_RT2_TWO_FOURS(LMF_v1, LMF_T1),
                     LMF_RT2_TWO_FOURS(LMF_v2, LMF_T2), LMF_RT2_TWO_FOURS(LMF_v3, LMF_T3)>::type,
      typename verdicts<(e && sizeof...(Rest) != 0), more...>::template of<list, Rest...>>::type;
};
#endif

// With many more, each stride would copy too much.
template <template <class...> class Out, class Elements, bool... all> struct select_each;
template <template <class...> class Out, class... Elements, bool... all>
struct select_each<Out, list<Elements...>, all...> {
  using type = typename joiner<sizeof...(
      all)>::template of<Out, typename four<all>::template of<list, Elements>...>;
};
template <LMF_RT2_MANY(bool, LMF_v), bool e, bool... more>
struct verdicts<LMF_RT2_MANY(, LMF_v), e, more...> {
  template <template <class...> class Out, class... Elements>
  using of = typename select_each<Out, list<Elements...>, LMF_RT2_MANY(, LMF_v), e, more...>::type;
};

}  // namespace lmf::rt2

#endif
