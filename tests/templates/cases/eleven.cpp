// FLAG: -std=c++11
#include "eleven.hpp"  // -p hm-reference --abi norri-2016

static_assert(answer::type::value == 42, "");
static_assert(factorial::type::apply<lmf::ready<Int<5>>>::type::value == 120, "");
static_assert(or_zero::type::apply<None>::type::value == 0, "");
