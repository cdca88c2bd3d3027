// Under `try`, each failure of the program is a substitution failure, and has its message.
// FLAG: -std=c++20
// ALSO: --set templates.constexpr=false
#include <string_view>
#include <tuple>

#include "soft_failures.hpp"

constexpr long long most = 9223372036854775807;
constexpr long long least = -most - 1;
template <int... ns>
using Ints = std::integer_sequence<long long, ns...>;
constexpr bool fails(const char* message) { return message != nullptr; }
constexpr bool says(const char* message, std::string_view text) {
  return message != nullptr && message == text;
}

template <long long n>
concept Halves = requires { soft::half_v<n>; };
static_assert(soft::half_v<8> == 4 && soft::half_error<8> == nullptr && soft::hard_v<8> == 4);
static_assert(Halves<8> && !Halves<7> && says(soft::half_error<7>, "odd: 7"));

template <long long i>
concept Picks = requires { typename soft::pick_t<i, std::tuple<int, char>>; };
static_assert(std::is_same_v<soft::pick_t<1, std::tuple<int, char>>, char>);
static_assert(Picks<0> && !Picks<2> && !Picks<-1> && fails(soft::pick_error<2, std::tuple<>>));

template <long long... ns>
concept Adds = requires { soft::total_v<ns...>; };
static_assert(soft::total_v<1, 2, 3> == 6 && soft::total_v<> == 0);
static_assert(Adds<most, 0> && !Adds<most, 1> && !Adds<least, -1>);
static_assert(says(soft::total_error<most, 1>, "integer overflow"));

static_assert(soft::product_v<least, 1> == least && soft::product_v<-1, most> == -most);
static_assert(soft::product_v<0, least> == 0 && soft::product_v<-3, 0> == 0);
static_assert(fails(soft::product_error<least, -1>) && fails(soft::product_error<-1, least>) &&
              fails(soft::product_error<most, 2>) && fails(soft::product_error<2, least>) &&
              fails(soft::product_error<least, 2>));
static_assert(soft::difference_v<-1, most> == least && fails(soft::difference_error<0, least>) &&
              fails(soft::difference_error<least, 1>));
static_assert(says(soft::quotient_error<1, 0>, "division by zero"));
static_assert(says(soft::quotient_error<least, -1>, "integer overflow"));

struct SizePlus {
  template <class T, class N>
  using fn = std::integral_constant<long long, sizeof(T) + N::value>;
};
static_assert(std::is_same_v<soft::apply_t<SizePlus, std::tuple<char, char[3]>>, Ints<1, 2>>);
static_assert(says(soft::apply_error<SizePlus, std::tuple<char, char[2]>>, "odd: 3"));

static_assert(std::is_same_v<soft::spelt_t<Ints<104, 105>>, lmf::str<"hi">>);
static_assert(says(soft::spelt_error<Ints<104, 256>>, "a byte is a number from 0 to 255"));

static_assert(std::is_same_v<soft::pointee_t<int*>, int>);
static_assert(says(soft::pointee_error<int>, "no pattern matches this value"));

static_assert(soft::lazy_v<2> == 3);
static_assert(soft::doubled_v<4, 2>[0] == 4 && says(soft::doubled_error<4, 3>, "odd: 3"));
static_assert(soft::countdown_v<1001> == 500 && says(soft::countdown_error<1000>, "the bottom"));
