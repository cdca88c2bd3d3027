// Core is the whole program after each step of the back end.
#include <gmock/gmock.h>

#include "headers.hpp"

namespace lmf::testing {
namespace {

TEST(Steps, CoreFromAfterEachGoesOnToARightHeader) {
  for (const std::string job : {"layout", "protocols", "schedule"}) {
    for (const char* step :
         {"bind-cpp", "convert-boundary", "merge-cycles", "outline-kernels", "find-traversals",
          "attempt-kernels", "split-matches", "flatten", "plan-depth"}) {
      SCOPED_TRACE(job + " after " + step);
      const Scratch scratch;
      const std::string core = scratch.path(job + ".core");
      ASSERT_EQ(run_lmf({project_path("bench/jobs/ordinary/" + job + ".nri"), "--stop-after", step,
                         "-o", core})
                    .err,
                "");
      ASSERT_EQ(run_lmf({"--verify-each", core, "-o", scratch.path(job + ".hpp")}).err, "");
      const Outcome compiled =
          run_program({"g++", "-std=c++17", "-fsyntax-only", "-I", scratch.path(""),
                       project_path("tests/steps/uses/" + job + ".cpp")});
      EXPECT_EQ(compiled.status, 0) << compiled.err;
    }
  }
}

TEST(Steps, CoreOfTheSecondReleaseGoesOnToARightHeader) {
  for (const std::string job : {"layout", "registers"}) {
    const Scratch scratch;
    const std::string core = project_path("tests/steps/released/" + job + ".core");
    ASSERT_EQ(run_lmf({"--verify-each", core, "-o", scratch.path(job + ".hpp")}).err, "");
    const Outcome compiled =
        run_program({"g++", "-std=c++17", "-fsyntax-only", "-I", scratch.path(""),
                     project_path("tests/steps/uses/" + job + ".cpp")});
    EXPECT_EQ(compiled.status, 0) << compiled.err;
  }
}

TEST(Steps, APipelineGetsThoseThatItLacks) {
  const Scratch scratch;
  const std::string source = project_path("bench/jobs/ordinary/schedule.nri");
  const std::string front =
      "stages: [parse, desugar, fixify, hm, lower, bind-cpp, {include: optimize}, ";
  const std::string whole = run_lmf({source, "-o", "-"}).out;
  ASSERT_THAT(whole, ::testing::HasSubstr("stages_t"));
  for (const char* rest : {"templates]", "convert-boundary, merge-cycles, templates]"})
    EXPECT_EQ(run_lmf({"-p", scratch.write("p.yaml", front + rest), source, "-o", "-"}).out, whole)
        << rest;
}

}  // namespace
}  // namespace lmf::testing
