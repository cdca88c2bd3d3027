// Runs of patterns on constants, against a specialization written for each pattern alone.
#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <span>

#include "headers.hpp"

namespace lmf::testing {
namespace {

struct Pattern {
  const char* quoted;
  const char* result;
  /// The same as a specialization of its own, with its condition and its result.
  const char* parameters;
  const char* matched;
  const char* condition;
  const char* value;
};

constexpr const char* bound = "class T, std::size_t n";

constexpr Pattern patterns[] = {
    {"Key<${n : Int}>", "n", "auto n", "Key<n>", "is_int<n>", "(long long)n"},
    {"Key<${b : Bool}>", "if b then 1 else 0", "auto n", "Key<n>", "is_number<n>", "bool(n)"},
    {"Key<${w : Word}>", "if w == 3 then 1 else 0", "auto n", "Key<n>", "is_word<n>",
     "(long long)n == 3"},
    {"Key<${3 : Int}>", "0", "auto n", "Key<n>", "is_three<n>", "0"},
    {"Key<3>", "0", "", "Key<3>", "true", "0"},
    {"Key<nullptr>", "0", "", "Key<nullptr>", "true", "0"},
    {"Key<${n : Int}>*", "n", "auto n", "Key<n>*", "is_int<n>", "(long long)n"},
    {"$_*", "0", "class T", "T*", "true", "0"},
    {"Keys<${ns : [Int]}...>", "length ns", "auto... n", "Keys<n...>", "(is_int<n> && ...)",
     "sizeof...(n)"},
    {"Keys<${n : Int}, ${_ : [Int]}...>", "n", "auto m, auto... n", "Keys<m, n...>",
     "(is_int<m> && ... && is_int<n>)", "(long long)m"},
    {"std::pair<Keys<${ns : [Int]}...>, Keys<${_ : [Int]}...>>", "length ns",
     "auto... n, auto... m", "std::pair<Keys<n...>, Keys<m...>>",
     "(is_int<n> && ...) && (is_int<m> && ...)", "sizeof...(n)"},
    {"$_[${n : Int}]", "n", bound, "T[n]", "true", "n"},
    {"std::array<$_, ${n : Int}>", "n", bound, "std::array<T, n>", "is_int<n>", "n"},
    {"std::array<int, ${n : Int}>", "n", "std::size_t n", "std::array<int, n>", "is_int<n>", "n"},
    {"std::array<$_, 2>", "0", "class T", "std::array<T, 2>", "true", "0"},
    {"std::integral_constant<$_, ${n : Int}>", "n", "class T, T n", "std::integral_constant<T, n>",
     "is_int<n>", "(long long)n"},
};

constexpr const char* prelude = R"(#include <array>
template <auto> struct Key;
template <auto...> struct Keys;
enum class Colour : short { red = -2, blue = 3 };
struct Row { int id; };
int slot;
#include "runs.hpp"
template <auto n> constexpr bool is_number = std::is_integral_v<decltype(n)> || std::is_enum_v<decltype(n)>;
template <auto n> constexpr bool within(__int128 low, __int128 high) {
  if constexpr (is_number<n>) return low <= __int128(n) && __int128(n) <= high; else return false;
}
template <auto n> constexpr bool is_int = within<n>(-__int128(1ULL << 63), ~0ULL >> 1);
template <auto n> constexpr bool is_word = within<n>(0, ~0ULL);
template <auto n> constexpr bool is_three = within<n>(3, 3);
template <int, class, class = void> struct Hand { static constexpr long long matches = 0, value = 0; };
)";

constexpr const char* types =
    "Key<3>, Key<3U>, Key<-1>, Key<'a'>, Key<true>, Key<~0ULL>, Key<Colour::red>, "
    "Key<Colour::blue>,"
    "Key<&slot>, Key<nullptr>, Key<&Row::id>, Key<4>*, Key<&slot>*, Keys<>, Keys<1, 2L>,"
    "Keys<1, &slot>, Keys<nullptr>, std::pair<Keys<1>, Keys<2, 3>>, std::pair<Keys<1>, "
    "Keys<&slot>>,"
    "int[3], const char[1], int[], std::array<int, 2>, std::array<char, 2>, std::array<int, 5>,"
    "std::integral_constant<int, 7>, std::integral_constant<int*, &slot>, int";

void append(std::string& text, std::initializer_list<std::string_view> pieces) {
  for (const std::string_view piece : pieces) text += piece;
}

TEST(ConstantPatterns, MatchAsSpecializationsDo) {
  std::string use = prelude;
  std::vector<std::size_t> order;
  for (const Pattern& each : patterns) {
    append(use, {"template <", each.parameters, "> struct Hand<", std::to_string(order.size()),
                 ", ", each.matched, ", std::enable_if_t<", each.condition,
                 ">> { static constexpr long long matches = 1, value = ", each.value, "; };\n"});
    order.push_back(order.size());
  }

  std::mt19937 random(1);
  std::string source =
      "module m\nimport std.list\nimport std.maybe\n"
      "tried t = case try (`$t::value` : Int) of | Just n -> n | Nothing -> -1\n";
  use +=
      "static_assert(m::tried_v<std::integral_constant<Colour, Colour::blue>> == 3);\n"
      "static_assert(m::tried_v<std::integral_constant<int*, &slot>> == -1);\n"
      "static_assert(m::tried_v<std::integral_constant<std::size_t, ~std::size_t()>> == -1);\n";
  for (int run = 0; run < 60; ++run) {
    std::ranges::shuffle(order, random);
    const std::string name = "run" + std::to_string(run);
    std::string expected;
    for (const std::size_t each : std::span(order).first(1 + run % 6)) {
      const std::string number = std::to_string(each);
      append(source, {name, " `", patterns[each].quoted, "` = 1000 * ", number, " + (",
                      patterns[each].result, ")\n"});
      append(expected, {"Hand<", number, ", Ts>::matches ? 1000 * ", number, " + Hand<", number,
                        ", Ts>::value : "});
    }
    append(source, {name, " _ = -100\n"});
    append(use, {"template <class... Ts> constexpr bool ", name, " = ((m::", name, "_v<Ts> == (",
                 expected, "-100)) && ...);\nstatic_assert(", name, "<", types, ">);\n"});
  }

  const Scratch scratch;
  const Outcome generated =
      run_lmf({scratch.write("runs.nri", source), "-o", scratch.path("runs.hpp")});
  ASSERT_EQ(generated.status, 0) << generated.err;
  for (const char* compiler : {"g++", "clang++-19"}) {
    const Outcome compiled =
        run_program({compiler, "-std=c++17", "-fsyntax-only", scratch.write("use.cpp", use)});
    EXPECT_EQ(compiled.status, 0) << compiler << "\n" << compiled.err.substr(0, 4000);
  }
}

}  // namespace
}  // namespace lmf::testing
