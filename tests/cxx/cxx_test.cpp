#include <gmock/gmock.h>

#include <csignal>
#include <cstdlib>
#include <filesystem>

#include "harness.hpp"

namespace lmf::testing {
namespace {

namespace fs = std::filesystem;
using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::StartsWith;
using Words = std::vector<std::string>;

/// Each test has a `TMPDIR` of its own, and must leave it empty.
class Cxx : public ::testing::Test {
 protected:
  void SetUp() override {
    fs::create_directory(scratch.path("tmp"));
    setenv("TMPDIR", scratch.path("tmp").c_str(), 1);
    unsetenv("CXX");
  }
  void TearDown() override {
    EXPECT_TRUE(fs::is_empty(scratch.path("tmp")));
    setenv("TMPDIR", fs::path(scratch.path()).parent_path().parent_path().c_str(), 1);
  }

  static Outcome run(const std::string& term, Words more = {}, const char* pipeline = "hm-cxx") {
    more.insert(more.end(), {"--verify-each", "-p", pipeline, "--expr=" + term,
                             project_path("tests/cxx/values.nri")});
    return run_lmf(more);
  }

  /// Makes `CXX` a script.
  void stand_in(const std::string& commands) const {
    const std::string path = scratch.write("compiler", "#!/bin/sh\n" + commands + "\n");
    fs::permissions(path, fs::perms::owner_all);
    setenv("CXX", path.c_str(), 1);
  }

  Scratch scratch;
};

class WithCompiler : public Cxx, public ::testing::WithParamInterface<const char*> {
 protected:
  void SetUp() override {
    Cxx::SetUp();
    setenv("CXX", GetParam(), 1);
  }

