#include <gtest/gtest.h>

#include "harness.hpp"
#include "terms.hpp"

namespace lmf::testing {
namespace {

using generators::AnnotatedTerm;

std::string define(const std::string& name, const AnnotatedTerm& term) {
  return term.define(name).text();
}

class System : public ::testing::TestWithParam<std::string> {
 protected:
  Outcome evaluate(const std::string& program, std::vector<std::string> options = {}) {
    options.insert(options.end(), {"--verify-each", "-p", GetParam() + "-eval", "-"});
    return run_lmf(options, program);
  }
};

TEST_P(System, AcceptsWellTypedProgramsAndRunsThemAlikeUnderBothStrategies) {
  for (unsigned seed = 0; seed < 100; ++seed) {
    const std::string program = define("main", random_term(GetParam(), seed));
    const Outcome lazy = evaluate(program);
    ASSERT_EQ(lazy.status, 0) << program << lazy.err;
    ASSERT_EQ(evaluate(program, {"--strategy", "strict"}).out, lazy.out) << program;
  }
}

TEST_P(System, AProgramThatItAcceptsGivesAValueOfItsType) {
  int accepted = 0;
  int rejected = 0;
  for (unsigned seed = 0; seed < 300; ++seed) {
    const AnnotatedTerm term = random_term(GetParam(), seed, {.is_flawed = true});
    const std::string program = define("main", term);
    const Outcome outcome = evaluate(program, {"--strategy", "strict"});
    ++(outcome.status == 0 ? accepted : rejected);
    ASSERT_LE(outcome.status, 1) << program << outcome.err;
    if (outcome.status != 0 || term.type.find("->") != std::string::npos) continue;
    ASSERT_EQ(evaluate(define("main", {term.type, generators::Draft(outcome.out)})).status, 0)
        << program << outcome.out;
  }
  EXPECT_GT(accepted, 30);
  EXPECT_GT(rejected, 30);
}

TEST_P(System, PrintedProgramsParseBack) {
  for (unsigned seed = 0; seed < 50; ++seed) {
    const std::string program = define("main", random_term(GetParam(), seed));
    const std::string printed = evaluate(program, {"--stop-after", "parse"}).out;
    ASSERT_EQ(evaluate(printed, {"--stop-after", "parse"}).out, printed) << program;
    ASSERT_EQ(evaluate(printed).out, evaluate(program).out) << program << printed;
  }
}

TEST_P(System, TemplatesAgreeWithTheEvaluator) {
  std::string module = "module m\n";
  std::string checks = "#include \"m.hpp\"\n";
  for (unsigned seed = 0; seed < 40; ++seed) {
    const std::string name = "p" + std::to_string(seed);
    const std::string definition =
        define(name, random_term(GetParam(), seed, {.is_integer = true}));
    module += definition;
    checks += "static_assert(m::" + name + "_v == " + evaluate(definition).out + ");\n";
  }
  const Scratch scratch;
  const Outcome generated =
      run_lmf({"-p", GetParam() + "-templates", "-o", scratch.path("m.hpp"), "-"}, module);
  ASSERT_EQ(generated.status, 0) << generated.err;
  const Outcome compiled =
      run_program({"g++", "-std=c++17", "-fsyntax-only", "-Wfatal-errors",
                   "-ftemplate-backtrace-limit=1", scratch.write("m.cpp", checks)});
  EXPECT_EQ(compiled.status, 0) << compiled.err;
}

INSTANTIATE_TEST_SUITE_P(All, System, ::testing::Values("stlc", "systemf", "subtyping"));

TEST(Algebraic, AcceptsWhatSubtypingDoesAndGivesTheSameValue) {
  int accepted = 0;
  for (unsigned seed = 0; seed < 300; ++seed) {
    const AnnotatedTerm term = random_term("subtyping", seed, {.is_flawed = seed % 2 == 0});
    const std::string program = seed % 3 == 0 ? "main = " + term.term.text() : define("main", term);
    const Outcome expected = run_lmf({"-p", "subtyping-eval", "-"}, program);
    if (expected.status != 0) continue;
    ++accepted;
    const Outcome outcome = run_lmf({"--verify-each", "-p", "algebraic-eval", "-"}, program);
    ASSERT_EQ(outcome.out, expected.out) << program << outcome.err;
  }
  EXPECT_GT(accepted, 150);
}

/// `T0` to `T40`, each a pair of the one before, and `U0` to `U40` alike.
std::string doubling_synonyms(const std::string& t0, const std::string& u0) {
  std::string text = "type T0 = " + t0 + "\ntype U0 = " + u0 + "\n";
  for (int i = 1; i <= 40; ++i) {
    for (const std::string name : {"T", "U"}) {
      const std::string before = name + std::to_string(i - 1);
      text.append("type " + name)
          .append(std::to_string(i))
          .append(" = (" + before)
          .append(", " + before)
          .append(")\n");
    }
  }
  return text + "convert : T40 -> U40\nconvert x = x\nmain = 1\n";
}

TEST(Synonyms, ThatDoubleFortyTimesAreComparedAndRun) {
  for (const std::string system : {"hm", "stlc", "systemf", "subtyping"}) {
    const std::vector<std::string> command{"-p", system + "-eval", "-"};
    EXPECT_EQ(run_lmf(command, doubling_synonyms("Int", "Int")).out, "1\n") << system;
    const Outcome mismatch = run_lmf(command, doubling_synonyms("Int", "Bool"));
    EXPECT_NE(mismatch.err.find("expected `U40`, found `T40`"), std::string::npos) << mismatch.err;
  }
}

TEST(Synonyms, ThatDoubleFortyTimesHaveAJoin) {
  const std::string program = doubling_synonyms("{x : Int, y : Int}", "{x : Int}") +
                              "either (t : T40) (u : U40) = if True then t else u\n";
  for (const std::string system : {"subtyping", "algebraic"}) {
    const Outcome outcome = run_lmf({"--types", "-p", system + "-eval", "-"}, program);
    EXPECT_TRUE(outcome.out.ends_with("either : T40 -> U40 -> U40\n")) << outcome.err;
  }
}

}  // namespace
}  // namespace lmf::testing
