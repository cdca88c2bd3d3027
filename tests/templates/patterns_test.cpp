// A run of C++ patterns takes the first that matches, whichever way lmf has grouped them.
#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <span>

#include "headers.hpp"

namespace lmf::testing {
namespace {

struct Pattern {
  const char* quoted;
  /// The same as a specialization of its own.
  const char* parameters;
  const char* matched;
};

constexpr const char* one = "class T";
constexpr const char* two = "class T, class U";
constexpr const char* call = "class T, class... Ts";

constexpr Pattern patterns[] = {
    {"int", "", "int"},
    {"signed", "", "int"},
    {"Number", "", "int"},
    {"const int", "", "const int"},
    {"int*", "", "int*"},
    {"std::tuple<>", "", "std::tuple<>"},
    {"const $t", one, "const T"},
    {"$t const volatile", one, "const volatile T"},
    {"volatile $t", one, "volatile T"},
    {"$t*", one, "T*"},
    {"$t**", one, "T**"},
    {"const $t*", one, "const T*"},
    {"$t* const", one, "T* const"},
    {"Pointer<$t>", one, "T*"},
    {"$t&", one, "T&"},
    {"const $t&", one, "const T&"},
    {"$t&&", one, "T&&"},
    {"$t[]", one, "T[]"},
    {"$t[2]", one, "T[2]"},
    {"$t[${_ : Int}]", "class T, std::size_t n", "T[n]"},
    {"const $t[${_ : Int}]", "class T, std::size_t n", "const T[n]"},
    {"$t (&)[2]", one, "T (&)[2]"},
    {"$t()", one, "T()"},
    {"$t(void)", one, "T()"},
    {"$t($u)", two, "T(U)"},
    {"$t(const $u)", two, "T(U)"},
    {"$t($ts...)", call, "T(Ts...)"},
    {"void($ts...)", "class... Ts", "void(Ts...)"},
    {"$t($ts...) noexcept", call, "T(Ts...) noexcept"},
    {"$t (*)($ts...)", call, "T (*)(Ts...)"},
    {"$t $u::*", two, "T U::*"},
    {"$t (Class::*)($ts...)", call, "T (Class::*)(Ts...)"},
    {"std::pair<$t, $u>", two, "std::pair<T, U>"},
    {"std::pair<$t, $t>", one, "std::pair<T, T>"},
    {"std::pair<int, $t>", one, "std::pair<int, T>"},
    {"std::pair<$t*, $u>", two, "std::pair<T*, U>"},
    {"std::pair<$t, Number>", one, "std::pair<T, int>"},
    {"const std::pair<$t, $u>", two, "const std::pair<T, U>"},
    {"std::tuple<$t>", one, "std::tuple<T>"},
    {"std::tuple<$t, $ts...>", call, "std::tuple<T, Ts...>"},
    {"std::tuple<$ts...>", "class... Ts", "std::tuple<Ts...>"},
    {"std::array<$t, 2>", one, "std::array<T, 2>"},
    {"std::array<$t, ${_ : Int}>", "class T, std::size_t n", "std::array<T, n>"},
    {"$l<$ts...>", "template <class...> class L, class... Ts", "L<Ts...>"},
    {"$l<$t, $u>", "template <class...> class L, class T, class U", "L<T, U>"},
};

constexpr const char* types =
    "int, const int, const volatile int, volatile long, int*, int**, const int*, int* const, int&,"
    "const int&, int&&, int[], int[2], int[3], const int[2], volatile int[], int (&)[2], int(),"
    "void(int), void(), int(int, int) noexcept, int (*)(), int Class::*, int (Class::*)(int),"
    "std::pair<int, int>, std::pair<char, char>, std::pair<int*, int>, std::pair<char, long>,"
    "const std::pair<int, char>, std::tuple<>, std::tuple<int>, std::tuple<int, char>,"
    "std::array<int, 2>, std::array<int, 3>, Class";

void append(std::string& text, std::initializer_list<std::string_view> pieces) {
  for (const std::string_view piece : pieces) text += piece;
}

TEST(QuotedPatterns, TheFirstThatMatchesIsTaken) {
  std::string use =
      "#include <array>\n#include <tuple>\nstruct Class;\nusing Number = int;\n"
      "template <class T> using Pointer = T*;\n#include \"runs.hpp\"\n"
      "template <int, class> constexpr bool matches = false;\n";
  std::vector<std::size_t> order;
  for (const auto& [quoted, parameters, matched] : patterns) {
    use += std::string("template <") + parameters + "> constexpr bool matches<" +
           std::to_string(order.size()) + ", " + matched + "> = true;\n";
    order.push_back(order.size());
  }

  std::mt19937 random(1);
  std::string source = "module m\n";
  for (int run = 0; run < 120; ++run) {
    // Neighbours in the table overlap the most.
    std::ranges::sort(order);
    const auto first = order.begin() + static_cast<std::ptrdiff_t>(random() % (order.size() - 12));
    std::shuffle(first, run % 2 == 0 ? order.end() : first + 12, random);
    const std::string name = "run" + std::to_string(run);
    std::string expected;
    for (const std::size_t each : std::span(first, 7)) {
      const std::string number = std::to_string(each);
      append(source, {name, " `", patterns[each].quoted, "` = ", number, "\n"});
      append(expected, {"matches<", number, ", Ts> ? ", number, " : "});
    }
    append(source, {name, " _ = -1\n"});
    append(use, {"template <class... Ts> constexpr bool ", name, " = ((m::", name, "_v<Ts> == (",
                 expected, "-1)) && ...);\nstatic_assert(", name, "<", types, ">);\n"});
  }

  const Scratch scratch;
  ASSERT_EQ(run_lmf({scratch.write("runs.nri", source), "-o", scratch.path("runs.hpp")}).err, "");
  for (const char* compiler : {"g++", "clang++-19"}) {
    const Outcome compiled =
        run_program({compiler, "-std=c++17", "-fsyntax-only", scratch.write("use.cpp", use)});
    EXPECT_EQ(compiled.status, 0) << compiler << "\n" << compiled.err.substr(0, 4000);
  }
}

}  // namespace
}  // namespace lmf::testing
