// A pack from last to first: `reverser<length>::of<Out, Elements...>`.
#ifndef LMF_RT2_REVERSE
#define LMF_RT2_REVERSE

#include "join.hpp"

namespace lmf::rt2 {

template <word stride> struct reversing;
template <word length> struct reverser : reversing<stride(length)> {};
template <> struct reverser<0> {
  template <template <class...> class Out> using of = Out<>;
};
template <> struct reverser<1> {
  template <template <class...> class Out, class T0> using of = Out<T0>;
};
template <> struct reverser<2> {
  template <template <class...> class Out, class T0, class T1> using of = Out<T1, T0>;
};
template <> struct reverser<3> {
  template <template <class...> class Out, class T0, class T1, class T2> using of = Out<T2, T1, T0>;
};
template <> struct reverser<4> {
  template <template <class...> class Out, class T0, class T1, class T2, class T3>
  using of = Out<T3, T2, T1, T0>;
};
template <> struct reverser<5> {
  template <template <class...> class Out, class T0, class T1, class T2, class T3, class T4>
  using of = Out<T4, T3, T2, T1, T0>;
};
template <> struct reverser<6> {
  template <template <class...> class Out, class T0, class T1, class T2, class T3, class T4,
            class T5>
  using of = Out<T5, T4, T3, T2, T1, T0>;
};
template <> struct reverser<7> {
  template <template <class...> class Out, class T0, class T1, class T2, class T3, class T4,
            class T5, class T6>
  using of = Out<T6, T5, T4, T3, T2, T1, T0>;
};
template <> struct reverser<8> {
  template <template <class...> class Out, class T0, class T1, class T2, class T3, class T4,
            class T5, class T6, class T7>
  using of = Out<T7, T6, T5, T4, T3, T2, T1, T0>;
};

template <class Pack> struct reversed;
template <class... Elements> struct reversed<list<Elements...>> {
  using type = typename reverser<sizeof...(Elements)>::template of<list, Elements...>;
};
template <template <class...> class Out, class Blocks> struct reverse_blocks;
template <template <class...> class Out, class... Blocks>
struct reverse_blocks<Out, list<Blocks...>>
    : concat<Out, typename reversed<list<typename reversed<Blocks>::type...>>::type> {};

#define LMF_RT2_BACKWARDS(T) T##7, T##6, T##5, T##4, T##3, T##2, T##1, T##0
template <> struct reversing<8> {
  template <template <class...> class Out, LMF_RT2_8(class, T), class... Rest>
  using of = typename join2<Out, typename reverser<sizeof...(Rest)>::template of<list, Rest...>,
                            list<LMF_RT2_BACKWARDS(T)>>::type;
};
template <> struct reversing<32> {
  template <template <class...> class Out, LMF_RT2_32(class, LMF_T), class... Rest>
  using of = typename join2<Out, typename reverser<sizeof...(Rest)>::template of<list, Rest...>,
                            list<LMF_RT2_BACKWARDS(LMF_T3), LMF_RT2_BACKWARDS(LMF_T2),
                                 LMF_RT2_BACKWARDS(LMF_T1), LMF_RT2_BACKWARDS(LMF_T0)>>::type;
};
template <> struct reversing<block> {
  template <template <class...> class Out, class... Elements>
  using of = typename reverse_blocks<Out, blocks<Elements...>>::type;
};

}  // namespace lmf::rt2

#endif
