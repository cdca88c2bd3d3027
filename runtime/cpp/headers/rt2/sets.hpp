// Lists of types as sets: `unique<Out, Elements...>`, and `sift<wanted, Out, Others, Elements...>`,
// which keeps the elements that are among `Others`, or those that are not.
//
// In a short list, each type is compared with each. In a long one, equal types are found in linear
// time, by a hash of their names that is confirmed by their identity.
#ifndef LMF_RT2_SETS
#define LMF_RT2_SETS

#include "first.hpp"
#include "indices.hpp"
#include "select.hpp"
#include "sort.hpp"

namespace lmf::rt2 {

constexpr unsigned hash_text(const char* text, word size) {
  unsigned hash = 0;
  for (word at = size - 1, step = 1 + size / 256; at >= 0; at -= step) {
    hash = hash * 1000003 + static_cast<unsigned char>(text[at]);
  }
  return hash;
}

template <class Element> constexpr unsigned name_hash() {
#if defined(__GNUC__) || defined(__clang__)
  // The type's name starts after at least this much of the function's.
  constexpr word prefix = 40;
  return hash_text(__PRETTY_FUNCTION__ + prefix, word{sizeof __PRETTY_FUNCTION__} - prefix);
#else
  return hash_text(__FUNCSIG__, sizeof __FUNCSIG__);
#endif
}

// Its address tells one type from all others.
template <class Element> inline constexpr unsigned mark = name_hash<Element>();

template <class... Elements> constexpr row<sizeof...(Elements)> first_places(list<Elements...>*) {
  constexpr word size = sizeof...(Elements);
  const unsigned* const marks[] = {&mark<Elements>...};
  word taken_by[2 * size + 1] = {};
  row<size> first{};
  for (word index = 0; index != size; ++index) {
    word slot = *marks[index] % (2 * size + 1);
    while (taken_by[slot] != 0 && marks[taken_by[slot] - 1] != marks[index])
      slot = (slot + 1) % (2 * size + 1);
    if (taken_by[slot] == 0) taken_by[slot] = index + 1;
    first.at[index] = taken_by[slot] - 1;
  }
  return first;
}
template <class Pack> struct hashed {
  static constexpr auto value = rt2::first_places(static_cast<Pack*>(nullptr));
  template <word index, class> using place = number<value.at[index]>;
};

// `place<index, Element>::value` is where the element that is at `index` first occurs.
template <bool is_long, class... Elements> struct places {
  template <word, class Element> using place = first_true<LMF_RT1_SAME(Element, Elements)...>;
};
template <class... Elements> struct places<true, Elements...> : hashed<list<Elements...>> {};

template <template <class...> class Out, class Places, class Indices, class... Elements>
struct first_occurrences;
template <template <class...> class Out, class Places, word... index, class... Elements>
struct first_occurrences<Out, Places, numbers<word, index...>, Elements...> {
  using type = typename verdicts<(Places::template place<index, Elements>::value ==
                                  index)...>::template of<Out, Elements...>;
};
template <template <class...> class Out, class... Elements>
struct unique : first_occurrences<Out, places<(sizeof...(Elements) > 40), Elements...>,
                                  typename indices<sizeof...(Elements)>::type, Elements...> {};

template <bool wanted, template <class...> class Out, word others, class Places, class Indices,
          class... Elements>
struct sifting;
template <bool wanted, template <class...> class Out, word others, class Places, word... index,
          class... Elements>
struct sifting<wanted, Out, others, Places, numbers<word, index...>, Elements...> {
  using type = typename verdicts<((Places::template place<others + index, Elements>::value <
                                   others) == wanted)...>::template of<Out, Elements...>;
};
template <bool wanted, template <class...> class Out, class Others, class... Elements> struct sift;
template <bool wanted, template <class...> class Out, class... Others, class... Elements>
struct sift<wanted, Out, list<Others...>, Elements...>
    : sifting<wanted, Out, sizeof...(Others),
              choose<(sizeof...(Others) > 40), places<true, Others..., Elements...>,
                     places<false, Others...>>,
              typename indices<sizeof...(Elements)>::type, Elements...> {};

}  // namespace lmf::rt2

#endif
