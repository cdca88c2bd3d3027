// ALSO: --strategy strict
// ALSO: --set templates.nesting=2
template <class>
struct Box;
template <class T>
using Crate = Box<T>;
template <class T>
using PointerToConst = const T*;
template <int, class>
struct Tagged;
template <bool...>
struct Flags;
template <long long... terms>
struct Sum {
  static constexpr long long value = (0 + ... + terms);
};

#include "quotations.hpp"

using namespace quoted;
using std::optional, std::pair, std::tuple;
template <class A, class B>
constexpr bool same = std::is_same_v<A, B>;
template <class...>
struct List;
template <auto...>
struct Constants;
template <int...>
struct Integers;
struct Row {
  using value_type = char;
  using parts = List<long>;
};
struct Incomplete;

static_assert(same<unwrap_t<tuple<optional<optional<int>>, List<optional<char>>, int*>>,
                   tuple<int, List<char>, int*>>);
static_assert(same<call_result_t<int*(char, long)>, int*>);
static_assert(same<doubled_t<std::array<char, 3>>, std::array<char, 6>>);
static_assert(same<qualified_t<int*>, int* const>);
static_assert(constant_v<std::true_type> && !constant_v<std::rank<int>>);
static_assert(same<untaken_t<3, void>, void>);
static_assert(same<listed_t<Row>, lmf::list<long, int>>);

// Each kind of type.
static_assert(classify_v<const int> == 1 && classify_v<const volatile int> == 1);
static_assert(classify_v<const int[2]> == 1 && classify_v<int* const> == 1);
static_assert(classify_v<volatile int[]> == 2 && classify_v<const int*> == 3);
static_assert(classify_v<int&> == 4 && classify_v<int&&> == 5);
static_assert(classify_v<int[2]> == 6 && classify_v<int[]> == 7);
static_assert(classify_v<int()> == 8 && classify_v<int(char) noexcept> == 9);
static_assert(classify_v<int (Row::*)(char) const> == 10 && classify_v<int (Row::*)()> == 11);
static_assert(classify_v<int Row::*> == 11 && classify_v<List<>> == 12 && classify_v<void> == 0);
static_assert(same<member_t<Row Incomplete::*>, Incomplete Row::*>);

// The first arm wins, whichever is the more special and whatever its names stand for.
static_assert(overlapping_v<pair<int, int>> == 1 && overlapping_v<pair<char, int>> == 2);
static_assert(overlapping_v<pair<char, char>> == 3 && overlapping_v<pair<char, long>> == 4);
static_assert(overlapping_v<tuple<int>> == 4 && overlapping_v<int> == 0);
static_assert(built_in_v<unsigned> == 1 && built_in_v<long> == 2 && built_in_v<std::size_t> == 4);
static_assert(built_in_v<signed char> == 6 && built_in_v<char> == 7 && built_in_v<int> == 0);
static_assert(aliased_v<const int*> == 1 && aliased_v<Box<int>> == 3 && aliased_v<int> == 0);
static_assert(guarded_v<const double*> == 1 && guarded_v<const char*> == 2);
static_assert(guarded_v<char*> == 3 && guarded_v<char> == 0);
static_assert(same<nested_t<Box<int*>>, int> && same<nested_t<Box<int>>, int&>);
static_assert(same<nested_t<Tagged<0, int>>, int> &&
              same<nested_t<Tagged<1, int>>, Tagged<1, int>>);
static_assert(same<two_subjects_t<int*, char*>, pair<int, char>>);
static_assert(same<two_subjects_t<int*, char&>, int> && same<two_subjects_t<int, char&>, char>);
static_assert(same<two_subjects_t<int, char*>, void>);

// Packs, constants and templates.
static_assert(same<both_packs_t<pair<List<int, char>, std::index_sequence<1, 2>>>,
                   List<int, char, std::integer_sequence<int, 2, 1>>>);
static_assert(same<both_packs_t<pair<int, int>>, void>);
static_assert(same<zipped_t<List<int>, List<char, long>>, pair<tuple<int>, void(char, long)>>);
static_assert(same<scaled_t<std::index_sequence<1, 2>>, std::index_sequence<10, 20>>);
static_assert(same<flags_t<Flags<true, false>>, Flags<false, true, false>>);
static_assert(same<wide_t<std::integral_constant<unsigned long long, ~0ULL - 1>>,
                   std::integral_constant<unsigned long long, ~0ULL>>);
static_assert(same<rebind_t<tuple, List<int, char>>, tuple<int, char>>);
static_assert(same<rebind_t<Box, int>, Box<int>> &&
              same<rebind_t<pair, List<int, int>>, pair<int, int>>);
static_assert(same<template_of_t<List<int>>::fn<char>, List<char>>);
static_assert(same<template_of_t<int>::fn<char>, Box<char>>);
static_assert(same<as_tuple_t<List<int>>, tuple<int>>);
static_assert(same<joined_t<int, List<char, long>>, int(char, long)>);
static_assert(same<tuple_of_t<List<int>, Integers<4>>, tuple<int, std::index_sequence<4>>>);
static_assert(total_v<std::index_sequence<1, 2>> == 4 && total_v<Constants<1, 2U, 'a'>> == 101);
static_assert(total_v<const Integers<1, 2, 3>> == 7 && total_v<Integers<>> == 1);

// What `try` exports is absent for `Nothing`.
template <template <class...> class Use, class, class... Ts>
constexpr bool compiles = false;
template <template <class...> class Use, class... Ts>
constexpr bool compiles<Use, std::void_t<Use<Ts...>>, Ts...> = true;
template <class T>
using Element = element_t<T>;
template <class T>
using Size = decltype(size_v<T>);
template <class A, class B>
using Lengths = decltype(same_length_v<A, B>);
static_assert(same<element_t<Row>, char> && compiles<Element, void, Row> &&
              !compiles<Element, void, int>);
static_assert(size_v<char[3]> == 3 && compiles<Size, void, int> &&
              !compiles<Size, void, Incomplete>);
static_assert(same_length_v<List<int>, List<int>>[1] == 1 &&
              !compiles<Lengths, void, List<>, List<int>>);
static_assert(same<first_two_t<tuple<int, char, long>>, tuple<int, char>>);

static_assert(same<named_t<int>, lmf::string<'i', 'n', 't'>>);
static_assert(
    same<in_order_t<List<Row, int, char, Incomplete, int>>, List<Incomplete, Row, char, int, int>>);
static_assert(same<in_order_t<List<>>, List<>>);

// ERRORS: NO_FUNCTION 1 quotations.nri:15: not a function type
// SHOWS: NO_FUNCTION <Row
#ifdef NO_FUNCTION
using Refused = call_result_t<Row>;
#endif
// ERRORS: READ 1 quotations.nri:15: not a function type
#ifdef READ
using Read = strictly_t<Row>;
#endif
// SHOWS: DEEP at the bottom
// SHOWS: DEEP <Incomplete
#ifdef DEEP
using Deep = deep_t<1000, Incomplete>;
#endif
// SHOWS: SHALLOW at the bottom
#ifdef SHALLOW
using Shallow = deep_t<20, Incomplete>;
#endif
// SHOWS: COMPUTED list<Row, Row>
#ifdef COMPUTED
using Computed = computed_t<Row>;
#endif
// FAILS: ILL_FORMED quotations.nri:
#ifdef ILL_FORMED
using Missing = listed_t<int>;
#endif
