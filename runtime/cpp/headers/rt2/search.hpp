// The index of the first element that passes a test, which is not applied to any later one:
// `searcher<length>::of<Search, 0, Elements...>::value`, or `most` if there is none.
//
// A search is a class with `value` and a member alias `next<index, Element>`. While nothing has
// passed, its value is `most`, and `next` tests the element and gives either the same search or one
// derived from `found<index>`.
#ifndef LMF_RT2_SEARCH
#define LMF_RT2_SEARCH

#include "fold.hpp"

namespace lmf::rt2 {

template <word index> struct found {
  static constexpr word value = index;
  template <word, class> using next = found;
};

template <bool is_long> struct searching;
template <word length> struct searcher : searching<(length > block)> {};
template <> struct searcher<0> {
  template <class Search, word, class...> using of = Search;
};
template <> struct searcher<1> {
  template <class Search, word at, class T0> using of = typename Search::template next<at, T0>;
};
template <> struct searcher<2> {
  template <class Search, word at, class T0, class T1>
  using of = typename Search::template next<at, T0>::template next<at + 1, T1>;
};
template <> struct searcher<3> {
  template <class Search, word at, class T0, class T1, class T2>
  using of =
      typename Search::template next<at, T0>::template next<at + 1, T1>::template next<at + 2, T2>;
};
template <> struct searcher<4> {
  template <class Search, word at, class T0, class T1, class T2, class T3>
  using of = typename Search::template next<at, T0>::template next<at + 1, T1>::template next<
      at + 2, T2>::template next<at + 3, T3>;
};
template <> struct searcher<5> {
  template <class Search, word at, class T0, class T1, class T2, class T3, class T4>
  using of = typename Search::template next<at, T0>::template next<at + 1, T1>::template next<
      at + 2, T2>::template next<at + 3, T3>::template next<at + 4, T4>;
};
template <> struct searcher<6> {
  template <class Search, word at, class T0, class T1, class T2, class T3, class T4, class T5>
  using of = typename Search::template next<at, T0>::template next<at + 1, T1>::template next<
      at + 2, T2>::template next<at + 3, T3>::template next<at + 4, T4>::template next<at + 5, T5>;
};
template <> struct searcher<7> {
  template <class Search, word at, class T0, class T1, class T2, class T3, class T4, class T5,
            class T6>
  using of = typename Search::template next<at, T0>::template next<at + 1, T1>::template next<
      at + 2, T2>::template next<at + 3, T3>::template next<at + 4, T4>::template next<at + 5, T5>::
      template next<at + 6, T6>;
};
template <> struct searcher<8> {
  template <class Search, word at, class T0, class T1, class T2, class T3, class T4, class T5,
            class T6, class T7>
  using of = typename Search::template next<at, T0>::template next<at + 1, T1>::template next<
      at + 2, T2>::template next<at + 3, T3>::template next<at + 4, T4>::template next<at + 5, T5>::
      template next<at + 6, T6>::template next<at + 7, T7>;
};

template <> struct searching<false> {
  template <class Search, word at, LMF_RT2_8(class, T), class... Rest>
  using of = typename searcher<(Search::value == most ? sizeof...(Rest) : 0)>::template of<
      typename Search::template next<at, T0>::template next<at + 1, T1>::template next<at + 2, T2>::
          template next<at + 3, T3>::template next<at + 4, T4>::template next<
              at + 5, T5>::template next<at + 6, T6>::template next<at + 7, T7>,
      at + 8, Rest...>;
};

template <class Search, word at> struct search_from {
  static constexpr word value = Search::value;
};
template <class From, class Block> struct search_block;
template <class Search, word at, class... Elements>
struct search_block<search_from<Search, at>, list<Elements...>> {
  using type =
      search_from<typename searcher<(Search::value == most ? sizeof...(Elements) : 0)>::template of<
                      Search, at, Elements...>,
                  at + block>;
};
template <class From, class Block> using search_step = typename search_block<From, Block>::type;
template <> struct searching<true> {
  template <class Search, word at, class... Elements>
  using of = typename folded<search_step, search_from<Search, at>, blocks<Elements...>>::type;
};

}  // namespace lmf::rt2

#endif
