// The library's functions on lists, as templates.
#include "lists.hpp"

#include <utility>

#include "support.hpp"

using lmf::list;
using lmf::tuple;
template <long long n>
using Number = std::integral_constant<long long, n>;
template <long long... n>
using Numbers = std::integer_sequence<long long, n...>;

// A list may hold types that no value has.
struct Incomplete;
using Four = List<int, void, Incomplete, char&>;

// std.edit
ASSERT_SAME(lists::pushed_t<void, List<int>>, List<int, void>);
ASSERT_SAME(lists::inserted_t<1, List<long, bool>, List<int, void>>, List<int, long, bool, void>);
ASSERT_SAME(lists::inserted_t<0, List<int>, List<>>, List<int>);
ASSERT_SAME(lists::removed_at_t<3, Four>, List<int, void, Incomplete>);
ASSERT_SAME(lists::removed_range_t<1, 3, Four>, List<int, char&>);
ASSERT_SAME(lists::replaced_at_t<2, long, Four>, List<int, void, long, char&>);
ASSERT_SAME(lists::pointer_at_t<1, Four>, List<int, void*, Incomplete, char&>);
ASSERT_SAME(lists::removed_t<void, List<void, int, void>>, List<int>);
ASSERT_SAME(lists::replaced_t<void, long, List<void, int, void>>, List<long, int, long>);
ASSERT_SAME(lists::unsigned_integers_t<Four>, List<unsigned, void, Incomplete, char&>);
ASSERT_SAME(lists::pointees_t<List<int*, long, void**>>, List<int, void*>);
ASSERT_SAME(lists::rotated_left_t<5, Four>, List<void, Incomplete, char&, int>);
ASSERT_SAME(lists::rotated_right_t<1, Four>, List<char&, int, void, Incomplete>);
ASSERT_SAME(lists::rotated_right_t<1, List<>>, List<>);

// std.split
ASSERT_SAME(lists::back_t<Four>, char&);
ASSERT_SAME(lists::ends_t<1, Four>, tuple<list<int, void, Incomplete>, list<char&>>);
ASSERT_SAME(lists::sliced_t<1, 3, Four>, List<void, Incomplete>);
ASSERT_SAME(lists::halves_t<Four>, tuple<list<int, void>, list<Incomplete, char&>>);
ASSERT_SAME(lists::pieces_t<void, Four>, List<list<int>, list<Incomplete, char&>>);
ASSERT_SAME(lists::pieces_t<void, List<void>>, List<list<>, list<>>);
ASSERT_SAME(lists::chunked_t<3, Four>, List<list<int, void, Incomplete>, list<char&>>);
ASSERT_SAME(lists::separated_t<void, List<int, long>>, List<int, void, long>);
ASSERT_SAME(lists::joined_t<void, List<List<int>, List<>, List<long>>>,
            List<int, void, void, long>);

// std.search. `sizeof(void)` would not compile, so a search must stop before it.
static_assert(lists::none_larger_v<4, List<char, int>> && !lists::none_larger_v<1, Four>);
static_assert(lists::first_of_size_v<4, List<char, int, void>> == 1);
static_assert(lists::first_of_size_v<4, List<char>> == -1);
ASSERT_SAME(lists::places_t<int, List<int, void, int>>, Numbers<0, 2>);
ASSERT_SAME(lists::smallest_t<List<int, char, bool>>, char);
ASSERT_SAME(lists::largest_t<List<char, int, float>>, int);
static_assert(lists::equal_v<Four, Four> && !lists::equal_v<List<int>, Four>);
static_assert(lists::starts_v<List<int, void>, Four> && !lists::starts_v<Four, List<int, void>>);
static_assert(lists::finishes_v<List<char&>, Four> && !lists::finishes_v<List<int>, Four>);

// std.scan
ASSERT_SAME(lists::common_t<List<char, double, int>>, double);
ASSERT_SAME(lists::widening_t<int, List<char, long, char>>, List<int, long, long>);
ASSERT_SAME(lists::neighbours_t<List<long, char, int>>, List<long, int>);
ASSERT_SAME(lists::layers_t<void**>, list<void**, void*, void>);
ASSERT_SAME(lists::extents_t<int[2][3]>, Numbers<2, 3>);

// std.zip
ASSERT_SAME(lists::numbered_t<List<int, void>>,
            List<tuple<Number<0>, int>, tuple<Number<1>, void>>);
ASSERT_SAME(lists::unzipped_t<List<List<int, void>, List<long, char>>>,
            tuple<list<int, long>, list<void, char>>);
ASSERT_SAME(lists::triples_t<Four, List<long>, Four>, List<tuple<int, long, int>>);
ASSERT_SAME(lists::columns_t<List<Four, List<long, bool>>>,
            List<list<int, long>, list<void, bool>>);

// std.group
static_assert(lists::all_same_v<List<void, void>> && lists::all_same_v<List<>>);
static_assert(!lists::all_same_v<List<void, void, const void>>);
ASSERT_SAME(lists::one_of_each_size_t<List<int, char, float>>, List<int, char>);
ASSERT_SAME(lists::repeated_t<List<int, void, long, void, int, int>>, List<int, void>);
ASSERT_SAME(lists::by_size_t<List<int, char, float>>, List<list<int, float>, list<char>>);
ASSERT_SAME(lists::runs_t<List<int, int, void, int>>, List<list<int, int>, list<void>, list<int>>);

// std.choice
ASSERT_SAME(lists::products_t<List<List<int, void>, List<long, char>>>,
            List<list<int, long>, list<int, char>, list<void, long>, list<void, char>>);
ASSERT_SAME(lists::subsets_t<List<int, void>>,
            List<list<>, list<void>, list<int>, list<int, void>>);
ASSERT_SAME(lists::chosen_t<2, List<int, void, long>>,
            List<list<int, void>, list<int, long>, list<void, long>>);
ASSERT_SAME(lists::orders_t<List<int, void>>, List<list<int, void>, list<void, int>>);

// std.either
ASSERT_SAME(lists::all_pointees_t<List<int*, void*>>, lists::Right<list<int, void>>);
ASSERT_SAME(lists::all_pointees_t<List<int*, long, char>>, lists::Left<long>);
ASSERT_SAME(lists::sorted_out_t<List<int*, long, char>>, tuple<list<long, char>, list<int>>);

ASSERT_SAME(lists::assigned_t<List<int>, std::pair<long, char>>, List<long, char>);

// FAILS: PAST_THE_END replace_at: index out of range
#ifdef PAST_THE_END
using Refused = lists::replaced_at_t<4, long, Four>;
#endif
