// Builds packs: from cells, from other packs, and by leaving elements out.
#ifndef LMF_RT1_PACK
#define LMF_RT1_PACK

#include "group.hpp"

namespace lmf::rt1 {

template <class = list<>, class = list<>, class = list<>, class = list<>, class = list<>,
          class = list<>, class = list<>, class = list<>, class = list<>, class = list<>,
          class = list<>, class = list<>, class = list<>, class = list<>, class = list<>,
          class = list<>>
struct append;
template <class... T0, class... T1, class... T2, class... T3, class... T4, class... T5, class... T6,
          class... T7, class... T8, class... T9, class... T10, class... T11, class... T12,
          class... T13, class... T14, class... T15>
struct append<list<T0...>, list<T1...>, list<T2...>, list<T3...>, list<T4...>, list<T5...>,
              list<T6...>, list<T7...>, list<T8...>, list<T9...>, list<T10...>, list<T11...>,
              list<T12...>, list<T13...>, list<T14...>, list<T15...>> {
  using type = list<T0..., T1..., T2..., T3..., T4..., T5..., T6..., T7..., T8..., T9..., T10...,
                    T11..., T12..., T13..., T14..., T15...>;
};

template <class Packs> struct concat;
template <class Groups> struct concat_groups;
template <class... Groups>
struct concat_groups<list<Groups...>> : concat<list<typename concat<Groups>::type...>> {};
template <bool is_short, class... Packs> struct concat_of : append<Packs...> {};
template <class... Packs> struct concat_of<false, Packs...> : concat_groups<grouped<Packs...>> {};
template <class... Packs>
struct concat<list<Packs...>> : concat_of<(sizeof...(Packs) <= 16), Packs...> {};

// Growing a pack copies it, so the latest parts are kept apart from the earlier ones.
template <class Earlier, class Latest, class Cells> struct gathering;
template <class Earlier, class Latest, class Cells> struct flushing;
template <class... Earlier, class Latest, class Cells>
struct flushing<list<Earlier...>, Latest, Cells> {
  using next = gathering<list<Earlier..., typename concat<Latest>::type>, list<>, Cells>;
};
template <class Earlier, class... Latest, class Rest>
struct gathering<Earlier, list<Latest...>, Rest> {
  using next =
      flushing<Earlier, list<Latest..., choose<LMF_RT1_SAME(Rest, nil), list<>, Rest>>, void>;
};
template <class Earlier> struct gathering<Earlier, list<>, void> {
  using next = done<Earlier>;
};
template <class Earlier, class... Latest, class Head, class Tail>
struct gathering<Earlier, list<Latest...>, cons<Head, Tail>> {
  using next = gathering<Earlier, list<Latest..., list<Head>>, Tail>;
};
template <class Earlier, class... Latest, class T0, class T1, class T2, class T3, class T4,
          class T5, class T6, class T7, class T8, class T9, class T10, class T11, class T12,
          class T13, class T14, class T15, class Tail>
struct gathering<
    Earlier, list<Latest...>,
    cons<
        T0,
        cons<
            T1,
            cons<
                T2,
                cons<
                    T3,
                    cons<
                        T4,
                        cons<
                            T5,
                            cons<
                                T6,
                                cons<T7,
                                     cons<T8,
                                          cons<T9,
                                               cons<T10,
                                                    cons<T11,
                                                         cons<T12,
                                                              cons<T13,
                                                                   cons<T14,
                                                                        cons<T15,
                                                                             Tail>>>>>>>>>>>>>>>>> {
  using latest =
      list<Latest..., list<T0, T1, T2, T3, T4, T5, T6, T7, T8, T9, T10, T11, T12, T13, T14, T15>>;
  using next = choose<sizeof...(Latest) == 15, flushing<Earlier, latest, Tail>,
                      gathering<Earlier, latest, Tail>>;
};

template <class List> struct pack : concat<typename run<gathering<list<>, list<>, List>>::type> {};
template <class... Elements> struct pack<list<Elements...>> {
  using type = list<Elements...>;
};

template <class Lists> struct concat_lists;
template <class... Lists>
struct concat_lists<list<Lists...>> : concat<list<typename pack<Lists>::type...>> {};

template <bool kept> struct keep {
  template <class Element> using of = list<Element>;
};
template <> struct keep<false> {
  template <class> using of = list<>;
};

template <bool wanted, class Verdicts, class Pack> struct select;
template <bool wanted, class... Verdicts, class... Elements>
struct select<wanted, list<Verdicts...>, list<Elements...>>
    : concat<list<typename keep<Verdicts::value == wanted>::template of<Elements>...>> {};

template <class Pack> constexpr word length = 0;
template <class... Elements> constexpr word length<list<Elements...>> = sizeof...(Elements);

}  // namespace lmf::rt1

#endif
