#include "norri_support.hpp"
#include "traits.hpp"

using lmf::list;
using lmf::tuple;

template <bool... truths>
using Truths = list<std::bool_constant<truths>...>;
ASSERT_SAME(
    traits::facts_t<const int, long>,
    Truths<0, 0, 1, 0, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 1, 1, 1, 0, 1, 1, 0>);

enum class Byte : unsigned char {};
ASSERT_SAME(
    traits::changed_t<const int, Byte>,
    list<const int, int, int, const int, int, const int, int, signed char, const unsigned, int>);

ASSERT_SAME(traits::sets_t<list<int, char, int>, list<void, int>>,
            tuple<list<int, char, void>, list<int, int>, list<char>>);
ASSERT_SAME(traits::pairs_t<list<int, char>, list<void, long>>,
            list<tuple<int, void>, tuple<int, long>, tuple<char, void>, tuple<char, long>>);
static_assert(traits::is_subset_v<list<int>, list<void, int>> &&
              !traits::is_subset_v<list<int>, list<>>);
