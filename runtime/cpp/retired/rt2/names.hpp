// The names of types, as the compiler writes them, and the order of types by name.
#ifndef LMF_RT2_NAMES
#define LMF_RT2_NAMES

#include <utility>

#include "indices.hpp"
#include "text.hpp"

namespace lmf::rt2::names {

struct text {
  const char* start;
  word size;
};

// The name of this function has that of its argument in it.
template <class Named> constexpr auto signature() {
#if defined(_MSC_VER) && !defined(__clang__)
  return text{__FUNCSIG__, word(sizeof(__FUNCSIG__)) - 1};
#else
  return text{__PRETTY_FUNCTION__, word(sizeof(__PRETTY_FUNCTION__)) - 1};
#endif
}

// What stands around the name is found from that of `double`.
constexpr word find_known(text known) {
  word at = known.size - 6;
  while (known.start[at] != 'd' || known.start[at + 1] != 'o' || known.start[at + 5] != 'e') --at;
  return at;
}
inline constexpr word before = names::find_known(names::signature<double>());
inline constexpr word around = names::signature<double>().size - 6;

template <class Named>
constexpr text name = {names::signature<Named>().start + before,
                       names::signature<Named>().size - around};

template <class Named, class Places = typename indices<name<Named>.size>::type> struct spelling;
template <class Named, word... place> struct spelling<Named, numbers<word, place...>> {
  using type = string<name<Named>.start[place]...>;
};
template <class Named> using of = typename spelling<Named>::type;

constexpr bool is_before(const text& one, const text& other) {
  const int order = __builtin_memcmp(
      one.start, other.start,
      static_cast<decltype(sizeof 0)>(one.size < other.size ? one.size : other.size));
  return order != 0 ? order < 0 : one.size < other.size;
}
template <class One, class Other>
constexpr bool precedes = names::is_before(name<One>, name<Other>);

template <word size> struct ranking {
  word at[size];
};

// For each name, its place in the order. It is a merge sort, of which `from` and `to` take turns.
template <word size> constexpr ranking<size> rank(const text (&all)[size], word count) {
  ranking<size> orders[2]{};
  for (word i = 0; i < count; ++i) orders[0].at[i] = i;
  int turn = 0;
  for (word width = 1; width < count; width *= 2, turn = 1 - turn) {
    const word* from = orders[turn].at;
    word* to = orders[1 - turn].at;
    for (word out = 0; out < count;) {
      const word middle = lesser(out + width, count), end = lesser(middle + width, count);
      for (word left = out, right = middle; out < end; ++out) {
        const bool takes_right =
            left == middle || (right < end && names::is_before(all[from[right]], all[from[left]]));
        to[out] = from[takes_right ? right++ : left++];
      }
    }
  }
  for (word i = 0; i < count; ++i) orders[1 - turn].at[orders[turn].at[i]] = i;
  return orders[1 - turn];
}

// The same for a few names, by comparing each with each.
template <word size> constexpr ranking<size> rank_few(const text (&all)[size], word count) {
  ranking<size> places{};
  for (word later = 1; later < count; ++later) {
    for (word earlier = 0; earlier != later; ++earlier)
      ++places.at[names::is_before(all[later], all[earlier]) ? earlier : later];
  }
  return places;
}

template <class... Types> constexpr auto rank_all(list<Types...>*) {
  const text all[] = {name<Types>..., {"", 0}};
  if constexpr (sizeof...(Types) <= 8) {
    return names::rank_few(all, sizeof...(Types));
  } else {
    return names::rank(all, sizeof...(Types));
  }
}
template <class List> constexpr auto ranking_of = names::rank_all(static_cast<List*>(nullptr));

template <class List, class Places> struct ranked;
template <class List, word... place> struct ranked<List, numbers<word, place...>> {
  using type = std::integer_sequence<word, ranking_of<List>.at[place]...>;
};
template <class... Types>
using ranks = typename ranked<list<Types...>, typename indices<sizeof...(Types)>::type>::type;

}  // namespace lmf::rt2::names

#endif
