#include <gmock/gmock.h>

#include "harness.hpp"

namespace lmf::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;

std::string faulty(const std::string& fault) { return PLUGINS "libfaulty_" + fault + ".so"; }

Outcome run_stage(const std::string& stage, const Scratch& scratch) {
  const std::string pipeline = scratch.write(
      "p.yaml", "plugins: [" + faulty("stages") +
                    "]\nstages: [parse, desugar, fixify, hm, lower, " + stage + ", eval]");
  return run_lmf({"--verify-each", "-p", pipeline, "-"}, "main = 1");
}

TEST(Plugins, EachWayToBeUnfitNamesThePlugin) {
  const Scratch scratch;
  const std::pair<std::string, const char*> cases[] = {
      {scratch.path("missing.so"), "No such file"},
      {scratch.write("text.so", "not a library"), "must be a shared library"},
      {faulty("no_entry"), "no entry point"},
      {faulty("other_version"), "built for lmf version 99.0.0"},
      {faulty("other_layout"), "old ABI"},
      {faulty("duplicate"), "already a stage `lower`"},
      {faulty("throws"), "threw an exception"},
  };
  for (const auto& [path, reason] : cases) {
    const Outcome outcome = run_lmf({"--plugin", path, "list"});
    EXPECT_EQ(outcome.status, 2) << path;
    EXPECT_THAT(outcome.err, AllOf(HasSubstr(path), HasSubstr(reason)));
  }
}

TEST(Plugins, OneThatAPipelineNamesIsFoundBesideItAndReportedThere) {
  const Scratch scratch;
  const Outcome outcome =
      run_lmf({"-p", scratch.write("sub/p.yaml", "stages: [mine]\nplugins: [./libmine.so]"), "-"});
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, AllOf(HasSubstr("p.yaml:2:11: error"), HasSubstr("sub/./libmine.so"),
                                 ::testing::Not(HasSubstr("unknown stage"))));
}

TEST(Plugins, AnExceptionFromAStageNamesThePlugin) {
  const Outcome outcome = run_stage("explode", Scratch());
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err,
              AllOf(HasSubstr("`explode`"), HasSubstr(faulty("stages")), HasSubstr("no fuse")));
}

TEST(Plugins, VerifyingNamesThePassThatBrokeTheProgram) {
  const Outcome outcome = run_stage("unbind", Scratch());
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, AllOf(HasSubstr("`unbind`"), HasSubstr("stray")));
}

TEST(Plugins, AreListedAndSurvivePrintingThePipeline) {
  const std::string plugin = faulty("stages");
  EXPECT_THAT(run_lmf({"--plugin", plugin, "--plugin", plugin, "list"}).out, HasSubstr("explode"));
  const Scratch scratch;
  const std::string printed =
      run_lmf({"--plugin", plugin, "-p", scratch.write("p.yaml", "stages: [read-core, unbind]"),
               "--print-pipeline"})
          .out;
  EXPECT_EQ(run_lmf({"-p", scratch.write("again.yaml", printed), "--print-pipeline"}).out, printed);
  EXPECT_THAT(printed, HasSubstr(plugin));
}

}  // namespace
}  // namespace lmf::testing
