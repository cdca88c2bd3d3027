// Computations that make far more than they keep. The limit on memory holds each to a bound, and
// their results show that nothing in use was collected.
#include <gmock/gmock.h>

#include <string>

#include "harness.hpp"

namespace lmf::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;

std::string output_of(const std::string& program, int megabytes = 16) {
  const Outcome outcome =
      run_lmf({"-p", "montuno", "--set", "dependent.max-memory=" + std::to_string(megabytes), "-"},
              program);
  return outcome.out + outcome.err;
}

std::string benchmark(const std::string& name) {
  return read_file(project_path("bench/dependent/programs/" + name + ".mt"));
}

const std::string equality = "data Eq {A} (x : A) : A -> Type | refl : Eq x x\n";

TEST(Memory, FoldsATreeOfDepth22) {
  EXPECT_EQ(output_of(benchmark("fold") +
                      "full (\\N s z. s (s (depth N s z))) Bool (\\a b. cond a b False) True"),
            "True\n");
}

TEST(Memory, FoldsATreeThroughContinuations) {
  EXPECT_EQ(
      output_of(benchmark("fold") +
                "Truth = (B : Type) -> B -> B -> B\n"
                "full depth Truth (\\a b B t f. a B (b B t f) f) (\\B t f. t) Bool True False"),
      "True\n");
}

TEST(Memory, ComparesLargeNumeralsAndTrees) {
  EXPECT_EQ(output_of(benchmark("numerals5m")), "");
  EXPECT_EQ(output_of(benchmark("trees")), "");
}

TEST(Memory, AMessageStaysFoldedAfterALongComparison) {
  EXPECT_THAT(
      output_of(benchmark("numerals") + "wrong : Same million (times two millionB) = proof"),
      HasSubstr("expected `Same million (times two millionB)`, found `Same million millionB`"));
}

TEST(Memory, ALoopTakesNone) {
  EXPECT_EQ(output_of("count : Nat -> Nat\n"
                      "count = \\n. case n of | 0 -> 7 | succ m -> count m\n"
                      "count 1000000"),
            "7\n");
}

TEST(Memory, ALongComputationSolvesHolesAndRefinesVariables) {
  EXPECT_EQ(
      output_of(equality +
                "slow : Nat -> Nat -> Nat\n"
                "slow = \\n x. case n of | 0 -> x | succ m -> slow m x\n"
                "solved : Eq (slow 100000 _, slow 100000 3) (5, 3) = refl\n"
                "Pick : Bool -> Type = \\b. cond (iszero (slow 100000 (cond b 0 1))) Nat Bool\n"
                "pick : (b : Bool) -> Pick b = \\b. case b of | True -> 1 | False -> False\n"
                "pick True, pick False"),
      "1, False\n");
}

TEST(Memory, TheNormalizerAgreesWithTheEvaluatorOnLargeData) {
  const std::string program =
      "import std.list\n"
      "main = foldl (\\h x -> (h * 31 + x) % 1000003) 0\n"
      "  (sort_on neg (map (\\n -> n * 7919 % 10007) (range 0 5000)))\n";
  const Outcome evaluated = run_lmf({"-p", "hm-eval", "-"}, program);
  ASSERT_EQ(evaluated.status, 0);
  EXPECT_EQ(run_lmf({"-p", "dependent-eval", "--normalize", "main", "-"}, program).out,
            evaluated.out);
}

TEST(Memory, WhatALoopHeldIsFreedForTheNextDeclaration) {
  const std::string loop = "fix (\\f n. f (succ n)) 0\n";
  EXPECT_THAT(output_of(loop + loop + "add 1 2"),
              AllOf(HasSubstr(":1:1: error: the computation here has not ended within 16 MB"),
                    HasSubstr(":2:1: error: the computation here has not ended within 16 MB"),
                    ::testing::StartsWith("3\n")));
}

}  // namespace
}  // namespace lmf::testing
