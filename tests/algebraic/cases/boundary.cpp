// Exports whose types have unions, intersections and recursion.
#include "boundary.hpp"  // -p algebraic-templates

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
using Ok = lmf::string<'o', 'k'>;
using Y = lmf::string<'y'>;
using Items = lmf::string<'i', 't', 'e', 'm', 's'>;

struct AddPointer {
  template <class T>
  using fn = T*;
};

// A variable beside another type crosses as that type.
static_assert(is_same_v<b::choose_t<false, int, void>, void>);
static_assert(b::at_least_v<3, 2> == 0 && b::at_least_v<3, 5> == 5);
static_assert(is_same_v<b::non_empty_t<std::tuple<>, std::tuple<int>>, std::tuple<int>>);
static_assert(is_same_v<b::longer_t<std::tuple<int, char>, std::tuple<>>, std::tuple<int, char>>);
static_assert(is_same_v<b::doubled_t<Ints<1, 2>>, Ints<2, 4>>);
static_assert(is_same_v<b::twice_t<AddPointer, int>, int**>);
static_assert(is_same_v<b::unwrap_t<std::tuple<int>>, int> && is_same_v<b::unwrap_t<char>, char>);

// What is under the other labels passes through.
using Valid = record<field<Y, int&>, field<Ok, std::true_type>>;
static_assert(is_same_v<b::valid_t<Valid>, Valid>);
static_assert(is_same_v<b::grown_t<record<field<Items, Ints<1>>, field<Y, void>>>,
                        record<field<Items, Ints<0, 1>>, field<Y, void>>>);
static_assert(is_same_v<b::repaired_t<variant<Y, char>>, variant<Y, char>>);
static_assert(is_same_v<b::repaired_t<variant<lmf::string<'b', 'a', 'd'>, lmf::tuple<>>>,
                        variant<lmf::string<'g', 'o', 'o', 'd'>, Ints<1>>>);

// A union of unlike types, and a recursive type, cross as they are.
static_assert(is_same_v<b::mixed_t<2>, Int<2>>);
static_assert(is_same_v<b::mixed_t<0>, lmf::string<'n', 'o', 'n', 'e'>>);
static_assert(b::total_v<b::upto_t<4>> == 10);
