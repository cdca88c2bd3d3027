// Finds equal types in linear time: by a hash of their names, confirmed by their identity.
#ifndef LMF_RT1_SETS
#define LMF_RT1_SETS

#include <utility>

#include "pack.hpp"

namespace lmf::rt1 {

constexpr unsigned hash_text(const char* text, word size) {
  unsigned hash = 0;
  for (word at = size - 1, stride = 1 + size / 256; at >= 0; at -= stride) {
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

// Its address tells one type from all others. In a short list, comparing each pair of those costs
// less than spelling the names.
template <bool is_long, class Element> inline constexpr unsigned mark = name_hash<Element>();
template <class Element> inline constexpr unsigned mark<false, Element> = 0;

template <unsigned size> struct places {
  word at[size];
};

template <class... Elements>
constexpr places<sizeof...(Elements) + 1> first_places(list<Elements...>*) {
  constexpr unsigned size = sizeof...(Elements);
  constexpr bool is_long = size > 24;
  const unsigned* const marks[] = {&mark<is_long, Elements>..., nullptr};
  word taken_by[2 * size + 1] = {};
  places<size + 1> first{};
  for (word index = 0; index != size; ++index) {
    unsigned slot = *marks[index] % (2 * size + 1);
    while (taken_by[slot] != 0 && marks[taken_by[slot] - 1] != marks[index])
      slot = (slot + 1) % (2 * size + 1);
    if (taken_by[slot] == 0) taken_by[slot] = index + 1;
    first.at[index] = taken_by[slot] - 1;
  }
  return first;
}

// For each element, the index of the first that is the same.
template <class Pack> struct firsts {
  static constexpr auto value = rt1::first_places(static_cast<Pack*>(nullptr));
};

template <class Pack> using indices_of = std::make_integer_sequence<word, length<Pack>>;

template <class Pack, class Firsts = firsts<Pack>, class = indices_of<Pack>> struct unique;
template <class... Elements, class Firsts, word... indices>
struct unique<list<Elements...>, Firsts, std::integer_sequence<word, indices...>>
    : concat<list<typename keep<Firsts::value.at[indices] == indices>::template of<Elements>...>> {
};

// The elements of `Pack` that are among `Others`, or those that are not.
template <bool wanted, class Pack, class Others, word others = length<Others>,
          class Firsts = firsts<typename append<Others, Pack>::type>, class = indices_of<Pack>>
struct sift;
template <bool wanted, class... Elements, class Others, word others, class Firsts, word... indices>
struct sift<wanted, list<Elements...>, Others, others, Firsts,
            std::integer_sequence<word, indices...>>
    : concat<list<typename keep<(Firsts::value.at[others + indices] < others) ==
                                wanted>::template of<Elements>...>> {};

}  // namespace lmf::rt1

#endif
