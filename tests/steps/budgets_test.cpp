// Guards the speed of the jobs without timing them. A fast path that is lost, or a kernel that
// fails and falls back, gives the same results with many more classes.
#include <gmock/gmock.h>

#include <filesystem>

#include "headers.hpp"

namespace lmf::testing {
namespace {

struct Budget {
  std::string source;
  /// A file that uses the header, and asserts its results.
  std::string use;
  std::size_t classes;
  std::size_t kilobytes;
};

Budget example(const std::string& name, std::size_t classes, std::size_t kilobytes) {
  return {"examples/jobs/" + name + ".nri", "examples/jobs/" + name + ".cpp", classes, kilobytes};
}

Budget ordinary(const std::string& name, std::size_t classes, std::size_t kilobytes) {
  return {"bench/jobs/ordinary/" + name + ".nri", "tests/steps/uses/" + name + ".cpp", classes,
          kilobytes};
}

class Budgets : public ::testing::TestWithParam<Budget> {};

TEST_P(Budgets, Hold) {
  const auto& [source, use, classes, kilobytes] = GetParam();
  const Scratch scratch;
  const std::string header = scratch.path(std::filesystem::path(source).stem().string() + ".hpp");
  ASSERT_EQ(run_lmf({project_path(source), "-o", header}).err, "");
  EXPECT_LE(read_file(header).size() / 1000, kilobytes) << source;

  const Words flags{"-std=c++20", "-fsyntax-only", "-I", scratch.path(""), project_path(use)};
  const Outcome by_clang = run_program(Words{"clang++-19"} + flags);
  EXPECT_EQ(by_clang.status, 0) << by_clang.err;
  const std::string dump = scratch.path("classes");
  const Outcome by_gcc = run_program(Words{"g++", "-fdump-lang-class=" + dump} + flags);
  ASSERT_EQ(by_gcc.status, 0) << by_gcc.err;
  const std::size_t completed = lines_after(read_file(dump), "Class lmf::").size();
  EXPECT_GT(completed, 0U);
  EXPECT_LE(completed, classes) << source;
}

// Each bound is about a fifth above what the job takes.
INSTANTIATE_TEST_SUITE_P(
    Jobs, Budgets,
    ::testing::Values(
        example("bits", 19, 20), example("checksums", 56, 77), example("dimensions", 305, 167),
        example("format", 105, 98), example("injection", 135, 79), example("ranges", 34, 25),
        example("signatures", 106, 80), example("substitution", 94, 79),
        example("transitions", 127, 94), example("visitor", 153, 86), ordinary("layout", 157, 199),
        ordinary("regex", 218, 194), ordinary("registers", 106, 164), ordinary("policies", 190, 94),
        ordinary("protocols", 305, 130), ordinary("packing", 77, 109), ordinary("routes", 130, 137),
        ordinary("derivative", 64, 87), ordinary("einsum", 158, 283), ordinary("schedule", 49, 103),
        Budget{"tests/templates/cases/kernels.nri", "tests/templates/cases/kernels.cpp", 341,
               429}));

}  // namespace
}  // namespace lmf::testing
