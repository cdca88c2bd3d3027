// Seeded random programs for `hm`, with classes, records and variants, and without annotations.
#include <gtest/gtest.h>

#include <algorithm>
#include <iomanip>
#include <sstream>

#include "generators.hpp"
#include "harness.hpp"

namespace lmf::testing {
namespace {

std::string generated(unsigned seed, const std::string& name, bool is_flawed = false) {
  generators::Random random(seed);
  return generators::generate_overloaded(random, name, is_flawed).text();
}

Outcome run(const std::string& program, std::vector<std::string> options = {},
            const std::string& pipeline = "hm-eval") {
  options.insert(options.end(), {"--verify-each", "-p", pipeline, "-"});
  return run_lmf(options, generators::prelude_for_overloaded().text() + program);
}

TEST(Hm, AnAcceptedProgramNeverGoesWrong) {
  int accepted = 0;
  int rejected = 0;
  for (unsigned seed = 0; seed < 300; ++seed) {
    const std::string program = generated(seed, "main", seed % 3 > 0);
    const Outcome lazy = run(program);
    ASSERT_LE(lazy.status, 1) << program << lazy.err;
    ++(lazy.status == 0 ? accepted : rejected);
    if (lazy.status != 0) continue;
    ASSERT_EQ(run(program, {"--strategy", "strict"}).out, lazy.out) << program;
  }
  EXPECT_GT(accepted, 80);
  EXPECT_GT(rejected, 50);
}

TEST(Hm, AnInferredTypeIsAcceptedAsASignature) {
  int with_constraints = 0;
  for (unsigned seed = 0; seed < 200; ++seed) {
    std::string program = generated(seed, "main");
    program.erase(program.find('\n') + 1);
    const Outcome inferred = run(program, {"--types"});
    if (inferred.status != 0) continue;
    const std::string signature = inferred.out.substr(inferred.out.find("main_f :"));
    with_constraints += signature.find("=>") != std::string::npos ? 1 : 0;
    const Outcome checked = run(signature + program, {"--types"});
    ASSERT_EQ(checked.out, inferred.out) << signature << program << checked.err;
  }
  EXPECT_GT(with_constraints, 10);
}

TEST(Hm, ShowGivesWhatRunningPrints) {
  for (unsigned seed = 0; seed < 60; ++seed) {
    std::string program = generated(seed, "main");
    const Outcome shown = run(program);
    if (shown.status != 0) continue;
    std::string printed = run(program.erase(program.rfind("show (main_f"), 5)).out;
    ASSERT_FALSE(printed.empty()) << program;
    printed.pop_back();
    std::ostringstream literal;
    literal << std::quoted(printed) << "\n";
    ASSERT_EQ(shown.out, literal.str()) << program;
  }
}

TEST(Hm, PrintedProgramsParseBack) {
  for (unsigned seed = 0; seed < 30; ++seed) {
    const std::string program = generated(seed, "main");
    for (const char* stage : {"parse", "desugar"}) {
      const std::string printed = run(program, {"--stop-after", stage}).out;
      ASSERT_EQ(run_lmf({"-p", "hm-eval", "-"}, printed).out, run(program).out)
          << program << printed;
    }
  }
}

TEST(Hm, TheBackendsAgree) {
  std::string module;
  std::string all = "main = [\"\"";
  std::string checks = "#include <string_view>\n#include \"m.hpp\"\n";
  for (unsigned seed = 0; seed < 40; ++seed) {
    const std::string name = "p" + std::to_string(seed);
    const std::string program = generated(seed, name);
    const Outcome value = run(program);
    if (value.status != 0) continue;
    module += program;
    all += ", " + name;
    checks += "static_assert(std::string_view(m::" + name + "_t::value) == " + value.out + ");\n";
  }
  const Outcome native = run(module + all + "]", {}, "hm-llvm");
  if (native.err.find("built without") == std::string::npos) {
    EXPECT_EQ(native.out, run(module + all + "]").out) << native.err;
  }

  ASSERT_GT(std::ranges::count(checks, '\n'), 15);
  const Scratch scratch;
  const Outcome generated =
      run(module, {"--namespace", "m", "-o", scratch.path("m.hpp")}, "hm-templates");
  ASSERT_EQ(generated.status, 0) << generated.err;
  const Outcome compiled =
      run_program({"g++", "-std=c++17", "-fsyntax-only", "-Wfatal-errors",
                   "-ftemplate-backtrace-limit=1", scratch.write("m.cpp", checks)});
  EXPECT_EQ(compiled.status, 0) << compiled.err;
}

TEST(Hm, TheCppCompilerPrintsWhatEvalPrints) {
  std::string module;
  std::string all = "main = (0";
  for (unsigned seed = 100; seed < 160; ++seed) {
    const std::string name = "p" + std::to_string(seed);
    std::string program = generated(seed, name);
    if (run(program).status != 0) continue;
    module += program.erase(program.rfind("show (" + name + "_f"), 5);
    all += ", " + name;
  }
  ASSERT_GT(std::ranges::count(all, ','), 20);
  const Outcome expected = run(module + all + ")");
  ASSERT_EQ(expected.status, 0) << expected.err;
  for (const char* compiler : {"g++", "clang++-19"}) {
    setenv("CXX", compiler, 1);
    const Outcome outcome = run(module + all + ")", {}, "hm-cxx");
    EXPECT_EQ(outcome.out, expected.out) << compiler << outcome.err;
  }
  unsetenv("CXX");
}

TEST(Hm, CopyingEndsWhereEachCallDoublesTheTypes) {
  const Outcome outcome = run(R"(
grow : Eq a => Int -> a -> Bool
grow 0 x = x == x
grow n x = if n % 2 == 0 then grow (n - 1) [x] else grow (n - 1) (Full x)
main = grow 40 1
)");
  EXPECT_EQ(outcome.out, "True\n") << outcome.err;
}

TEST(Map, StaysBalanced) {
  const std::string source = read_file(project_path("runtime/std/map.nri"));
  // Without its `module` line, so that the tree can be looked into.
  const Outcome outcome = run_lmf({"-p", "hm-eval", "-"}, source.substr(source.find("import")) + R"(
is_sound MapLeaf = True
is_sound (MapBranch h a _ _ b) = is_sound a && is_sound b && h > height a && h > height b
  && 2 * h - height a - height b <= 3
step (m, sound) n = (next, sound && is_sound next)
  where next = if n % 3 == 0 then delete (n * n % 211) m else insert (n * 37 % 211) n m
main = case foldl step (to_map (zip (range 0 99) (range 0 99)), True) (range 0 600) of | (_, sound) -> sound
)");
  EXPECT_EQ(outcome.out, "True\n") << outcome.err;
}

}  // namespace
}  // namespace lmf::testing
