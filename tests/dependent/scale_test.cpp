// Programs that a naive checker needs exponential work or an endless stack for. The limit on steps
// holds each to a bound.
#include <gtest/gtest.h>

#include <functional>
#include <string>

#include "harness.hpp"

namespace lmf::testing {
namespace {

using std::to_string;

std::string repeat(int count, const std::function<std::string(int)>& piece) {
  std::string text;
  for (int i = 0; i < count; ++i) text += piece(i);
  return text;
}

std::string output_of(const std::string& program, int max_steps, const char* pipeline = "montuno") {
  const Outcome outcome = run_lmf(
      {"-p", pipeline, "--set", "parse.syntax=montuno", "--max-steps", to_string(max_steps), "-"},
      "id : {A} -> A -> A = \\x. x\n" + program);
  return outcome.out + outcome.err;
}

/// `x1 = STEP x0` and so on up to `x30`, where `step` makes the value from the earlier name.
std::string thirty_lets(const std::function<std::string(const std::string&)>& step) {
  return repeat(30, [&](int i) {
    return " let x" + to_string(i + 1) + " = " + step("x" + to_string(i)) + " in";
  });
}

TEST(Dependent, IdAppliedToItself) {
  const std::string term = repeat(200, [](int) { return "id "; }) + "5";
  EXPECT_EQ(output_of(term, 100'000), "5\n");
  EXPECT_EQ(output_of(term, 100'000, "dependent-eval"), "5\n");
}

TEST(Dependent, NestedPairs) {
  const std::string pairs = thirty_lets([](const std::string& x) { return x + ", " + x; });
  const std::string path = repeat(30, [](int) { return ".1"; });
  EXPECT_EQ(output_of("big = \\(x0 : Nat)." + pairs + " id x30\n(big 7)" + path, 100'000), "7\n");
  EXPECT_EQ(output_of("big = let x0 = 7 in" + pairs + " x30\nsame = let x0 = 8 in" + pairs +
                          " x30\n(cond False big same)" + path,
                      100'000),
            "8\n");
}

TEST(Dependent, NestedChurchPairs) {
  const std::string pairs = thirty_lets([](const std::string& x) { return "dup " + x; });
  EXPECT_EQ(output_of("Pair = \\(A B : Type). (P : Type) -> (A -> B -> P) -> P\n"
                      "dup : {A} -> A -> Pair A A = \\a P p. p a a\n"
                      "big = let x0 = 7 in" +
                          pairs + " x30\n1",
                      100'000),
            "1\n");
}

TEST(Dependent, NumeralOfAMillion) {
  const std::string numerals = read_file(project_path("bench/dependent/programs/numerals.mt"));
  const std::string expected = "λ N s z. " + repeat(999'999, [](int) { return "s ("; }) + "s z" +
                               std::string(999'999, ')') + "\n";
  EXPECT_TRUE(output_of(numerals + "million", 50'000'000) == expected);
}

TEST(Dependent, LongIsNotDeep) {
  const std::string lets = repeat(100'000, [](int) { return " let x = id x in"; });
  EXPECT_EQ(output_of("let x = 1 in" + lets + " x", 10'000'000), "1\n");
  EXPECT_EQ(
      output_of("x = 0\n" + repeat(100'000, [](int) { return "x = succ x\n"; }) + "x", 10'000'000),
      "100000\n");
}

TEST(Dependent, PrintedProgramsParseBack) {
  for (const char* name : {"families.mt", "evaluator.mt", "signatures.mt"}) {
    const std::string path = project_path(std::string("tests/dependent/") + name);
    const Outcome again =
        run_lmf({"-p", "montuno", "-"}, run_lmf({"--stop-after", "parse", path}).out);
    EXPECT_EQ(again.out + again.err, run_lmf({path}).out);
  }
}

TEST(Dependent, ASignatureWaitsForItsDefinitionInTheRepl) {
  const Outcome outcome =
      run_lmf({"repl", "-p", "montuno"}, "flag : Bool\nflag = 3\nflag = True\nflag\n");
  EXPECT_NE(outcome.err.find("expected `Bool`, found `Nat`"), std::string::npos);
  EXPECT_EQ(outcome.out, "flag : Bool\nTrue\n");
}

TEST(Dependent, Repl) {
  const Outcome outcome =
      run_lmf({"repl"}, ":load " + project_path("examples/montuno/demo.mt") +
                            "\n:normalize id 5\n:elaborate id 5\n:type id\n:quit\n");
  const std::string loading = "{A} -> A -> A\nid {Nat} 5\n5\n";
  EXPECT_EQ(outcome.out + outcome.err, loading + "5\nid {Nat} 5\n{A} -> A -> A\n");
}

}  // namespace
}  // namespace lmf::testing
