// Recursion far past every compiler's depth limit.
// ALSO: --strategy strict
#include "norri_support.hpp"

#include "depth.hpp"

#ifndef LINT
ASSERT_SAME(result<deep, number<3000>>, Int<501488>);
ASSERT_SAME(result<loop, number<3000>, number<0>>, Int<501488>);
ASSERT_SAME(result<sum_of_evens, number<2000>>, Int<1001000>);
ASSERT_SAME(result<ping, number<2001>>, Int<3001>);

// These take for ever unless calls and delays are shared.
ASSERT_SAME(result<fib, number<80>>, Int<184550589>);
ASSERT_SAME(result<fib, number<600>>, Int<935471473>);
ASSERT_SAME(result<paths, number<20>, number<20>>, Int<846527861>);
ASSERT_SAME(result<lazy_fib, number<300>>, Int<644264086>);

ASSERT_SAME(result<iterate, number<1200>, call<plus, number<2>>, number<1>>, Int<2401>);
ASSERT_SAME(result<iterate, number<1200>, successor, number<1>>, Int<1201>);
ASSERT_SAME(result<successors, number<1200>>, Int<1200>);
ASSERT_SAME(result<many_calls, number<150>, neg>, Int<-5550>);
ASSERT_SAME(result<chain, number<1200>, number<5>>, Int<1205>);
ASSERT_SAME(result<put_off, number<1200>, number<0>, wrap<Bool<false>>>, Int<1200>);
#endif
