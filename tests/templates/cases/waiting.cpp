// ALSO: --strategy strict
#include <array>
#include <tuple>

#include "norri_support.hpp"

struct Plain {};
template <int a, int b>
struct Ratio {
  static constexpr int value = a / b;
};
template <class T>
struct Broken {
  using type = typename T::missing;
};
using broken = Broken<int>;
constexpr int two = 2;
template <int n>
constexpr int twice() {
  return 2 * n;
}

#include "waiting.hpp"

struct ToVoid {
  template <class>
  using fn = void;
};
template <long long n>
using Word = std::integral_constant<long long, n>;

static_assert(waiting::through_alias_v<int> == 1 && waiting::constants_v<2> == 2);
ASSERT_SAME(waiting::no_argument_t<int>, int);
ASSERT_SAME(waiting::unused_argument_t<int>, int);
ASSERT_SAME(waiting::members_t<int>, int);
ASSERT_SAME(waiting::assumed_t<int>, int);
ASSERT_SAME(waiting::folded_t<ToVoid, void, lmf::list<int>>, void);
static_assert(!waiting::searched_v<ToVoid, lmf::list<>>);
static_assert(!waiting::chosen_v<true, void, lmf::list<>>);
ASSERT_SAME(waiting::fine_t,
            lmf::tuple<Word<2>, const char*, std::true_type, Word<9>, int (*)(long)>);

// FAILS: TAKEN enable_if
#ifdef TAKEN
using Taken = waiting::no_argument_t<void>;
#endif
