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

// Of about `samples` of the characters, evenly spread.
constexpr unsigned hash_text(const char* text, word size, word samples) {
  unsigned hash = 0;
  for (word at = size - 1, step = 1 + size / samples; at >= 0; at -= step) {
    hash = hash * 1000003 + static_cast<unsigned char>(text[at]);
  }
  return hash;
}

template <class Element> constexpr unsigned name_hash(word samples) {
#if defined(__GNUC__) || defined(__clang__)
  // The type's name starts after at least this much of the function's.
  constexpr word prefix = 40;
  return hash_text(__PRETTY_FUNCTION__ + prefix, word{sizeof __PRETTY_FUNCTION__} - prefix,
                   samples);
#else
  return hash_text(__FUNCSIG__, sizeof __FUNCSIG__, samples);
#endif
}

// Its address tells one type from all others.
template <word samples, class Element> inline constexpr unsigned mark = name_hash<Element>(samples);

// With a sanitizer or -fno-delete-null-pointer-checks, g++ knows only that an address is itself.
#if defined(__GNUC__) && !defined(__clang__)
#define LMF_RT2_SAME_MARK(one, other) (__builtin_constant_p((one) == (other)) && (one) == (other))
#else
#define LMF_RT2_SAME_MARK(one, other) ((one) == (other))
#endif

// A few samples tell most names apart. Long names that differ in a few characters need them all.
constexpr word few_samples = 256;
constexpr word all_samples = 100000;

// Where each element first occurs. If few samples give too many equal hashes, it gives up and says
// -1 for the first.
template <word samples, class... Elements>
constexpr row<sizeof...(Elements)> first_places(list<Elements...>*) {
  constexpr word size = sizeof...(Elements);
  const unsigned* const marks[] = {&mark<samples, Elements>...};
  word taken_by[2 * sizeof...(Elements) + 1] = {};
  row<sizeof...(Elements)> first{};
  word probes_left = samples == few_samples ? 4 * size + 10000 : most;
  for (word index = 0; index != size; ++index) {
    word slot = *marks[index] % (2 * size + 1);
    while (taken_by[slot] != 0 && !LMF_RT2_SAME_MARK(marks[taken_by[slot] - 1], marks[index])) {
      slot = (slot + 1) % (2 * size + 1);
      if (--probes_left == 0) return {{-1}};
    }
    if (taken_by[slot] == 0) taken_by[slot] = index + 1;
    first.at[index] = taken_by[slot] - 1;
  }
  return first;
}
template <word samples, class Pack> struct sampled {
  static constexpr auto value = rt2::first_places<samples>(static_cast<Pack*>(nullptr));
  template <word index, class> using place = number<value.at[index]>;
};
template <class Pack>
using hashed =
    sampled<(sampled<few_samples, Pack>::value.at[0] < 0 ? all_samples : few_samples), Pack>;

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
