// The set operations change their method with the length, so each length near a change is compared
// with the same work on numbers.
#include "sets.hpp"

#include <utility>

#include "norri_support.hpp"

template <class...>
struct Types;
template <int>
struct Key;

// Keys repeat at irregular distances.
constexpr int key_at(int place, int kinds) { return (place * place + place / 3) % kinds; }
constexpr bool occurs(int key, int before, int kinds) {
  for (int place = 0; place < before; ++place) {
    if (key_at(place, kinds) == key) return true;
  }
  return false;
}
template <int kinds, int... place>
Types<Key<key_at(place, kinds)>...>* keys(std::integer_sequence<int, place...>);
template <int length, int kinds>
using Keys =
    std::remove_pointer_t<decltype(keys<kinds>(std::make_integer_sequence<int, length>()))>;

template <class Test, int... kept>
constexpr bool keeps(Types<Key<kept>...>* /*result*/, int length, int kinds, Test is_kept) {
  const int given[] = {kept..., -1};
  const int* next = given;
  for (int place = 0; place < length; ++place) {
    if (is_kept(place) && *next++ != key_at(place, kinds)) return false;
  }
  return *next == -1;
}
template <class List>
constexpr List* pointer = nullptr;

template <int length, int kinds>
constexpr bool is_right() {
  using All = Keys<length, kinds>;
  using Few = Keys<20, 23>;
  const auto is_first = [](int place) { return !occurs(key_at(place, kinds), place, kinds); };
  const auto is_among = [](int place) { return occurs(key_at(place, 23), length, kinds); };
  return keeps(pointer<sets::firsts_t<All>>, length, kinds, is_first) &&
         keeps(pointer<sets::common_t<Few, All>>, 20, 23, is_among) &&
         keeps(pointer<sets::rest_t<Few, All>>, 20, 23,
               [&](int place) { return !is_among(place); });
}
template <int... length>
constexpr bool are_right =
    ((is_right<length, 3>() && is_right<length, 7>() && is_right<length, 997>()) && ...);
static_assert(are_right<0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 17, 128, 129>);

// None of these can be a base, and some differ only in their qualifiers.
ASSERT_SAME(sets::firsts_t<Types<void, int&, const int, int, void() const, int[], void, int, int&&,
                                 lmf::nil, int&>>,
            Types<void, int&, const int, int, void() const, int[], int&&, lmf::nil>);
ASSERT_SAME(sets::has_t<void, Types<int, void>>, int);
ASSERT_SAME(sets::has_t<void, Types<int, const void>>, char);
ASSERT_SAME(sets::has_t<void, Types<>>, char);

// Eight names are ranked in one way and nine in another. Equal names keep their order.
using Eight = Types<Key<5>, Key<2>, Key<7>, Key<2>, Key<1>, Key<9>, Key<5>, Key<3>>;
using Nine = Types<Key<5>, Key<2>, Key<7>, Key<2>, Key<1>, Key<9>, Key<5>, Key<3>, Key<0>>;
ASSERT_SAME(sets::ranks_t<Eight>, std::integer_sequence<long long, 4, 1, 6, 2, 0, 7, 5, 3>);
ASSERT_SAME(sets::ranks_t<Nine>, std::integer_sequence<long long, 5, 2, 7, 3, 1, 8, 6, 4, 0>);
