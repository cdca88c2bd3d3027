// `lmf conform` finds and shrinks planted faults, and finds none where there are none.
#include <gmock/gmock.h>

#include <sstream>

#include "generators.hpp"
#include "harness.hpp"

namespace lmf::testing {
namespace {

using ::testing::EndsWith;
using ::testing::HasSubstr;

Outcome conform(const std::string& stages, int count, int seed = 1) {
  const Scratch scratch;
  return run_lmf({"conform", "--plugin", PLANTED, "--plugin", GRADUAL, "--plugin", UNITS, "--count",
                  std::to_string(count), "--seed", std::to_string(seed), "-p",
                  scratch.write("p.yaml", "stages: [parse, desugar, fixify, " + stages + "]")});
}

/// The program of the first fault.
std::string first_program(const Outcome& outcome) {
  EXPECT_EQ(outcome.status, 1) << outcome.out << outcome.err;
  std::istringstream lines(outcome.out);
  std::string program;
  for (std::string line;
       std::getline(lines, line) && (program.empty() || line.starts_with("    "));) {
    if (line.starts_with("    ")) program += line.substr(4) + "\n";
  }
  return program;
}

TEST(Conform, FindsAFaultInAPass) {
  const Outcome outcome = conform("stlc, lower, reassociate, simplify, eval", 60);
  EXPECT_EQ(first_program(outcome), "main : Int\nmain = (1 - (1 - 1))\n");
  EXPECT_THAT(outcome.out, HasSubstr("the pipeline gives `-1`, but unoptimized `eval` gives `1`\n"
                                     "  it goes away without `reassociate`\n"));
}

TEST(Conform, ShrinksALargeProgram) {
  // Under `hm`, the seed 2 is for a program with a library of its own, which uses `%` throughout.
  const std::string program = first_program(conform("hm, lower, truncate, eval", 1, 2));
  EXPECT_THAT(program, HasSubstr("run input"));
  EXPECT_LT(program.size(), 500) << program;
}

TEST(Conform, FindsFaultsInABackend) {
  const Outcome outcome = conform("stlc, lower, careless", 0);
  EXPECT_THAT(first_program(outcome), HasSubstr("n 2 >= n 2"));
  EXPECT_THAT(
      outcome.out,
      HasSubstr("gives `nil`, but unoptimized `eval` gives `[]`\n    main = ([] : [Int])\n"));
  EXPECT_THAT(outcome.out, EndsWith(" 2 faulty\n"));
}

TEST(Conform, FindsThatATypeSystemIsUnsound) {
  const Outcome outcome = conform("lax, lower, eval", 100);
  const std::string program = first_program(outcome);
  EXPECT_THAT(outcome.out, HasSubstr(": the front end "));
  EXPECT_LT(program.size(), 200) << program;
  EXPECT_EQ(run_lmf({"-p", "stlc-eval", "--check", "-"}, program).status, 1) << program;
}

TEST(Conform, FindsAFaultBeforeLowering) {
  const Outcome outcome = conform("misfold, stlc, lower, eval", 30);
  EXPECT_THAT(first_program(outcome), HasSubstr("main = (if (True : Bool) then "));
  EXPECT_THAT(outcome.out, HasSubstr("it goes away without `misfold`"));
}

TEST(Conform, OutlivesACrash) {
  const Outcome outcome = conform("stlc, lower, crash, eval", 0);
  EXPECT_THAT(first_program(outcome), HasSubstr(" ^ "));
  EXPECT_THAT(outcome.out, HasSubstr("the pipeline crashes (Aborted)"));
}

TEST(Conform, FindsNoFaultInWhatIsRight) {
  EXPECT_THAT(conform("hm, lower, eval", 0).out, EndsWith(" 0 refused, 0 faulty\n"));
  for (const std::string system : {"units", "gradual", "systemf", "algebraic"}) {
    const Outcome outcome = conform(system + ", lower, include: optimize, eval", 21);
    EXPECT_EQ(outcome.status, 0) << system << outcome.out;
  }
}

TEST(Conform, RefusesAPipelineThatGivesNoAnswers) {
  const Outcome outcome = conform("hm, lower", 1);
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("`lower` neither runs programs nor writes C++"));
}

TEST(Draft, ShrinksToWhatIsWanted) {
  using generators::Draft;
  const std::string inner =
      Draft::offer("(" + Draft::offer("7", "1") + " * " + Draft::offer("f", "1") + ")", "1");
  const Draft draft("g : Int\ng = 2\nf = 3\nmain = " + Draft::offer("(g + " + inner + ")", "1") +
                    "\n");
  const auto is_wanted = [](const Draft& each) {
    const std::string text = each.text();
    return text.find("* f") != std::string::npos && text.find("f = 3") != std::string::npos;
  };
  EXPECT_EQ(draft.shrunk(is_wanted).text(), "f = 3\nmain = (1 * f)\n");
}

}  // namespace
}  // namespace lmf::testing
