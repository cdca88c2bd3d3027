// `hashed<list<Elements...>>::value.at[index]` is where the element at `index` first occurs. Equal
// types are found in linear time, by a hash of their names that is confirmed by their identity.
#ifndef LMF_RT2_PLACES
#define LMF_RT2_PLACES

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
};
template <class Pack>
using hashed =
    sampled<(sampled<few_samples, Pack>::value.at[0] < 0 ? all_samples : few_samples), Pack>;

}  // namespace lmf::rt2

#endif
