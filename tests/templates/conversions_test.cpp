// Holds the library's C++ forms to their `.nri` sources, and both to plain arithmetic, on constants
// of every type that C++ can hand in.
#include <gmock/gmock.h>

#include <algorithm>
#include <array>
#include <map>
#include <random>

#include "headers.hpp"

namespace lmf::testing {
namespace {

using ::testing::HasSubstr;

constexpr const char* program = R"(import std.list
import std.type

extern key_of : Type -> Int = "$1::Key::value"
extern is_set : Type -> Bool = "$1::Key::value"

keys : (Type -> Int) -> [Type] -> [Int]
keys key ts = map key ts
flags : (Type -> Bool) -> [Type] -> [Bool]
flags test ts = map test ts
split test ts = partition test ts
kept test ts = filter test ts
front test ts = take_while test ts
back test ts = drop_while test ts
found test ts = find test ts
sorted key ts = sort_on key ts
how_many test ts = count test ts
some test ts = any test ts
every test ts = all test ts
distinct ts = unique ts
both ts us = intersection ts us
only ts us = difference ts us
either ts us = union ts us
extern_sorted ts = sort_on key_of ts
extern_kept ts = filter is_set ts
total ns = sum ns
second : (Type, Int) -> Int
second (_, n) = n
words : [Word] -> [Word]
words ws = ws
word_keys : (Type -> Word) -> [Type] -> [Word]
word_keys key ts = map key ts
extern word_of : Type -> Word = "$1::value"
extern_word t = word_of t
)";

constexpr const char* prelude = R"(#include "fast.hpp"
#include "plain.hpp"
enum class Scoped : short {};
enum class Huge : unsigned long long {};
template <class...> struct L;
template <class T, long long n> struct Constant { static constexpr T value = static_cast<T>(n); };
template <int id, class K> struct Item { using Key = K; };
struct KeyOf { template <class T> using fn = typename T::Key; };
struct Half { static constexpr double value = 0.5; };
#define SAME(...) static_assert(std::is_same_v<__VA_ARGS__>);
)";

struct Item {
  std::string type;
  long long key;
};

class Conversions : public ::testing::TestWithParam<const char*> {
 protected:
  void SetUp() override {
    const std::string source = scratch_.write("m.nri", program);
    ASSERT_EQ(run_lmf({source, "--namespace", "fast", "-o", scratch_.path("lmf/fast.hpp")}).err,
              "");
    ASSERT_EQ(run_lmf({source, "--namespace", "plain", "--set", "bind-cpp.library=false", "--set",
                       "templates.packs=false", "--set", "templates.constexpr=false", "-o",
                       scratch_.path("lmf/plain.hpp")})
                  .err,
              "");
  }

  /// As a system header and with no warnings, where a compiler is at its most forgiving.
  Outcome compile(const std::string& code) const {
    return run_program({GetParam(), "-std=c++17", "-fsyntax-only", "-w", "-Wno-narrowing",
                        "-isystem", scratch_.path("lmf"),
                        scratch_.write("use.cpp", prelude + code)});
  }

  /// Each of `uses` must be an error, and some error must name `reason`.
  void expect_refusals(const Words& uses, const char* reason) const {
    std::string code = "#line 1\n";
    for (const std::string& use : uses) code += use + "\n";
    const Outcome compiled = compile(code);
    EXPECT_THAT(compiled.err, HasSubstr(reason));
    for (std::size_t line = 1; line <= uses.size(); ++line) {
      EXPECT_NE(compiled.err.find("use.cpp:" + std::to_string(line) + ":"), std::string::npos)
          << uses[line - 1];
    }
  }

  Item random_item() {
    struct Kind {
      const char* name;
      std::vector<long long> keys;
    };
    static const Kind kinds[] = {{"bool", {0, 1}},
                                 {"signed char", {-128, 0, 2}},
                                 {"unsigned", {0, 256, 4294967295}},
                                 {"long long", {-4294967296, 0, 4294967296}},
                                 {"unsigned long long", {0, 2, INT64_MAX}},
                                 {"__int128", {-INT64_MAX, 0, INT64_MAX}},
                                 {"Scoped", {-1, 0, 2}},
                                 {"double", {-3, 0, 2}}};
    const auto& [name, keys] = kinds[random_() % std::size(kinds)];
    const long long key = keys[random_() % keys.size()];
    const std::string id = std::to_string(random_() % 2);
    const std::string constant =
        qualifiers() + "Constant<" + name + ", " + std::to_string(key) + ">";
    return {qualifiers() + "Item<" + id + ", " + constant + ">", key};
  }

  std::string qualifiers() {
    return std::array{"", "", "const ", "volatile ", "const volatile "}[random_() % 5];
  }

  std::vector<Item> random_items(std::size_t length) {
    std::vector<Item> items(length);
    std::ranges::generate(items, [&] { return random_item(); });
    return items;
  }

