// The library's sets, tables and graphs, as templates.
#include "keyed.hpp"

#include <utility>

#include "support.hpp"

using lmf::list;
using lmf::tuple;

// std.type_set
static_assert(keyed::distinct_v<List<int, const int, void>> && keyed::distinct_v<List<>>);
static_assert(!keyed::distinct_v<List<int, void, int>>);
static_assert(keyed::alike_v<List<int, void, int>, List<void, int>>);
static_assert(!keyed::alike_v<List<int>, List<void, int>>);
static_assert(!keyed::alike_v<List<void, int>, List<int>>);
static_assert(keyed::apart_v<List<int>, List<void>> && !keyed::apart_v<List<int>, List<void, int>>);
using Sets = List<List<int, void, long>, List<long, char, void>, List<bool, long, int>>;
ASSERT_SAME(keyed::in_any_t<Sets>, List<int, void, long, char, bool>);
ASSERT_SAME(keyed::in_all_t<Sets>, List<long>);
ASSERT_SAME(keyed::in_all_t<List<>>, List<>);
ASSERT_SAME(keyed::in_one_t<List<int, void>, List<long, int>>, List<void, long>);

// std.table
using First = tuple<int, long>;
using Second = tuple<void, char>;
using Table = List<std::pair<int, long>, List<void, char>>;
ASSERT_SAME(keyed::keys_t<Table>, List<int, void>);
ASSERT_SAME(keyed::pointers_t<Table>, List<tuple<int, long*>, tuple<void, char*>>);
ASSERT_SAME(keyed::found_t<void, Table>, keyed::Just<char>);
ASSERT_SAME(keyed::found_t<char, Table>, keyed::Nothing);
static_assert(keyed::has_v<void, Table> && !keyed::has_v<char, Table>);
ASSERT_SAME(keyed::inserted_t<int, bool, Table>, List<First, Second>);
ASSERT_SAME(keyed::inserted_t<bool, int, Table>, List<First, Second, tuple<bool, int>>);
ASSERT_SAME(keyed::assigned_t<int, bool, Table>, List<tuple<int, bool>, Second>);
ASSERT_SAME(keyed::updated_t<int, bool, Table>, List<tuple<int, long*>, Second>);
ASSERT_SAME(keyed::updated_t<int, bool, List<>>, List<tuple<int, bool>>);
ASSERT_SAME(keyed::erased_t<int, Table>, List<Second>);
ASSERT_SAME(keyed::collected_t<List<First, Second, tuple<int, bool>>>,
            List<tuple<int, list<long, bool>>, tuple<void, list<char>>>);

// std.graph
template <class... Parts>
struct Needing {
  using Needs = List<Parts...>;
};
struct Log : Needing<> {};
struct Store : Needing<Log> {};
struct Server : Needing<Store, Log> {};
ASSERT_SAME(keyed::build_order_t<Server>, keyed::Right<list<Log, Store, Server>>);

struct Egg;
struct Hen : Needing<Log, Egg> {};
struct Egg : Needing<Hen> {};
struct Farm : Needing<Hen> {};
ASSERT_SAME(keyed::build_order_t<Farm>, keyed::Left<list<Hen, Egg>>);

using Chain = List<tuple<int, List<long>>, tuple<long, List<void>>>;
ASSERT_SAME(keyed::nodes_t<Chain>, List<int, long, void>);
ASSERT_SAME(keyed::sources_t<long, Chain>, List<int>);
ASSERT_SAME(keyed::targets_t<long, Chain>, List<void>);
ASSERT_SAME(keyed::reached_t<List<long>, Chain>, List<long, void>);
ASSERT_SAME(keyed::closure_t<Chain>,
            List<tuple<int, list<long, void>>, tuple<long, list<void>>, tuple<void, list<>>>);
ASSERT_SAME(keyed::cycle_t<Chain>, keyed::Nothing);
ASSERT_SAME(keyed::cycle_t<List<tuple<int, List<int>>>>, keyed::Just<list<int>>);

// A path may be longer than the compiler's template depth allows a recursion to be.
#ifndef LINT
template <int n>
struct Link : Needing<Link<n - 1>> {};
template <>
struct Link<0> : Needing<> {};
template <int... n>
list<Link<n>...> links(std::integer_sequence<int, n...>);
ASSERT_SAME(keyed::build_order_t<Link<119>>,
            keyed::Right<decltype(links(std::make_integer_sequence<int, 120>()))>);
#endif
