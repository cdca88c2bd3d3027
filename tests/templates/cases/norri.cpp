// ALSO: -p hm-reference
#include <cstdlib>

#include "norri_support.hpp"

struct point_to {
  struct type {
    template <class T>
    struct apply {
      using type = typename T::type*;
    };
  };
};

struct missing {
  template <class Never>
  struct report {
    static_assert(Never::value, "there is no front");
  };
  using type = report<std::false_type>;
};

#include "norri.hpp"

ASSERT_SAME(answer::type, Int<42>);
static_assert(answer::type::value == 42);
ASSERT_SAME(same_thing::type::apply<wrap<Int<2>>>::type, Int<2>);
ASSERT_SAME(result<same_thing, same_thing, answer>, Int<42>);
ASSERT_SAME(thirteen::type, Int<13>);
ASSERT_SAME(result<thrice, point_to, wrap<char>>, char***);
ASSERT_SAME(result<far_pointer, wrap<void>>, void***);
ASSERT_SAME(result<class_, wrap<int&>>, int&);

ASSERT_SAME(result<lmf_, call<Int_, call<type, answer>>>, __data<0, __dummy, Int<43>>);

// Data, from both sides.
ASSERT_SAME(None::type, __data<1, __dummy>);
ASSERT_SAME(result<Some, answer>, __data<0, __dummy, Int<42>>);
ASSERT_SAME(result<option, neg, answer, call<Some, number<3>>>, Int<-3>);
ASSERT_SAME(result<or_zero, wrap<__data<0, void, Int<7>>>>, Int<7>);
ASSERT_SAME(countdown::type, __data<0, __dummy, Int<2>, __data<0, __dummy, Int<1>, Stop::type>>);
ASSERT_SAME(result<total, number<4>>, Int<40>);

template <int... numbers>
struct encoded : wrap<__data<1, __dummy>> {};
template <int head, int... tail>
struct encoded<head, tail...>
    : wrap<__data<0, __dummy, Int<head>, typename encoded<tail...>::type>> {};
ASSERT_SAME(result<common, encoded<84, -36, 120>>, Int<12>);

// What is not needed is not evaluated, and what is only passed on is not instantiated.
struct Incomplete;
ASSERT_SAME(result<nth_even, number<7>>, Int<14>);
ASSERT_SAME(found::type, Int<2>);
ASSERT_SAME(not_found::type, missing::type);
ASSERT_SAME(skips_loop::type, Int<0>);
ASSERT_SAME(result<ignores, answer, Incomplete>, Int<42>);
ASSERT_SAME(result<and_, wrap<Bool<false>>, Incomplete>, Bool<false>);
ASSERT_SAME(result<if_, wrap<Bool<false>>, Incomplete, answer>, Int<42>);

ASSERT_SAME(result<factorial, number<6>>, Int<720>);
ASSERT_SAME(result<triangle, number<10>>, Int<55>);
ASSERT_SAME(result<is_odd, number<9>>, Bool<true>);
ASSERT_SAME(result<ratio, number<-7>, number<2>>, Int<-3>);
ASSERT_SAME(result<rem, number<-7>, number<2>>, Int<-1>);
ASSERT_SAME(result<square_root_of_square, number<100000>>, Int<100000>);

// The C library's functions keep their names.
ASSERT_SAME(abs::type::apply<number<-1>>::type, Int<1>);
int main() { return abs(-1) + div(7, 2).quot - 4; }

// FAILS: NO_FRONT there is no front
#ifdef NO_FRONT
not_found::type used;
#endif
// FAILS: BY_ZERO norri.nri:50: division by zero
#ifdef BY_ZERO
using Quotient = result<ratio, answer, number<0>>;
#endif
// FAILS: TOO_WIDE int
#ifdef TOO_WIDE
constexpr long long too_wide = result<square, number<100000>>::value;
#endif
