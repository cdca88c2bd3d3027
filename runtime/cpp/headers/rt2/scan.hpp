// Every state of a left fold: `scanner<length>::of<Step, State, Elements...>` is a list of the last
// state, and then the state before each element.
#ifndef LMF_RT2_SCAN
#define LMF_RT2_SCAN

#include "fold.hpp"
#include "join.hpp"

namespace lmf::rt2 {

template <template <class, class> class Step, class Earlier, class State, class... Rest>
struct scanning;
template <template <class, class> class Step, class... Earlier, class State>
struct scanning<Step, list<Earlier...>, State> {
  using type = list<State, Earlier...>;
};
template <template <class, class> class Step, class... Earlier, class S0, class T0, class... Rest>
struct scanning<Step, list<Earlier...>, S0, T0, Rest...> {
  using type = typename scanning<Step, list<Earlier..., S0>, Step<S0, T0>, Rest...>::type;
};
template <template <class, class> class Step, class... Earlier, class S0, class T0, class T1,
          class... Rest>
struct scanning<Step, list<Earlier...>, S0, T0, T1, Rest...> {
  using S1 = Step<S0, T0>;
  using type = typename scanning<Step, list<Earlier..., S0, S1>, Step<S1, T1>, Rest...>::type;
};
template <template <class, class> class Step, class... Earlier, class S0, class T0, class T1,
          class T2, class T3, class T4, class T5, class T6, class T7, class... Rest>
struct scanning<Step, list<Earlier...>, S0, T0, T1, T2, T3, T4, T5, T6, T7, Rest...> {
  using S1 = Step<S0, T0>;
  using S2 = Step<S1, T1>;
  using S3 = Step<S2, T2>;
  using S4 = Step<S3, T3>;
  using S5 = Step<S4, T4>;
  using S6 = Step<S5, T5>;
  using S7 = Step<S6, T6>;
  using type = typename scanning<Step, list<Earlier..., S0, S1, S2, S3, S4, S5, S6, S7>,
                                 Step<S7, T7>, Rest...>::type;
};

// Over blocks, the scan is itself a fold, whose state is a list of the last state and then a list
// of states for each block so far.
template <class Scanned, class... Earlier> struct add_block;
template <class Last, class... Before, class... Earlier>
struct add_block<list<Last, Before...>, Earlier...> {
  using type = list<Last, Earlier..., list<Before...>>;
};
template <template <class, class> class Step, class SoFar, class Block> struct scan_block;
template <template <class, class> class Step, class State, class... Earlier, class... Elements>
struct scan_block<Step, list<State, Earlier...>, list<Elements...>>
    : add_block<typename scanning<Step, list<>, State, Elements...>::type, Earlier...> {};
template <class SoFar> struct scanned_blocks;
template <class Last, class... Blocks>
struct scanned_blocks<list<Last, Blocks...>> : concat<list, list<list<Last>, Blocks...>> {};
template <template <class, class> class Step> struct scan_step {
  template <class SoFar, class Block> using of = typename scan_block<Step, SoFar, Block>::type;
};

template <bool is_long> struct scan_by {
  template <template <class, class> class Step, class... StateAndElements>
  using of = typename scanning<Step, list<>, StateAndElements...>::type;
};
template <> struct scan_by<true> {
  template <template <class, class> class Step, class State, class... Elements>
  using of = typename scanned_blocks<
      typename folded<scan_step<Step>::template of, list<State>, blocks<Elements...>>::type>::type;
};
template <word length> struct scanner : scan_by<(length > block)> {};

}  // namespace lmf::rt2

#endif
