// The standard library's headers, and what they must compute. The checks are in a template, so that
// they are made where it is used: after a precompiled header, or through an import.
#pragma once

#include "everything.hpp"
#include "global.hpp"
#include "int.hpp"    // --namespace ints
#include "list.hpp"   // --namespace lists
#include "maybe.hpp"  // --namespace maybes
#include "type.hpp"   // --namespace types

template <class...>
struct Several;
template <int id>
struct Numbered {
  char bytes[static_cast<unsigned>(1 + id % 3)];
};
template <class T>
struct Lazily {
  using type = T;
};
struct Rank {
  template <class T>
  using fn = std::rank<T>;
};
struct IsShorter {
  template <class T, class U>
  using fn = std::bool_constant<(sizeof(T) < sizeof(U))>;
};
struct Second {
  template <class, class T>
  using fn = T;
};
template <class T, int... i>
Several<T, Numbered<i % 50>...>* long_row(std::integer_sequence<int, i...>);

template <class Char>
struct LibraryChecks {
  template <class One, class Other>
  static constexpr bool same = std::is_same_v<One, Other>;
  template <long long... n>
  using Ints = std::integer_sequence<long long, n...>;
  static constexpr long long one = sizeof(Char);
  using Few = Several<Char[2][2], Char, Char[3], Char>;
  using Many =
      std::remove_pointer_t<decltype(long_row<Char>(std::make_integer_sequence<int, 140>()))>;

  static_assert(everything::size_v<Several<Char, int>> == 2 && lists::length_v<Many> == 141);
  static_assert(same<everything::distinct_t<Several<int, Char, int>>, Several<int, Char>>);
  static_assert(everything::size_v<everything::distinct_t<Many>> == 51);
  static_assert(everything::size_v<everything::shared_t<Few, Many>> == 2);
  static_assert(same<everything::by_size_t<Few>, Several<Char, Char, Char[3], Char[2][2]>>);
  static_assert(same<lists::nth_t<140, everything::by_size_t<Many>>, Numbered<38>>);
  static_assert(everything::bytes_v<Few> == 9 && everything::bytes_v<Many> == 278);
  static_assert(same<everything::small_ones_t<Few>, Several<Char, Char[3], Char>>);
  static_assert(same<everything::first_or_int_t<lists::take_t<0, Few>>, int>);
  static_assert(same<everything::offsets_t<1, Few>, Ints<1, 5, 6, 9>>);
  static_assert(everything::fib_v<20 * one> == 6765 &&
                everything::step_table_v<28 * one>[26] == 111);
  static_assert(same<everything::digits_t<123 * one>, Ints<3, 2, 1>>);
  static_assert(everything::stars_v<Char[2], 150> == 151 && everything::counted_v<Char, 3> == 4);
  static_assert(everything::bound_v<Char[3]> == 3 && everything::bound_v<Char> == -1);
  static_assert(everything::succeeds_v<one> && !everything::succeeds_v<-one>);
  static_assert(halves::type::apply<Lazily<Int<8 * one>>>::type::value == 3);

  static_assert(same<lists::partition_t<Rank, Few>,
                     lmf::tuple<lmf::list<Char[2][2], Char[3]>, lmf::list<Char, Char>>>);
  static_assert(same<lists::sort_by_t<IsShorter, Few>, lists::sort_on_t<Rank, Few>>);
  static_assert(same<lists::foldl_t<Second, void, Many>, lists::head_t<lists::reverse_t<Many>>>);
  static_assert(same<lists::append_t<lists::take_t<130, Many>, lists::drop_t<130, Many>>, Many>);
  static_assert(same<lists::concat_t<Several<Several<Char>, Several<int>>>,
                     lists::tail_t<Several<void, Char, int>>>);
  static_assert(lists::count_v<Rank, Few> == 2 && lists::any_v<Rank, Few> &&
                !lists::all_v<Rank, Few>);
  static_assert(lists::sum_v<lists::range_t<one, 5>> == 10 && lists::maximum_v<Ints<one, 7>> == 7);
  static_assert(maybes::is_just_v<lists::find_t<Rank, Few>> && types::index_of_v<Char, Few> == 1);
  static_assert(types::subset_v<Several<Char>, Few> && !types::is_empty_v<Char>);
  static_assert(same<types::make_unsigned_t<Char>, unsigned char> &&
                ints::gcd_v<12 * one, 18> == 6);
  static constexpr bool hold = true;
};
