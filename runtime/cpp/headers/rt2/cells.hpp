// Turns a pack, which can be expanded, into cells, which are cheap to take apart:
// `linker<length>::of<Tail, Elements...>`. The tail of a cell may be a pack again.
#ifndef LMF_RT2_CELLS
#define LMF_RT2_CELLS

#include "fold.hpp"
#include "reverse.hpp"

namespace lmf::rt2 {

template <bool is_long> struct linking;
template <word length> struct linker : linking<(length > block)> {};
template <> struct linker<0> {
  template <class Tail> using of = Tail;
};
template <> struct linker<1> {
  template <class Tail, class T0> using of = cons<T0, Tail>;
};
template <> struct linker<2> {
  template <class Tail, class T0, class T1> using of = cons<T0, cons<T1, Tail>>;
};
template <> struct linker<3> {
  template <class Tail, class T0, class T1, class T2> using of = cons<T0, cons<T1, cons<T2, Tail>>>;
};
template <> struct linker<4> {
  template <class Tail, class T0, class T1, class T2, class T3>
  using of = cons<T0, cons<T1, cons<T2, cons<T3, Tail>>>>;
};
template <> struct linker<5> {
  template <class Tail, class T0, class T1, class T2, class T3, class T4>
  using of = cons<T0, cons<T1, cons<T2, cons<T3, cons<T4, Tail>>>>>;
};
template <> struct linker<6> {
  template <class Tail, class T0, class T1, class T2, class T3, class T4, class T5>
  using of = cons<T0, cons<T1, cons<T2, cons<T3, cons<T4, cons<T5, Tail>>>>>>;
};
template <> struct linker<7> {
  template <class Tail, class T0, class T1, class T2, class T3, class T4, class T5, class T6>
  using of = cons<T0, cons<T1, cons<T2, cons<T3, cons<T4, cons<T5, cons<T6, Tail>>>>>>>;
};
template <> struct linker<8> {
  template <class Tail, class T0, class T1, class T2, class T3, class T4, class T5, class T6,
            class T7>
  using of = cons<T0, cons<T1, cons<T2, cons<T3, cons<T4, cons<T5, cons<T6, cons<T7, Tail>>>>>>>>;
};

template <class Pack, class Tail = nil> struct cells;
template <class... Elements, class Tail> struct cells<list<Elements...>, Tail> {
  using type = typename linker<sizeof...(Elements)>::template of<Tail, Elements...>;
};

template <> struct linking<false> {
  template <class Tail, LMF_RT2_8(class, T), class... Rest>
  using of = cons<
      T0,
      cons<T1,
           cons<T2,
                cons<T3, cons<T4, cons<T5, cons<T6, cons<T7, typename linker<sizeof...(Rest)>::
                                                                 template of<Tail, Rest...>>>>>>>>>;
};

template <class Tail, class Block> using link_block = typename cells<Block, Tail>::type;
template <> struct linking<true> {
  template <class Tail, class... Elements>
  using of = typename folded<link_block, Tail, typename reversed<blocks<Elements...>>::type>::type;
};

}  // namespace lmf::rt2

#endif
