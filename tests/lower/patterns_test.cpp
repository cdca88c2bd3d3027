// Random matches on Booleans, against trying the arms in turn on every value.
#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "harness.hpp"

namespace lmf::testing {
namespace {

/// A character for each column: `1`, `0`, or `_` for any value.
struct Row {
  std::string columns;
  /// Whether it has the guard that the first column is true.
  bool guarded = false;

  bool matches(unsigned value) const {
    for (std::size_t i = 0; i < columns.size(); ++i) {
      if (columns[i] == ((value >> i & 1) != 0 ? '0' : '1')) return false;
    }
    return !guarded || (value & 1) != 0;
  }
};

/// `f` gives the number of the first row that matches.
std::string clauses(const std::vector<Row>& rows) {
  std::string text;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    text += "f first (()";
    for (const char c : rows[i].columns)
      text += c == '_' ? ", _" : (c == '1' ? ", True" : ", False");
    text.append(rows[i].guarded ? ") if first = " : ") = ").append(std::to_string(i) + "\n");
  }
  return text;
}

std::string call(unsigned value, std::size_t width) {
  const auto bit = [&](std::size_t i) { return (value >> i & 1) != 0 ? "True" : "False"; };
  std::string text = std::string("f ") + bit(0) + " (()";
  for (std::size_t i = 0; i < width; ++i) text.append(", ").append(bit(i));
  return text + ")";
}

std::size_t first_match(const std::vector<Row>& rows, unsigned value) {
  return std::ranges::find_if(rows, [&](const Row& row) { return row.matches(value); }) -
         rows.begin();
}

std::vector<Row> random_rows(std::mt19937& random, std::size_t count, std::size_t width,
                             bool guards) {
  std::vector<Row> rows(count);
  for (Row& row : rows) {
    while (row.columns.size() < width) row.columns += "01___"[random() % 5];
    row.guarded = guards && random() % 4 == 0;
  }
  return rows;
}

void expect_first_matches(const std::vector<Row>& rows, const std::vector<unsigned>& values) {
  std::string calls;
  std::string expected;
  for (const unsigned value : values) {
    calls += (calls.empty() ? "" : ", ") + call(value, rows[0].columns.size());
    expected += (expected.empty() ? "" : ", ") + std::to_string(first_match(rows, value));
  }
  const std::string program = clauses(rows) + "main = [" + calls + "]";
  for (const char* strategy : {"lazy", "strict"}) {
    const Outcome outcome =
        run_lmf({"-p", "hm-eval", "--verify-each", "--strategy", strategy, "-"}, program);
    ASSERT_EQ(outcome.out, "[" + expected + "]\n") << clauses(rows) << outcome.err;
  }
}

TEST(Patterns, TakeTheFirstArmThatMatches) {
  for (unsigned seed = 0; seed < 30; ++seed) {
    std::mt19937 random(seed);
    const std::size_t width = 2 + seed % 10;
    std::vector<Row> rows = random_rows(random, 2 + seed, width, true);
    rows.push_back({std::string(width, '_')});
    std::vector<unsigned> values(30);
    std::ranges::generate(values, random);
    expect_first_matches(rows, values);
  }
}

TEST(Patterns, AreWarnedOfExactlyWhenMissingOrDead) {
  constexpr std::size_t width = 4;
  for (unsigned seed = 0; seed < 200; ++seed) {
    std::mt19937 random(seed);
    const std::vector<Row> rows = random_rows(random, 1 + seed % 9, width, false);
    std::vector<bool> reached(rows.size() + 1);
    for (unsigned value = 0; value < 1U << width; ++value) reached[first_match(rows, value)] = true;

    const std::string said = run_lmf({"--check", "-"}, clauses(rows)).err;
    ASSERT_EQ(said.find("no pattern matches") != std::string::npos, reached.back())
        << clauses(rows);
    for (std::size_t i = 0; i < rows.size(); ++i) {
      const std::string dead =
          ":" + std::to_string(i + 1) + ":3: warning: this pattern is never reached";
      ASSERT_EQ(said.find(dead) == std::string::npos, reached[i]) << clauses(rows) << said;
    }
  }
}

TEST(Patterns, WhoseDecisionTreeIsExponentialStaySmall) {
  constexpr std::size_t pairs = 15;
  std::vector<Row> rows(pairs + 1, {std::string(2 * pairs, '_')});
  for (std::size_t i = 0; i < pairs; ++i) rows[i].columns.replace(2 * i, 2, "11");
  const Outcome lowered = run_lmf({"--stop-after", "lower", "-"}, clauses(rows));
  EXPECT_LT(std::ranges::count(lowered.out, '('), 1 << pairs);
  expect_first_matches(rows, {0, 3, 0x15555555, 0x35555555, 0x15575555, 0x2AAAAAAA});
}

}  // namespace
}  // namespace lmf::testing