 private:
  Scratch scratch_;
  std::string folder_ = scratch_.write("lmf/.keep", "");
  std::mt19937 random_{1};
};

template <class Spell>
std::string joined(const std::vector<Item>& items, const Spell& spell) {
  std::string text;
  for (const Item& item : items) text += (text.empty() ? "" : ", ") + spell(item);
  return text;
}

std::string list_of(const std::vector<Item>& items) {
  return "L<" + joined(items, [](const Item& item) { return item.type; }) + ">";
}

/// What the results for the list `Ts` must be, by the keys themselves.
std::string expectations(std::vector<Item> items) {
  const auto flag = [](const Item& item) -> std::string {
    return item.key != 0 ? "std::true_type" : "std::false_type";
  };
  const auto key = [](const Item& item) { return std::to_string(item.key); };
  std::string code = "SAME(fast::flags_t<KeyOf, Ts>, L<" + joined(items, flag) + ">)\n";
  code += "SAME(fast::keys_t<KeyOf, Ts>, std::integer_sequence<long long, " + joined(items, key) +
          ">)\n";
  std::vector<Item> kept = items;
  std::erase_if(kept, [](const Item& item) { return item.key == 0; });
  std::multimap<long long, Item> by_key;
  for (const Item& item : items) by_key.emplace(item.key, item);
  std::ranges::transform(by_key, items.begin(), [](const auto& entry) { return entry.second; });
  return code + "using Kept = " + list_of(kept) + ";\nusing Sorted = " + list_of(items) + ";\n" +
         "SAME(fast::kept_t<KeyOf, Ts>, Kept) SAME(fast::extern_kept_t<Ts>, Kept)\n"
         "SAME(fast::sorted_t<KeyOf, Ts>, Sorted) SAME(fast::extern_sorted_t<Ts>, Sorted)\n";
}

TEST_P(Conversions, TheLibraryMeansWhatItsSourceDoes) {
  std::string code;
  for (const std::size_t length : {1, 2, 3, 5, 8, 9, 17, 45}) {
    const std::vector<Item> items = random_items(length);
    code += "namespace of_" + std::to_string(length) + " {\n";
    code += "using Ts = " + qualifiers() + list_of(items) + ";\n";
    code += "using Us = " + list_of(random_items(length)) + ";\n" + expectations(items);
    for (const char* call :
         {"split_t<KeyOf, Ts>", "kept_t<KeyOf, Ts>", "front_t<KeyOf, Ts>", "back_t<KeyOf, Ts>",
          "found_t<KeyOf, Ts>", "sorted_t<KeyOf, Ts>", "distinct_t<Ts>", "both_t<Ts, Us>",
          "only_t<Ts, const Us>", "either_t<Ts, Us>"})
      code += std::string("SAME(fast::") + call + ", plain::" + call + ")\n";
    for (const char* call : {"how_many_v<KeyOf, Ts>", "some_v<KeyOf, Ts>", "every_v<KeyOf, Ts>"})
      code += std::string("static_assert(fast::") + call + " == plain::" + call + ");\n";
    code += "}\n";
  }
  const Outcome compiled = compile(code);
  EXPECT_EQ(compiled.status, 0) << compiled.err.substr(0, 4000);
}

TEST_P(Conversions, AnIntegerThatDoesNotFitIsRefused) {
  const Words uses = {
      "using A = fast::sorted_t<KeyOf, L<Item<0, Constant<unsigned long long, -1>>>>;",
      "using B = plain::sorted_t<KeyOf, L<Item<0, Constant<unsigned long long, -2>>>>;",
      "using C = fast::keys_t<KeyOf, L<Item<0, Constant<Huge, -1>>>>;",
      "using D = fast::keys_t<KeyOf, L<Item<0, Half>>>;",
      "using E = fast::sorted_t<KeyOf, L<Item<0, Constant<unsigned __int128, -1>>>>;",
      "constexpr auto f = fast::total_v<std::integer_sequence<unsigned long long, ~0ULL>>;",
      "constexpr auto g = fast::second_v<L<int, Constant<unsigned long long, -3>>>;"};
  expect_refusals(uses, "this_value_does_not_fit_in_Int");
}

TEST_P(Conversions, AWordThatDoesNotFitIsRefused) {
  const Words uses = {"using A = fast::words_t<std::integer_sequence<int, 1, -1>>;",
                      "using B = fast::word_keys_t<KeyOf, L<Item<0, Constant<Scoped, -1>>>>;",
                      "using C = plain::word_keys_t<KeyOf, L<Item<0, Half>>>;",
                      "constexpr auto d = fast::extern_word_v<Constant<unsigned __int128, -1>>;"};
  expect_refusals(uses, "this_value_does_not_fit_in_Word");
}

INSTANTIATE_TEST_SUITE_P(On, Conversions, ::testing::Values("g++", "clang++-19"));

}  // namespace
}  // namespace lmf::testing
