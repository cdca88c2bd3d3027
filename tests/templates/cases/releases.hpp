// Headers that the first release wrote, from kit.nri and ../released/plain.nri.in, share their
// values with today's.
#pragma once

#include <tuple>

#include "norri_support.hpp"

namespace old = kit;

ASSERT_SAME(now::label_t<old::leaf_of_t<int>>, int);
ASSERT_SAME(old::label_t<now::leaf_of_t<int>>, int);
ASSERT_SAME(now::first_pointer_t<std::tuple<int, char*>>, old::first_pointer_t<lmf::list<char*>>);
ASSERT_SAME(now::classes_t<old::pointers_t<lmf::list<int*, int>>>, old::classes_t<lmf::list<int*>>);
static_assert(now::second_t<old::from_t<1>>::value == 2 &&
              old::second_t<now::from_t<1>>::value == 2);
static_assert(now::call_v<old::adder_t<1>, 2> == 3 && old::call_v<now::adder_t<1>, 2> == 3);

ASSERT_SAME(result<total, call<old_chain, number<200>>>, Int<20100>);
ASSERT_SAME(result<new_twice, call<old_twice, call<plus, number<1>>>, number<0>>, Int<4>);
ASSERT_SAME(result<old_twice, call<new_twice, call<plus, number<1>>>, number<0>>, Int<4>);
