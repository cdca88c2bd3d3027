// Lists of types as sets: `distinct<count>::of<Out, Elements...>` keeps the first of each type, and
// `sift<wanted, Out, list<Others...>, Elements...>` keeps the elements that are among the others,
// or those that are not.
//
// Up to 8 types are compared each with each. Up to `most_bases` become the bases of a class, which
// the compiler searches much faster than it runs templates. More are hashed.
#ifndef LMF_RT2_SETS
#define LMF_RT2_SETS

#include "fold.hpp"
#include "indices.hpp"
#include "places.hpp"
#include "same.hpp"
#include "select.hpp"

namespace lmf::rt2 {

constexpr word most_bases = 128;

// --- A few types ---

// Missing elements repeat the first, and so are dropped.
template <template <class...> class Out, class A, class B = A, class C = A, class D = A>
struct distinct4 {
  using type = typename four<true, !LMF_RT1_SAME(B, A), !(LMF_RT1_SAME(C, A) || LMF_RT1_SAME(C, B)),
                             !(LMF_RT1_SAME(D, A) || LMF_RT1_SAME(D, B) ||
                               LMF_RT1_SAME(D, C))>::template of<Out, A, B, C, D>;
};

#define LMF_RT2_IN_FOUR(T) \
  LMF_RT1_SAME(T, A) || LMF_RT1_SAME(T, B) || LMF_RT1_SAME(T, C) || LMF_RT1_SAME(T, D)
template <template <class...> class Out, class A, class B, class C, class D, class E, class F = A,
          class G = A, class H = A>
struct distinct8 {
  using type = typename join2<
      Out,
      typename four<true, !LMF_RT1_SAME(B, A), !(LMF_RT1_SAME(C, A) || LMF_RT1_SAME(C, B)),
                    !(LMF_RT1_SAME(D, A) || LMF_RT1_SAME(D, B) ||
                      LMF_RT1_SAME(D, C))>::template of<list, A, B, C, D>,
      typename four<!(LMF_RT2_IN_FOUR(E)), !(LMF_RT2_IN_FOUR(F) || LMF_RT1_SAME(F, E)),
                    !(LMF_RT2_IN_FOUR(G) || LMF_RT1_SAME(G, E) || LMF_RT1_SAME(G, F)),
                    !(LMF_RT2_IN_FOUR(H) || LMF_RT1_SAME(H, E) || LMF_RT1_SAME(H, F) ||
                      LMF_RT1_SAME(H, G))>::template of<list, E, F, G, H>>::type;
};

// --- Types as bases ---

template <class> struct member {};
template <class Before, class Last> struct grown : Before, member<Last> {};

template <bool is_member> struct growing {
  template <class Set, class> using of = Set;
};
template <> struct growing<false> {
  template <class Set, class Element> using of = grown<Set, Element>;
};
template <class Set, class Element>
using with_member = typename growing<__is_base_of(member<Element>, Set)>::template of<Set, Element>;

template <template <class...> class Out, class Set, class... After> struct members {
  using type = Out<After...>;
};
template <template <class...> class Out, class Set, class A, class... After>
struct members<Out, grown<Set, A>, After...> {
  using type = typename members<Out, Set, A, After...>::type;
};
template <template <class...> class Out, class Set, class A, class B, class C, class D,
          class... After>
struct members<Out, grown<grown<grown<grown<Set, A>, B>, C>, D>, After...> {
  using type = typename members<Out, Set, A, B, C, D, After...>::type;
};

// --- Many types ---

template <template <class...> class Out, class Places, class Indices, class... Elements>
struct first_occurrences;
template <template <class...> class Out, class Places, word... index, class... Elements>
struct first_occurrences<Out, Places, numbers<word, index...>, Elements...> {
  using type =
      typename verdicts<(Places::value.at[index] == index)...>::template of<Out, Elements...>;
};

template <bool wanted, template <class...> class Out, word others, class Places, class Indices,
          class... Elements>
struct sifting;
template <bool wanted, template <class...> class Out, word others, class Places, word... index,
          class... Elements>
struct sifting<wanted, Out, others, Places, numbers<word, index...>, Elements...> {
  using type = typename verdicts<((Places::value.at[others + index] < others) ==
                                  wanted)...>::template of<Out, Elements...>;
};

// --- The choice by length ---

template <word at_most> struct distinct_of {
  template <template <class...> class Out, class... Elements>
  using of =
      typename first_occurrences<Out, hashed<list<Elements...>>,
                                 typename indices<sizeof...(Elements)>::type, Elements...>::type;
};
template <> struct distinct_of<0> {
  template <template <class...> class Out, class...> using of = Out<>;
};
template <> struct distinct_of<4> {
  template <template <class...> class Out, class... Elements>
  using of = typename distinct4<Out, Elements...>::type;
};
template <> struct distinct_of<8> {
  template <template <class...> class Out, class... Elements>
  using of = typename distinct8<Out, Elements...>::type;
};
template <> struct distinct_of<most_bases> {
  template <template <class...> class Out, class... Elements>
  using of = typename members<
      Out, typename folder<sizeof...(Elements)>::template of<with_member, nil, Elements...>>::type;
};
template <word count>
struct distinct : distinct_of<count == 0            ? 0
                              : count <= 4          ? 4
                              : count <= 8          ? 8
                              : count <= most_bases ? most_bases
                                                    : most> {};

template <bool is_long, class... Others> struct sieve {
  using set = typename folder<sizeof...(Others)>::template of<with_member, nil, Others...>;
  template <bool wanted, template <class...> class Out, class... Elements>
  using of = typename verdicts<(__is_base_of(member<Elements>, set) ==
                                wanted)...>::template of<Out, Elements...>;
};
template <class... Others> struct sieve<true, Others...> {
  template <bool wanted, template <class...> class Out, class... Elements>
  using of = typename sifting<wanted, Out, sizeof...(Others), hashed<list<Others..., Elements...>>,
                              typename indices<sizeof...(Elements)>::type, Elements...>::type;
};
template <bool wanted, template <class...> class Out, class Others, class... Elements> struct sift;
template <bool wanted, template <class...> class Out, class... Others, class... Elements>
struct sift<wanted, Out, list<Others...>, Elements...> {
  using type = typename sieve<(sizeof...(Others) > most_bases),
                              Others...>::template of<wanted, Out, Elements...>;
};

}  // namespace lmf::rt2

#endif
