// Seeded programs that are made with no regard to types, so that the checker has to judge them.
#include <absl/strings/str_cat.h>
#include <gmock/gmock.h>

#include <algorithm>

#include "generators.hpp"
#include "harness.hpp"

namespace lmf::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

using generators::Random;

const std::string prelude = generators::prelude_for_untyped().text();

std::string function(Random& random) { return generators::generate_untyped(random).text(); }
std::string call(Random& random) { return generators::generate_untyped_call(random).text(); }

Outcome run(const std::string& program, std::vector<std::string> options = {},
            const std::string& pipeline = "algebraic-eval") {
  options.insert(options.end(), {"--verify-each", "-p", pipeline, "-"});
  return run_lmf(options, prelude + program);
}

/// `hm` puts the fields of a record in order, so only the characters can be compared.
std::string sorted(std::string text) {
  std::ranges::sort(text);
  return text;
}

unsigned seeds(unsigned usual) {
  const char* asked = std::getenv("LMF_SEEDS");
  return asked ? std::stoul(asked) : usual;
}

TEST(Algebraic, AnAcceptedProgramNeverGoesWrong) {
  int accepted = 0;
  int rejected = 0;
  for (unsigned seed = 0; seed < seeds(600); ++seed) {
    Random random(seed);
    std::string program = function(random);
    program += call(random);
    const Outcome outcome = run(program, {"--strategy", "strict"});
    ++(outcome.status == 1 ? rejected : accepted);
    // A match may fail where it was warned of.
    if (outcome.status == 3 && outcome.err.find("warning: no pattern") != std::string::npos) {
      ASSERT_THAT(outcome.err, HasSubstr("error: no pattern matches")) << program;
    } else {
      ASSERT_LE(outcome.status, 1) << program << outcome.err;
    }
  }
  EXPECT_GT(accepted, 150);
  EXPECT_GT(rejected, 150);
}

TEST(Algebraic, AcceptsWhatHmDoesAndGivesTheSameValue) {
  int accepted = 0;
  for (unsigned seed = 0; seed < seeds(600); ++seed) {
    Random random(seed);
    std::string program = function(random);
    const Outcome inferred = run(program, {"--types"}, "hm-eval");
    if (inferred.status != 0) continue;
    ++accepted;
    const Outcome with_signature = run(inferred.out + program, {"--check"});
    ASSERT_EQ(with_signature.status, 0) << inferred.out << program << with_signature.err;
    program += call(random);
    const Outcome expected = run(program, {}, "hm-eval");
    if (expected.status != 0) continue;
    const Outcome outcome = run(program);
    ASSERT_EQ(sorted(outcome.out), sorted(expected.out)) << program << outcome.err;
  }
  EXPECT_GT(accepted, 150);
}

TEST(Algebraic, AnInferredTypeIsAcceptedAsASignature) {
  int with_constructs = 0;
  for (unsigned seed = 0; seed < seeds(600); ++seed) {
    Random random(seed);
    const std::string program = function(random);
    const Outcome inferred = run(program, {"--types"});
    if (inferred.status != 0) continue;
    with_constructs += inferred.out.find_first_of("&|") != std::string::npos ? 1 : 0;
    const Outcome checked = run(inferred.out + program, {"--types"});
    EXPECT_EQ(checked.out, inferred.out) << inferred.out << program << checked.err;
  }
  EXPECT_GT(with_constructs, 100);
}

TEST(Algebraic, ExplainsEveryProgram) {
  const Scratch scratch;
  for (unsigned seed = 0; seed < seeds(40); ++seed) {
    Random random(seed);
    const std::string program = function(random);
    const int status = run(program, {"--check"}).status;
    const Outcome outcome = run_lmf({"explain", "-p", "algebraic-eval", "-o", scratch.path("page"),
                                     scratch.write("a.nri", prelude + program)});
    ASSERT_EQ(outcome.status, status) << program << outcome.err;
    ASSERT_THAT(read_file(scratch.path("page")), HasSubstr("\"judgment\":")) << program;
  }
}

TEST(Algebraic, TheBackendsAgree) {
  std::string module;
  std::string all = "main = [0";
  std::string checks = "#include \"m.hpp\"\n";
  for (unsigned seed = 0; seed < 120; ++seed) {
    Random random(seed);
    std::string program = function(random);
    program += call(random);
    const Outcome value = run(program);
    if (value.status != 0 || !value.err.empty()) continue;
    const std::string name = "p" + std::to_string(seed);
    std::ranges::replace(program, '\n', ';');
    program.pop_back();
    absl::StrAppend(&module, name, " = let ", program, " in main\n");
    absl::StrAppend(&all, ", ", name);
    // C++ can be given the printed value only as a program, so the two are compared there.
    if (value.out.find("<function>") != std::string::npos) continue;
    absl::StrAppend(&module, name, "_printed = (", value.out, " : Top)\n");
    absl::StrAppend(&module, name, "_run = (", name, " : Top)\n");
    absl::StrAppend(&checks, "static_assert(std::is_same_v<m::", name, "_run_t, m::", name,
                    "_printed_t>);\n");
  }
  const Outcome native = run(module + all + "]", {}, "algebraic-llvm");
  if (native.err.find("built without") == std::string::npos) {
    EXPECT_EQ(native.status, 0) << native.err;
    EXPECT_EQ(native.out, run(module + all + "]").out);
  }

  ASSERT_GT(std::ranges::count(checks, '\n'), 15);
  const Scratch scratch;
  const Outcome generated =
      run(module, {"--namespace", "m", "-o", scratch.path("m.hpp")}, "algebraic-templates");
  ASSERT_EQ(generated.status, 0) << generated.err;
  const Outcome compiled =
      run_program({"g++", "-std=c++17", "-fsyntax-only", "-Wfatal-errors",
                   "-ftemplate-backtrace-limit=1", scratch.write("m.cpp", checks)});
  EXPECT_EQ(compiled.status, 0) << compiled.err;
}

/// `count` lines, in which `$` is the line's number and `@` the one before.
std::string lines(const std::string& line, int count) {
  std::string text;
  for (int i = 1; i <= count; ++i) {
    for (const char c : line)
      text += c == '$' ? std::to_string(i) : c == '@' ? std::to_string(i - 1) : std::string(1, c);
  }
  return text;
}

// Quadratic work on any of these would pass the limit.
TEST(Algebraic, LongChainsStayWithinTheLimitOnWork) {
  constexpr int count = 5000;
  const std::string last = std::to_string(count);
  for (const std::string& program :
       {"f0 g xs = []\n" +
            lines("f$ g xs = case xs of | [] -> [] | x :: r -> g x :: f@ g r\n", count),
        "f0 n a = f" + last + " n a\n" +
            lines("f$ n a = if n == 0 then a else f@ (n - 1) a\n", count),
        "all = " + lines("{x = $} :: ", count) + "[]",
        "f v = case v of" + lines(" | #a$ n -> n", count) + "\nmain = f (#a1 1)"}) {
    const Outcome outcome = run(program, {"--check"});
    EXPECT_EQ(outcome.status, 0) << outcome.err.substr(0, 200);
  }
}

TEST(Algebraic, ATypeThatExplodesIsRefused) {
  const Outcome outcome = run("p0 x = (x, x)\n" + lines("p$ x = p@ (p@ x)\n", 40));
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, HasSubstr("error: the types here are too large to check"));
  EXPECT_THAT(outcome.err, Not(HasSubstr("p40")));
}

}  // namespace
}  // namespace lmf::testing
