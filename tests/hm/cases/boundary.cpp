// Rows and classes, as templates.
#include "boundary.hpp"

#include <string_view>
#include <tuple>
#include <utility>

namespace b = boundary;
using lmf::field;
using lmf::record;
using lmf::variant;
using std::is_same_v;
template <long long n>
using Int = std::integral_constant<long long, n>;
template <long long... ns>
using Ints = std::integer_sequence<long long, ns...>;
using X = lmf::string<'x'>;
using Y = lmf::string<'y'>;
using Items = lmf::string<'i', 't', 'e', 'm', 's'>;
using Some = lmf::string<'s', 'o', 'm', 'e'>;

// A record may come with its fields in any order, and those that lmf makes are alphabetical.
static_assert(b::get_x_v<record<field<Y, void>, field<X, Int<3>>>> == 3);
static_assert(is_same_v<b::point_t<1, 2>, record<field<X, Int<1>>, field<Y, Int<2>>>>);

// What is under the other labels passes through.
static_assert(is_same_v<b::moved_t<record<field<Y, int&>, field<X, Int<3>>>>,
                        record<field<Y, int&>, field<X, Int<4>>>>);
static_assert(is_same_v<b::grown_t<record<field<Items, Ints<1>>, field<Y, void>>>,
                        record<field<Items, Ints<0, 1>>, field<Y, void>>>);
static_assert(is_same_v<b::doubled_t<variant<Items, Ints<1>>>, variant<Items, Ints<1, 1>>>);
static_assert(is_same_v<b::doubled_t<variant<Y, char>>, variant<Y, char>>);

static_assert(is_same_v<b::tagged_t<2>, variant<Some, Int<2>>>);
static_assert(b::or_zero_v<b::tagged_t<2>> == 2 && b::or_zero_v<b::tagged_t<0>> == 0);

static_assert(b::has_type_v<int, std::tuple<char, int>> && !b::has_type_v<int&, std::tuple<int>>);
static_assert(b::is_yes_v<lmf::string<'y', 'e', 's'>> && !b::is_yes_v<Y>);
static_assert(std::string_view(b::colours_t<3>::value) == "[Green, Mix Red (-12), Mix Red 3]");
static_assert(is_same_v<b::counted_t<Ints<5, 1, 5, 3, 5, 1>>, Ints<2, 1, 3>>);

// Deep enough to need dictionaries.
static_assert(b::deep_same_v<20, 1, 1> && !b::deep_same_v<20, 1, 2>);