  static void expect_as_eval(const std::string& term, int status, const Words& more = {}) {
    const Outcome expected = run(term, more, "hm-eval");
    const Outcome outcome = run(term, more);
    ASSERT_EQ(expected.status, status) << term << "\n" << expected.err;
    EXPECT_EQ(outcome.status, status) << term;
    EXPECT_EQ(outcome.out, expected.out) << term;
    EXPECT_EQ(outcome.err, expected.err) << term;
  }
};
INSTANTIATE_TEST_SUITE_P(Cxx, WithCompiler,
                         ::testing::Values("g++", "clang++-19", "clang++-14 -std=c++17"));

TEST_P(WithCompiler, PrintsValuesAsEvalDoes) {
  for (const char* term :
       {"main", "6 * 7", "True", "word (-1)", "\"\"", "()", "length", "long 500"})
    expect_as_eval(term, 0);
  expect_as_eval("main", 0, {"--strategy", "strict"});
}

TEST_P(WithCompiler, ReportsFailuresAsEvalDoes) {
  for (const char* term :
       {"positive 0", "[positive 0 + 1]", "complain \"it\"", "square 4294967296", "1 / length []",
        "head []", "blame 1", "(error \"f\" : Int -> Int)", "Then 1 (error \"later\")"}) {
    expect_as_eval(term, 3);
  }
  EXPECT_THAT(run("case [1] of | [] -> 0").err, HasSubstr("error: no pattern matches this value"));
  EXPECT_THAT(run("let x = x + 1 in x").err, HasSubstr("error: this value depends on itself"));
  EXPECT_THAT(run("error_with (show (range 1 3)) [`int`]").err,
              StartsWith("<expr>:1:1: error: [1, 2]: [`int`]\n"));
}

TEST_P(WithCompiler, ShowsTypesInBackticks) {
  EXPECT_EQ(run("(Just `void`, [`const int`], (`std::vector` : Template))").out,
            "(Just `void`, [`const int`], `std::vector`)\n");
  // It stays a type, though it is how C++ holds a list.
  EXPECT_EQ(run("`lmf::list<int>`").out, "`lmf::list<int>`\n");
}

TEST_P(WithCompiler, PlacesItsOwnErrors) {
  const std::string source = scratch.write("a.nri", "\ninner t = `typename $t::inner`\n");
  const Outcome quoted = run_lmf({"-p", "hm-cxx", "-e", "inner `int`", source});
  EXPECT_EQ(quoted.status, 1);
  EXPECT_THAT(quoted.err, AllOf(HasSubstr("a.nri:2:11: error: "), HasSubstr("'int'")));

  const std::string header = scratch.write("broken.hpp", "\nint x = missing;\n");
  EXPECT_THAT(run("1", {"--include", header}).err,
              AllOf(HasSubstr("broken.hpp:2:9: "), HasSubstr("'missing'")));
  const Outcome absent = run("1", {"--include", "absent.hpp"});
  EXPECT_EQ(absent.status, 1);
  EXPECT_THAT(absent.err, HasSubstr("absent.hpp"));
}

TEST_P(WithCompiler, SeesTheUsersHeadersAndLinksNothing) {
  scratch.write("beside.hpp", "namespace acme::class_ { struct Near { char bytes[3]; }; }\n");
  const std::string first = scratch.write("a b.hpp", "int elsewhere();\nint x = elsewhere();\n");
  const std::string second = scratch.write("b.hpp", "#define token 5\nstruct Far;\n");
  const std::string source = scratch.write("a.nri", R"(module acme.class
include "beside.hpp"
main = ((`sizeof(Near) + token + sizeof(x)` : Int), `Far`)
)");
  const Outcome outcome = run_lmf(
      {"-p", "hm-cxx", "--include", first, "--include", second, "--include", "<map>", source});
  EXPECT_EQ(outcome.out, "(12, `Far`)\n") << outcome.err;
}

TEST_F(Cxx, CutsEndlessDataShort) {
  EXPECT_EQ(run("from 1", {"--set", "export-entries.max-lazy=2"}).out, "Then 1 (Then 2 ...)\n");
}

TEST_F(Cxx, SaysThatAProgramDoesNotEnd) {
  setenv("CXX", "g++ -DLMF_MAX_STEPS=64", 1);
  const Outcome outcome = run("let spin t = spin `$t*` in (spin `int` : Type)");
  EXPECT_EQ(outcome.status, 3);
  EXPECT_THAT(outcome.err, StartsWith("<expr>:1:1: error: this does not seem to end"));
}

TEST_F(Cxx, AnswersForACrossCompilersTarget) {
  setenv("CXX", "arm-none-eabi-g++", 1);
  EXPECT_EQ(run("((`sizeof(void*)` : Int), -4294967296)").out, "(4, -4294967296)\n");
}

TEST_F(Cxx, ServesOtherFrontEnds) {
  const Outcome several = run_lmf({"-p", "lambda", "--backend", "cxx", "-"}, "succ 1; true;");
  EXPECT_EQ(several.out, run_lmf({"-p", "lambda", "-"}, "succ 1; true;").out) << several.err;
  const Outcome effects = run_lmf({"-p", "simpl", "--backend", "cxx", "-"}, "!(ref 1)");
  EXPECT_THAT(effects.err, AllOf(StartsWith("<stdin>:1:"), HasSubstr("no mutable references")));
  EXPECT_THAT(run_lmf({"-p", "hm-cxx", "-"}).err, HasSubstr("there is nothing to run"));
}

TEST_F(Cxx, ReportsACompilerThatGivesNoVerdict) {
  const auto expect = [](int status, const char* message, const Words& more = {}) {
    const Outcome outcome = run("1", more);
    EXPECT_EQ(outcome.status, status) << message;
    EXPECT_THAT(outcome.err, HasSubstr(message));
  };
  expect(2, "an `#include` cannot name `a\"b`", {"--include", "a\"b"});
  expect(2, "no stage that takes `step`", {"--step"});
  expect(3, "needs more memory than 1K", {"--set", "cxx.max-memory=1K"});
  setenv("CXX", "g++ --no-such-flag", 1);
  expect(2, "--no-such-flag");
  // A shell would take this for two commands.
  setenv("CXX", "true;g++", 1);
  expect(2, "cannot run `true;g++`: No such file");
  setenv("CXX", "true", 1);
  expect(2, "`true` wrote no object file");
  stand_in("echo no licence; exit 1");
  expect(2, "it says: no licence");
  stand_in("kill -KILL $$");
  expect(2, "was ended by a signal: Killed");
  stand_in("sleep 60");
  expect(3, "did not finish in 1 second", {"--set", "cxx.timeout=1"});
  setenv("TMPDIR", scratch.path("absent").c_str(), 1);
  expect(2, "cannot make a temporary folder");
}

TEST_F(Cxx, ASignalEndsTheCompilerAndThenLmf) {
  const std::string source = scratch.write("a.nri", "main = 1");
  for (const int signal : {SIGINT, SIGTERM}) {
    stand_in("echo $$ >" + scratch.path("pid") + "; kill -" + std::to_string(signal) +
             " $PPID; exec sleep 60");
    EXPECT_EQ(run_program({"env", "--default-signal", LMF, "-p", "hm-cxx", source}).status,
              128 + signal);
    EXPECT_NE(kill(std::stoi(read_file(scratch.path("pid"))), 0), 0);
  }
}

TEST_F(Cxx, CtrlCLeavesTheReplRunning) {
  stand_in("kill -INT $PPID; exec sleep 60");
  const auto earlier = std::signal(SIGINT, SIG_DFL);
  const Outcome outcome = run_lmf({"repl"}, "x = 2\n`int`\nx\n");
  (void)std::signal(SIGINT, earlier);
  EXPECT_EQ(outcome.out, "x : Int\n2\n");
  EXPECT_EQ(outcome.err, "lmf: error: interrupted\n");
}

TEST_F(Cxx, TheReplCompilesTermsThatTouchCpp) {
  const std::string header = scratch.write("point.hpp", "struct Point { int x, y; };\n");
  const Outcome outcome = run_lmf({"repl", "--include", header}, R"(import std.type
bytes t = if is_void t then error "no size" else size_of t
inner `$l<$t, $_...>` = t
bytes (inner `std::vector<Point>`)
unique [`Point`, `int`, `Point`]
bytes `void`
:cxx 1 + 1
)");
  EXPECT_EQ(outcome.out, "bytes : Type -> Int\ninner : Type -> Type\n8\n[`Point`, `int`]\n2\n");
  EXPECT_THAT(outcome.err, HasSubstr("<input>:1:29: error: no size\n 1 | bytes t = "));
}

TEST_F(Cxx, TheReplKeepsOtherTermsInTheEvaluator) {
  setenv("CXX", "absent", 1);
  const Outcome outcome =
      run_lmf({"repl"}, "import std.type\nt = `int`\n1 + 1\nsize_of t\n:eval size_of t\n");
  EXPECT_EQ(outcome.out, "t : Type\n2\n");
  EXPECT_THAT(outcome.err, AllOf(StartsWith("lmf: error: cannot run `absent`"),
                                 HasSubstr("only a C++ compiler can evaluate")));
  EXPECT_EQ(run_lmf({"repl", "--set", "cxx.timeout=soon"}).status, 2);
}

}  // namespace
}  // namespace lmf::testing
