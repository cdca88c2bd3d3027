// A stable sort by integer keys: it orders indices in `constexpr`, then picks the elements.
#ifndef LMF_RT1_SORT
#define LMF_RT1_SORT

#include "element.hpp"
#include "pack.hpp"

namespace lmf::rt1 {

template <class Pack> struct groups_of;
template <class... Elements> struct groups_of<list<Elements...>> {
  using type = grouped<Elements...>;
};

template <word index, class Pack, bool is_short = (length<Pack> <= 16)>
struct nth : element<index, Pack> {};
template <word index, class Pack>
struct nth<index, Pack, false>
    : element<index % 16, typename nth<index / 16, typename groups_of<Pack>::type>::type> {};

template <word size> struct permutation {
  word at[size];
};

template <word size>
constexpr permutation<size> merge_runs(const word (&keys)[size], const word (&from)[size],
                                       word width) {
  permutation<size> merged{};
  for (word out = 0; out < size;) {
    const word middle = out + width < size ? out + width : size;
    const word end = middle + width < size ? middle + width : size;
    word left = out, right = middle;
    while (left < middle && right < end) {
      merged.at[out++] = from[keys[from[right]] < keys[from[left]] ? right++ : left++];
    }
    while (left < middle) merged.at[out++] = from[left++];
    while (right < end) merged.at[out++] = from[right++];
  }
  return merged;
}

// g++ looks through a class's template arguments at each read of its constant, so each table is
// in a class whose argument is one type, not a long pack.
template <word... words>
constexpr permutation<sizeof...(words)> tabulate(std::integer_sequence<word, words...>*) {
  return {{words...}};
}
template <class Words> struct table {
  static constexpr auto value = rt1::tabulate(static_cast<Words*>(nullptr));
};

// Sorted within runs of `width`. Each pass is a constant of its own, to stay within step limits.
template <class Keys, word width> struct runs {
  static constexpr auto value =
      merge_runs(table<Keys>::value.at, runs<Keys, width / 2>::value.at, width / 2);
};
template <class Keys>
struct runs<Keys, 1> : table<std::make_integer_sequence<word, Keys::size()>> {};

constexpr word power_of_two_above(word size) {
  return size <= 1 ? 1 : 2 * power_of_two_above((size + 1) / 2);
}

template <class Order, class Groups, class Indices> struct permute;
template <class Order, class Groups, word... indices>
struct permute<Order, Groups, std::integer_sequence<word, indices...>> {
  using type =
      list<typename element<Order::value.at[indices] % 16,
                            typename nth<Order::value.at[indices] / 16, Groups>::type>::type...>;
};

template <class Keys, class Pack> struct sort_by_keys {
  using type = Pack;
};
template <class First, class... Keys, class Pack>
struct sort_by_keys<list<First, Keys...>, Pack>
    : permute<runs<std::integer_sequence<word, word(First::value), word(Keys::value)...>,
                   power_of_two_above(length<Pack>)>,
              typename groups_of<Pack>::type, std::make_integer_sequence<word, length<Pack>>> {};

}  // namespace lmf::rt1

#endif
