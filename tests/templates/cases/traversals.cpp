// ALSO: --set templates.packs=false --set templates.constexpr=false --set templates.nesting=3
#include "traversals.hpp"

#include <tuple>

#include "norri_support.hpp"

namespace m = traversals;
using lmf::list;
struct Big {
  char bytes[2];
};
// Even to ask for its size is an error that no overload can hide.
template <class T>
struct Poison {
  static_assert(sizeof(T) == 0);
};
template <long long... numbers>
using Numbers = std::integer_sequence<long long, numbers...>;

ASSERT_SAME(m::marked_t<std::tuple<Big, void, int>>, std::tuple<Big*, void, int>);
ASSERT_SAME(m::odd_backwards_t<list<char, Big, char[3]>>, list<char[3], char>);
ASSERT_SAME(m::widest_t<std::tuple<char, int>, list<Big, Big>>, std::tuple<Big, int>);
ASSERT_SAME(m::widest_t<list<char>, list<Big, Poison<int>>>, list<Big>);
ASSERT_SAME(m::runs_once_t<list<int, int, char, int, int>>, list<int, char, int>);
ASSERT_SAME(m::ends_t<list<char, Big, char>>, Numbers<1, 3, 4>);
static_assert(m::layout_v<list<char, Big>> == 10 && m::layout_v<list<>> == 0);

// What the recursion would not have evaluated is not evaluated.
ASSERT_SAME(m::first_over_t<1, list<char, Big, Poison<int>>>, m::Just<Big>);
ASSERT_SAME(m::last_over_t<1, list<Poison<int>, Big, char>>, m::Just<Big>);
static_assert(m::offset_of_v<Poison<int>, list<Big, Big, Poison<int>, void>> == 4);
ASSERT_SAME(m::shares_t<0, list<>>, char[1]);

// Lengths on both sides of each at which the runtime changes its method.
template <int length>
constexpr bool holds_for() {
  using All = m::sizes_t<length>;
  using Last = char[length];
  ASSERT_SAME(m::at_t<length - 1, All>, Last);
  ASSERT_SAME(m::at_t<0, m::backwards_t<All>>, Last);
  ASSERT_SAME(m::backwards_t<m::backwards_t<All>>, All);
  ASSERT_SAME(m::middle_t<0, length - 1, All>, m::sizes_t<length - 1>);
  ASSERT_SAME(m::middle_t<length - 1, 5, All>, list<Last>);
  ASSERT_SAME(m::first_over_t<length - 1, All>, m::Just<Last>);
  ASSERT_SAME(m::widest_t<All, m::sizes_t<length + 1>>, All);
  constexpr long long sum = length * (length + 1) / 2;
  constexpr long long odd = (length + 1) / 2;
  return m::bytes_v<All> == sum && m::ends_v<All>[length - 1] == sum &&
         m::offset_of_v<Last, All> == sum - length &&
         m::bytes_v<m::odd_backwards_t<All>> == odd * odd;
}
template <int... lengths>
constexpr bool holds = (holds_for<lengths>() && ...);
#ifndef LINT
static_assert(holds<1, 2, 4, 5, 7, 8, 9, 16, 17, 32, 33, 41, 128, 129, 257>);
#endif

// And what it would have is: the failures are the same.
constexpr long long most = 9223372036854775807;
static_assert(m::total_v<Numbers<most, -1, 1>> == most);
// FAILS: ON_THE_WAY integer overflow
#ifdef ON_THE_WAY
static_assert(m::total_v<Numbers<most, 1, -1>> != 0);
#endif
// FAILS: BY_ZERO traversals.nri:42: division by zero
#ifdef BY_ZERO
using Shares = m::shares_t<0, list<int>>;
#endif
// FAILS: ONLY_COUNTED traversals.nri:47: void
#ifdef ONLY_COUNTED
static_assert(m::how_many_v<list<int, void>> == 2);
#endif
