#include "norri_support.hpp"

#include "depth.hpp"

#ifndef LINT
ASSERT_SAME(result<deep, number<100000>>, Int<35000>);
ASSERT_SAME(result<loop, number<100000>, number<0>>, Int<35000>);
ASSERT_SAME(result<sum_of_evens, number<10000>>, Int<25005000>);
#endif
