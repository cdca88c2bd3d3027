// A left fold: `folder<2>::of<Step, State, A, B>` is `Step<Step<State, A>, B>`.
#ifndef LMF_RT2_FOLD
#define LMF_RT2_FOLD

#include "blocks.hpp"

namespace lmf::rt2 {

template <bool is_long> struct folding;
template <word length> struct folder : folding<(length > block)> {};
template <> struct folder<0> {
  template <template <class, class> class, class State> using of = State;
};
template <> struct folder<1> {
  template <template <class, class> class Step, class State, class T0> using of = Step<State, T0>;
};
template <> struct folder<2> {
  template <template <class, class> class Step, class State, class T0, class T1>
  using of = Step<Step<State, T0>, T1>;
};
template <> struct folder<3> {
  template <template <class, class> class Step, class State, class T0, class T1, class T2>
  using of = Step<Step<Step<State, T0>, T1>, T2>;
};
template <> struct folder<4> {
  template <template <class, class> class Step, class State, class T0, class T1, class T2, class T3>
  using of = Step<Step<Step<Step<State, T0>, T1>, T2>, T3>;
};
template <> struct folder<5> {
  template <template <class, class> class Step, class State, class T0, class T1, class T2, class T3,
            class T4>
  using of = Step<Step<Step<Step<Step<State, T0>, T1>, T2>, T3>, T4>;
};
template <> struct folder<6> {
  template <template <class, class> class Step, class State, class T0, class T1, class T2, class T3,
            class T4, class T5>
  using of = Step<Step<Step<Step<Step<Step<State, T0>, T1>, T2>, T3>, T4>, T5>;
};
template <> struct folder<7> {
  template <template <class, class> class Step, class State, class T0, class T1, class T2, class T3,
            class T4, class T5, class T6>
  using of = Step<Step<Step<Step<Step<Step<Step<State, T0>, T1>, T2>, T3>, T4>, T5>, T6>;
};
template <> struct folder<8> {
  template <template <class, class> class Step, class State, class T0, class T1, class T2, class T3,
            class T4, class T5, class T6, class T7>
  using of = Step<Step<Step<Step<Step<Step<Step<Step<State, T0>, T1>, T2>, T3>, T4>, T5>, T6>, T7>;
};

template <template <class, class> class Step, class State, class Pack> struct folded;
template <template <class, class> class Step, class State, class... Elements>
struct folded<Step, State, list<Elements...>> {
  using type = typename folder<sizeof...(Elements)>::template of<Step, State, Elements...>;
};
template <template <class, class> class Step> struct by_block {
  template <class State, class Block> using of = typename folded<Step, State, Block>::type;
};

template <> struct folding<false> {
  template <template <class, class> class Step, class State, LMF_RT2_8(class, T), class... Rest>
  using of = typename folder<sizeof...(Rest)>::template of<
      Step, Step<Step<Step<Step<Step<Step<Step<Step<State, T0>, T1>, T2>, T3>, T4>, T5>, T6>, T7>,
      Rest...>;
};
template <> struct folding<true> {
  template <template <class, class> class Step, class State, class... Elements>
  using of = typename folded<by_block<Step>::template of, State, blocks<Elements...>>::type;
};

}  // namespace lmf::rt2

#endif
