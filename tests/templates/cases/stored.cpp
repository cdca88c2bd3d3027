// stored.core is kit.nri after the first release's `bind-cpp`, with that release's intrinsics.
#include "stored.hpp"

#include <tuple>

#include "norri_support.hpp"

using lmf::list;
struct Class {};

ASSERT_SAME(kit::pointers_t<std::tuple<int*, int, char*>>, std::tuple<int*, char*>);
ASSERT_SAME(kit::classes_t<list<int, Class>>, lmf::tuple<list<Class>, list<int>>);
static_assert(kit::place_v<int, list<char, int>> == 1 && kit::place_v<int, list<char>> == -1);
ASSERT_SAME(kit::distinct_t<list<int&, int>>, list<int, int&>);
ASSERT_SAME(kit::by_size_t<list<int, char>>, list<int>);
static_assert(kit::call_v<kit::adder_t<1>, 2> == 3);
