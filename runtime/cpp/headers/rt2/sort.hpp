// A stable sort by integer keys: `sort<Out, numbers<word, keys...>, Elements...>::type`. It orders
// indices in `constexpr`, and then picks the elements.
#ifndef LMF_RT2_SORT
#define LMF_RT2_SORT

#include "element.hpp"
#include "slice.hpp"

namespace lmf::rt2 {

template <word size> struct row {
  word at[size];
};

// g++ looks through a class's template arguments at each read of its constant, so each row is in a
// class whose argument is one type, not a long pack.
template <word... words> constexpr row<sizeof...(words)> tabulate(numbers<word, words...>*) {
  return {{words...}};
}
template <class Words> struct table {
  static constexpr auto value = rt2::tabulate(static_cast<Words*>(nullptr));
};

// Sorts runs of 8, by insertion.
template <word size> constexpr row<size> first_runs(const word (&keys)[size]) {
  row<size> order{};
  for (word index = 0; index < size; ++index) {
    word place = index;
    for (; place % 8 != 0 && keys[index] < keys[order.at[place - 1]]; --place)
      order.at[place] = order.at[place - 1];
    order.at[place] = index;
  }
  return order;
}

// `from` is sorted within runs of `width`; the result is within runs of twice that.
template <word size>
constexpr row<size> merge_runs(const word (&keys)[size], const word (&from)[size], word width) {
  row<size> merged{};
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

// Each pass is a constant of its own, to stay within the compiler's limit on steps.
template <class Keys, word width> struct runs {
  static constexpr auto value =
      merge_runs(table<Keys>::value.at, runs<Keys, width / 2>::value.at, width / 2);
};
template <class Keys> struct runs<Keys, 8> {
  static constexpr auto value = first_runs(table<Keys>::value.at);
};
constexpr word whole_run(word length) { return length <= 8 ? 8 : 2 * whole_run((length + 1) / 2); }

// Picking from a long pack costs its length each time, so that is cut into blocks first.
template <bool is_long, class... Elements> struct picking {
  template <word place> using at = typename picker<place>::template of<Elements...>;
};
// g++ copies a class's arguments at each use of a member template, so this one has only one.
template <class Blocks> struct from_blocks {
  template <word place>
  using at = typename element<place % block, typename element<place / block, Blocks>::type>::type;
};
template <class... Elements>
struct picking<true, Elements...> : from_blocks<blocks<Elements...>> {};

template <template <class...> class Out, class Order, class Indices, class Picking> struct permute;
template <template <class...> class Out, class Order, word... index, class Picking>
struct permute<Out, Order, numbers<word, index...>, Picking> {
  using type = Out<typename Picking::template at<Order::value.at[index]>...>;
};

template <template <class...> class Out, class Keys, class... Elements>
struct sort : permute<Out, runs<Keys, whole_run(sizeof...(Elements))>,
                      typename indices<sizeof...(Elements)>::type,
                      picking<(sizeof...(Elements) > 8), Elements...>> {};
template <template <class...> class Out, class Keys> struct sort<Out, Keys> {
  using type = Out<>;
};

}  // namespace lmf::rt2

#endif
