#include "numbers.hpp"

#include "norri_support.hpp"

template <long long... all>
using Numbers = std::integer_sequence<long long, all...>;

static_assert(numbers::steps_v<27> == 111 && numbers::table_v<30>[26] == 111);
static_assert(numbers::hash_v<std::integer_sequence<char, 'a', 'b'>> == (7 * 31 + 97) * 31 + 98);
ASSERT_SAME(numbers::digits_t<1203>, Numbers<3, 0, 2, 1>);
ASSERT_SAME(numbers::merge_t<Numbers<1, 4>, Numbers<2, 3, 5>>, Numbers<1, 2, 3, 4, 5>);
static_assert(numbers::tree_size_v<100> == 100);
static_assert(numbers::guarded_v<3, 0> == 3 && numbers::guarded_v<3, 4> == 9);

#ifndef LINT
// Past the compilers' limits on the depth of calls, on turns of a loop, and on steps.
static_assert(numbers::deep_v<2000> == 2001000);
static_assert(numbers::loop_v<400000, 0> == 400000LL * 400001 / 2 % 1000003);
static_assert(numbers::distance_v<std::make_index_sequence<20>, std::make_index_sequence<17>> == 3);
#endif

// FAILS: IN_A_LOOP numbers.nri:8: integer overflow
#ifdef IN_A_LOOP
static_assert(numbers::steps_v<9223372036854775807> != 0);
#endif
// FAILS: IN_A_FOLD numbers.nri:11: integer overflow
#ifdef IN_A_FOLD
static_assert(numbers::hash_v<std::make_index_sequence<20>> != 0);
#endif
// FAILS: WITH_ERROR numbers.nri:30: below zero
#ifdef WITH_ERROR
static_assert(numbers::checked_v<7> == 0);
#endif
