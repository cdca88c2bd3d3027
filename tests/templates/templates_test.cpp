// What generated headers are made of. What they compute is tested by `cases` and `differential`.
#include <gmock/gmock.h>

#include <filesystem>
#include <sstream>

#include "harness.hpp"

namespace lmf::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

/// The program's own part of its header.
std::string code_of(const std::string& path) {
  const Outcome outcome = run_lmf({path, "-o", "-"});
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  return outcome.out.substr(outcome.out.find("namespace program_"));
}

/// The remarks on the functions that still recurse as templates.
std::string recursion_in(const std::string& path) {
  const Outcome outcome =
      run_lmf({path, "--remarks", "--set", "templates.constexpr=false", "-o", "-"});
  EXPECT_THAT(outcome.err, HasSubstr(" became "));
  std::istringstream lines(outcome.err);
  std::string found;
  for (std::string line; std::getline(lines, line);) {
    if (line.find("the machine") != std::string::npos) found += line + "\n";
  }
  return found;
}

TEST(Packs, StructuralRecursionLeavesNone) {
  EXPECT_EQ(recursion_in(project_path("tests/templates/cases/traversals.nri")), "");
}

TEST(Packs, TheBenchmarksRecurseOnlyWhereTheyAreNotStructural) {
  for (const auto& entry :
       std::filesystem::directory_iterator(project_path("bench/templates/lists"))) {
    if (entry.path().extension() != ".nri") continue;
    const bool recurses = entry.path().stem() == "sort_by" || entry.path().stem() == "own_pairs";
    EXPECT_EQ(!recursion_in(entry.path()).empty(), recurses) << entry.path();
  }
}

TEST(Packs, AChainOfStagesBuildsNoListBetweenThem) {
  const Scratch scratch;
  const std::string code = code_of(
      scratch.write("m.nri",
                    "module m\nimport std.list\nimport std.type\n"
                    "f ts = length (filter (\\n -> n > 4) (map size_of (filter is_class ts)))\n"));
  EXPECT_THAT(code, Not(::testing::ContainsRegex("<list[,<]")));
  EXPECT_THAT(code, HasSubstr(" + ... + "));
}

TEST(Runtime, ServesAHeaderOfTheFirstReleaseThatIncludesIt) {
  const Scratch scratch;
  ASSERT_EQ(run_lmf({"runtime", scratch.path("runtime")}).status, 0);
  scratch.write("old.hpp", read_file(project_path("tests/templates/released/kit_included.hpp.in")));
  ASSERT_EQ(run_lmf({project_path("tests/templates/cases/kit.nri"), "--namespace", "now", "-i",
                     "runtime", "-o", scratch.path("new.hpp")})
                .status,
            0);
  const std::string use = scratch.write(
      "use.cpp",
      "#include \"old.hpp\"\n#include \"new.hpp\"\n"
      "static_assert(now::place_v<char, kit::distinct_t<lmf::list<int, int, char>>> == 1);\n");
  const Outcome compiled = run_program({"g++", "-std=c++17", "-fsyntax-only", use});
  EXPECT_EQ(compiled.status, 0) << compiled.err;
}

TEST(Failures, AComputedMessageIsText) {
  const Scratch scratch;
  const std::string source = scratch.write(
      "m.nri", "module m\nimport std.type\nf t = error (name_of t ++ \" is\\tno use\") : Type");
  ASSERT_EQ(run_lmf({source, "-o", scratch.path("m.hpp")}).err, "");
  const std::string use = scratch.write("use.cpp", "#include \"m.hpp\"\nusing T = m::f_t<int>;");
  for (const char* compiler : {"g++", "clang++-19"}) {
    const std::string report = run_program({compiler, "-std=c++17", "-fsyntax-only", use}).err;
    EXPECT_NE(report.find("\"m.nri:3: int is"), std::string::npos) << report;
    EXPECT_EQ(report.find(" error: "), report.rfind(" error: ")) << report;
    EXPECT_LT(report.size(), 3000U) << report;
  }
}

}  // namespace
}  // namespace lmf::testing
