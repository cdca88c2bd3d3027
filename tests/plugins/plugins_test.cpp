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

Outcome run_on_tree(const std::string& stages, const std::string& flag) {
  const Scratch scratch;
  const std::string pipeline =
      scratch.write("p.yaml", "stages: [parse, desugar, fixify, " + stages + ", lower, eval]");
  return run_lmf({"--plugin", faulty("stages"), flag, "-p", pipeline, "-"}, "main = 1");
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
      {faulty("wordless"), "construct `nothing` has no `opens`"},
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

TEST(Plugins, VerifyingChecksTheTreeToo) {
  const std::pair<const char*, const char*> cases[] = {
      {"scope", "`stray` is used outside its scope"},
      {"name", "`stray` has no binder"},
      {"missing", "a part of this is null"},
      {"surface", "a form that `desugar` rewrites"},
      {"twice", "`stray` is bound twice"},
      {"hole", "`lower` has no translation"},
      {"type", "`lower` has no translation"}};
  for (const auto& [way, message] : cases) {
    const Outcome outcome =
        run_on_tree(std::string("hm, spoil: {way: ") + way + "}", "--verify-each");
    EXPECT_EQ(outcome.status, 2) << way;
    EXPECT_THAT(outcome.err,
                AllOf(HasSubstr("<stdin>:1:8: error: stage `spoil`"), HasSubstr(message)));
  }
  EXPECT_THAT(run_on_tree("forget", "--verify-each").err,
              HasSubstr("1:8: error: stage `forget` did not publish every type"));
}

TEST(Plugins, LoweringRefusesWhatItDoesNotKnow) {
  for (const std::string way : {"hole", "type", "surface"}) {
    const Outcome outcome = run_on_tree("hm, spoil: {way: " + way + "}", "--color=never");
    EXPECT_EQ(outcome.out, "");
    EXPECT_THAT(outcome.err, HasSubstr("<stdin>:1:8: error: `lower` has no translation"));
  }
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
