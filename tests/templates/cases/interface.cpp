// ALSO: --strategy strict
// ALSO: --set bind-cpp.library=false
#include <cstdio>
#include <tuple>
#include <variant>

#include "norri_support.hpp"

template <class T>
using FirstOf = typename T::first_type;
template <class>
struct Rebound;
template <template <class...> class L, class A, class B>
struct Rebound<L<A, B>> : wrap<std::pair<A, B>> {};

#define I (1.0i)
#define B0 0
#define linux 1
#define min(a, b) oops
#define max(a, b) oops
#include "interface.hpp"
#include "other.hpp"  // --namespace other
static_assert(B0 + linux == 1 && EOF < 0);
#undef I
#undef B0

namespace m = geo::shapes;
using lmf::list;
template <long long n>
using Word = std::integral_constant<long long, n>;

static_assert(m::big_v == 8589934592 && m::yes_v);
ASSERT_SAME(decltype(m::big_v), const long long);
ASSERT_SAME(m::the_int_t, int);
static_assert(m::size_v<std::tuple<int, void>> == 2 && other::size_v<3> == 3);
static_assert(m::div_v<-7, 2> == -3 && m::linux_v<1> == 2 && m::unless_v<false, 4> == 4);
static_assert(m::index_v<char, list<int, char, char>> == 1);
ASSERT_SAME(m::union_t<int>, int);

// Any C++ type passes through.
struct Incomplete;
struct Abstract {
  virtual void act() = 0;
};
template <class... Types>
constexpr bool pass_through = (std::is_same_v<m::unchanged_t<Types>, Types> && ...) &&
                              (std::is_same_v<m::last_one_t<list<int, Types>>, Types> && ...) &&
                              (std::is_same_v<m::two_t<Types, Types>, list<Types, Types>> && ...);
static_assert(
    pass_through<void, const volatile int, int&, int&&, int[], int[2], int(), void() const&,
                 Incomplete, Abstract, wrap<int>, list<>, lmf::nil, lmf::cons<int, lmf::nil>,
                 lmf::ready<int>, lmf::rt2::done<int>, Word<1>, m::Leaf>);

// Lists.
ASSERT_SAME(m::pointers_t<std::variant<int, char>>, std::variant<int*, char*>);
ASSERT_SAME(m::pointers_t<std::tuple<>>, std::tuple<>);
ASSERT_SAME(m::firsts_t<list<std::pair<int, char>>>, list<int>);
ASSERT_SAME(m::second_decides_t<0, std::tuple<int>, list<char>>, std::tuple<char, int>);
ASSERT_SAME(m::squares_t<4>, std::integer_sequence<long long, 0, 1, 4, 9>);
static_assert(m::squares_v<4>[3] == 9 && m::squares_v<0>.empty());
static_assert(m::total_v<std::index_sequence<1, 2, 3>> == 6);
ASSERT_SAME(m::flags_t<list<int*, int>>, list<std::true_type, std::false_type>);
ASSERT_SAME(m::groups_t<std::tuple<int*, int>>, std::tuple<list<int*>, list<>>);
ASSERT_SAME(m::flatten_t<list<std::tuple<int>, std::variant<char, long>>>, list<int, char, long>);
ASSERT_SAME(m::swap_t<std::pair<int, char>>, lmf::tuple<char, int>);
ASSERT_SAME(m::sizes_t<list<char>>, list<lmf::tuple<char, Word<1>>>);
ASSERT_SAME(m::row_t<int, 3>, int[3]);
ASSERT_SAME(m::paired_t<int, char>, std::pair<int, char>);

// Functions.
struct AddConst {
  template <class T>
  using fn = const T;
};
struct IsConst {
  template <class T>
  using fn = std::is_const<T>;
};
struct AddSize {
  template <class Total, class T>
  using fn = std::integral_constant<int, Total::value + sizeof(T)>;
};
ASSERT_SAME(m::transform_t<AddConst, list<int, void>>, list<const int, const void>);
ASSERT_SAME(m::keep_t<IsConst, list<int, const char>>, list<const char>);
static_assert(m::reduce_v<AddSize, list<char, char[4]>> == 5 && m::adder_v<1, 2> == 3);
template <class Function>
constexpr long long at_ten(m::Just<Function>) {
  return Function::template fn<Word<10>>::value;
}
static_assert(at_ten(m::boxed_adder_t<5>()) == 15);

// Data.
ASSERT_SAME(m::first_pointer_t<list<int>>, m::Nothing);
ASSERT_SAME(other::or_default_t<void, m::first_pointer_t<list<int, int*>>>, int*);
ASSERT_SAME(m::insert_t<1, m::insert_t<2, m::Leaf>>,
            m::Fork<m::Fork<m::Leaf, Word<1>, m::Leaf>, Word<2>, m::Leaf>);
ASSERT_SAME(m::rose_t<1>, m::Rose<Word<1>, list<m::Rose<Word<0>, list<>>>>);
static_assert(m::rose_sum_v<m::Rose<Word<1>, std::tuple<m::rose_t<300>, m::rose_t<2>>>> == 303);
ASSERT_SAME(m::next_t<m::I>, m::B0);
template <class Head, class Tail>
typename Tail::type tail_of(m::More<Head, Tail>);
ASSERT_SAME(decltype(tail_of(m::from_t<1>())), m::from_t<2>);
static_assert(m::greeting_t<lmf::string<'y', 'o'>>::value[8] == 'o');
static_assert(m::is_yes_v<lmf::string<'y', 'e', 's'>> && !m::is_yes_v<lmf::string<>>);

static_assert(m::checked_v<1> == 1 && m::never_v<2> == 2 && m::grow_v<-2> < 0);
// FAILS: NEGATIVE interface.nri:64: a
#ifdef NEGATIVE
static_assert(m::checked_v<-1> != 0);
#endif
// FAILS: BY_ZERO interface.nri:66: division by zero
#ifdef BY_ZERO
static_assert(m::never_v<0> != 0);
#endif
// FAILS: OVERFLOWS interface.nri:67: integer overflow
#ifdef OVERFLOWS
static_assert(m::grow_v<2> != 0);
#endif
// FAILS: NOT_A_LIST must have the form L<Ts...>
#ifdef NOT_A_LIST
static_assert(m::size_v<int> != 0);
#endif
