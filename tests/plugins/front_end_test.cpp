// Plugins that add to the language: the examples, and those that are only here.
#include <gmock/gmock.h>

#include "harness.hpp"

namespace lmf::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;
using Words = std::vector<std::string>;

constexpr const char* gradual = EXAMPLES "libgradual.so";
constexpr const char* comprehensions = EXAMPLES "libcomprehensions.so";
constexpr const char* constructs = PLUGINS "libconstructs.so";
constexpr const char* released = PLUGINS "libreleased.so";

Outcome run(const char* plugin, const std::string& pipeline, const std::string& source,
            Words more = {}) {
  more.insert(more.end(), {"--plugin", plugin, "--verify-each", "-p", pipeline, "-"});
  return run_lmf(more, source);
}

/// What it prints, or else what it reports.
std::string value(const char* plugin, const std::string& pipeline, const std::string& term,
                  Words more = {}) {
  more.insert(more.end(), {"-e", term});
  const Outcome outcome = run(plugin, pipeline, "", more);
  return outcome.out + outcome.err;
}

/// Whether g++ finds that the export `main` of `source` is `expected`.
bool compiles_to(const char* plugin, const std::string& pipeline, const std::string& source,
                 int expected) {
  const Scratch scratch;
  run(plugin, pipeline, source,
      {"--backend", "templates", "--namespace", "m", "-o", scratch.path("m.hpp")});
  const std::string use =
      "#include \"m.hpp\"\nstatic_assert(m::answer_v == " + std::to_string(expected) + ");";
  return run_program({"g++", "-std=c++17", "-fsyntax-only", scratch.write("use.cpp", use)})
             .status == 0;
}

TEST(Gradual, CastsKeepTheValue) {
  const std::pair<const char*, const char*> cases[] = {
      {"(\\(x : ?) -> x + 1) 41", "42"},
      {"(41 : ?)", "41"},
      {"((\\f -> f 20) : ?) (\\(n : Int) -> n + 1) * 2", "42"},
      {"((([1, 2], True) : ?) : ([Int], Bool))", "([1, 2], True)"},
      {"([1, (True, \"a\"), [2]] : [?])", "[1, (True, \"a\"), [2]]"},
      {"let size n = if n == 0 then 0 else 1 + size (n - 1) in size 5", "5"},
      {"case ((1, [2]) : ?) of | (True, _) -> 0 | (a, b :: _) -> a + b | _ -> 9", "3"},
      {"case (5 : ?) of | (n : Int) -> n", "5"},
      {"(\\x -> x x) (\\y -> 7)", "7"},
      {"(1 :: ([2] : ?) : [Int])", "[1, 2]"}};
  for (const auto& [term, expected] : cases) {
    for (const Words& way : {Words{}, {"--strategy", "strict"}, {"--backend", "llvm"}})
      EXPECT_EQ(value(gradual, "gradual-eval", term, way), expected + std::string("\n")) << term;
  }
}

TEST(Gradual, ACastFailsAtItsPlaceWhenItRuns) {
  const Outcome outcome = run(gradual, "gradual-eval", "f (x : ?) = 1 + x\nmain = f True");
  EXPECT_EQ(outcome.status, 3);
  EXPECT_THAT(outcome.err, AllOf(HasSubstr("<stdin>:1:17: error"), HasSubstr("`Int`")));
  EXPECT_THAT(value(gradual, "gradual-eval", "((\\(b : Bool) -> b) : ?) 1"),
              HasSubstr("a cast has failed"));
  EXPECT_EQ(value(gradual, "gradual-eval", "(\\(unused : Int) -> 1) (True : ?)"), "1\n");
}

TEST(Gradual, WhatIsWrittenIsCheckedBeforeItRuns) {
  const Outcome outcome =
      run(gradual, "gradual-eval", "f : ? -> Int\nf x = 1\nmain = (f : Int -> Bool)");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, HasSubstr("3:9: error: expected `Int -> Bool`, found `? -> Int`"));
  EXPECT_EQ(run(gradual, "gradual-eval", "f x (n : Int) = [(x, n)]", {"--types"}).out,
            "f : ? -> Int -> [(?, Int)]\n");
}

TEST(Gradual, WorksWithTheLibraryTheReplAndTemplates) {
  const std::string source =
      "import std.list\nanswer : Int\nanswer = sum (map (\\x -> x * 2) [1, 20])";
  EXPECT_EQ(run(gradual, "gradual-eval", source).out, "42\n");
  EXPECT_TRUE(compiles_to(gradual, "gradual-eval", source, 42));
  EXPECT_EQ(run_lmf({"--plugin", gradual, "-p", "gradual-eval", "repl"},
                    "id x = x\nid 1\n:type id 1\n:jit id True\n")
                .out,
            "id : ? -> ?\n1\n?\nTrue\n");
}

TEST(Gradual, OtherSystemsNameItsConstructAndItsPipeline) {
  for (const char* pipeline : {"hm-eval", "stlc-eval", "dependent-eval"}) {
    EXPECT_THAT(value(gradual, pipeline, "(1 : ?)"),
                AllOf(HasSubstr("<expr>:1:6: error"), HasSubstr("has no rule for the type `?`"),
                      HasSubstr("`--pipeline gradual-eval`")));
  }
}

TEST(Comprehensions, WorkUnderEveryTypeSystem) {
  const std::pair<const char*, const char*> cases[] = {
      {"[x * x for x in [1, 2, 3] if x > 1]", "[4, 9]"},
      {"[(x, y) for x in [1, 2] if x > 0 for y in [x, 5] if y /= 2]", "[(1, 1), (1, 5), (2, 5)]"},
      {"[n for (n, True) in [(1, True), (2, False)]]", "[1]"},
      {"[[x + y for y in [1, 2]] for x in [10, 20]]", "[[11, 12], [21, 22]]"}};
  for (const std::string system :
       {"hm", "stlc", "systemf", "subtyping", "algebraic", "dependent", "gradual"}) {
    for (const auto& [term, expected] : cases) {
      EXPECT_EQ(value(comprehensions, system + "-eval", term, {"--plugin", gradual}),
                expected + std::string("\n"))
          << system << ": " << term;
    }
  }
}

TEST(Comprehensions, WorkOnEveryBackendAndTakeNoName) {
  const std::string source =
      "import std.list\nfor = 3\nanswer = sum [x * (for) for x in range 0 5 if x % 2 == 0]";
  EXPECT_EQ(run(comprehensions, "comprehensions-eval", source).out, "18\n");
  EXPECT_EQ(run(comprehensions, "comprehensions-eval", source, {"--backend", "llvm"}).out, "18\n");
  EXPECT_TRUE(compiles_to(comprehensions, "comprehensions-eval", source, 18));
}

TEST(Comprehensions, HaveLocatedErrors) {
  const auto error = [](const char* term) {
    return value(comprehensions, "comprehensions-eval", term);
  };
  EXPECT_THAT(error("[x for x in 3]"), HasSubstr("1:13: error: expected `[a]`, found `Int`"));
  EXPECT_THAT(error("[x for x in [1] if x]"), HasSubstr("error: expected"));
  EXPECT_THAT(error("[y for x in [1]]"), HasSubstr("1:2: error: unknown name `y`"));
  EXPECT_THAT(error("[x for x [1]]"), HasSubstr("1:10: error: expected `in`"));
}

TEST(Constructs, OfEachSortAreParsedPrintedAndRewritten) {
  const std::string source =
      "enum north east south;\n"
      "turn : Int & Bool & () -> (Int & Int) & Int;\n"
      "turn ($a, b, _) = ((unless b then north otherwise south, 1), 2);\n"
      "turn (n, _, _) = ((n mod 4 mod 3 + east, 1), 2);\n"
      "main = [turn (97, True, ()) for maybe in [1]];\n";
  const Words both{"--plugin", comprehensions};
  EXPECT_THAT(run(constructs, "hm-eval", source, both).err,
              HasSubstr("error: expected `(Int, (Bool, ()))`"));
  const std::string fixed =
      "enum north east south;\nturn : Int & Bool -> Int;\n"
      "turn ($a, b) = unless b then north otherwise south;\n"
      "turn (n, _) = n mod 4 mod 3 + east;\n"
      "main = [turn (n, True) for n in [97, 6]];\n";
  EXPECT_EQ(run(constructs, "hm-eval", fixed, both).out, "[2, 3]\n");
  for (const std::string& each : {source, fixed})
    EXPECT_EQ(
        run(constructs, "hm-eval", each, {"--plugin", comprehensions, "--stop-after", "parse"}).out,
        each);
}

TEST(Constructs, ThatNothingHandlesAreReportedAtTheirPlace) {
  const std::pair<const char*, const char*> cases[] = {{"main = any x holds x", "quantifiers"},
                                                       {"main * = 1", "wildcards"},
                                                       {"axiom\nmain = 1", "axioms"}};
  const Scratch scratch;
  const std::string unchecked =
      scratch.write("p.yaml", "stages: [parse, desugar, fixify, trusting, lower]");
  for (const auto& [source, name] : cases) {
    for (const char* pipeline : {"hm-eval", "dependent-eval"}) {
      EXPECT_THAT(
          run(constructs, pipeline, source).err,
          AllOf(::testing::StartsWith("<stdin>:1:"),
                HasSubstr(std::string("has no rule for ") + name), Not(HasSubstr("unknown name"))));
    }
    EXPECT_THAT(
        run_lmf({"--plugin", constructs, "--plugin", released, "-p", unchecked, "-"}, source).err,
        HasSubstr(std::string("`lower` has no translation for ") + name));
  }
  EXPECT_THAT(run(constructs, "hm-eval", "main = (any x holds x, x)").err,
              HasSubstr("1:24: error: unknown name `x`"));
}

TEST(Backends, OfPluginsGetFlagsAndReplCommands) {
  EXPECT_EQ(
      run(constructs, "hm-eval", "a = 1\nb = 2", {"--backend", "census", "--unit", " of them"}).out,
      "2 of them\n");
  EXPECT_THAT(run_lmf({"--plugin", constructs, "--help"}).out, HasSubstr("--unit TEXT"));
  EXPECT_EQ(run_lmf({"--plugin", constructs, "repl"}, "a = 1\n:census\n").out, "a : Int\n1\n");
}

TEST(Syntaxes, OfPluginsWorkWithTermsAndTheRepl) {
  const std::string pipeline = EXAMPLES "postfix.yaml";
  const std::string file = project_path("examples/plugins/postfix.rpn");
  EXPECT_EQ(run_lmf({"-p", pipeline, file, "-e", "6 7 *"}).out, "42\n");
  EXPECT_EQ(run_lmf({"-p", pipeline, "repl", file}, "1 2 +\n:type 1\n:jit 2 2 *\n").out,
            "35\n3\nInt\n4\n");
}

TEST(ReleasedPlugins, KeepWorking) {
  const Scratch scratch;
  const std::string marks = scratch.write("a.tally", "|||");
  EXPECT_EQ(run_lmf({"--plugin", released, "--verify-each", marks}).out, "it is <3 & aye>.\n");
  EXPECT_EQ(run_lmf({"--plugin", released, marks, "-e", "||"}).out, "it is <2 & aye>.\n");
  run_lmf({"--plugin", released, marks, "-p", "hm-llvm", "--emit", "exe", "-o", scratch.path("a")});
  EXPECT_EQ(run_program({scratch.path("a")}).out, "it is <3 & aye>.\n");

  const std::string pipeline = scratch.write(
      "p.yaml", "stages: [parse, count-parameters, desugar, fixify, trusting, lower, eval]");
  const Outcome outcome = run(released, pipeline, "f 0 y = y\nf x y = x\nmain = f 0 z where z = 4");
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_EQ(outcome.out, "f/2\nmain/0\n4\n");
}

}  // namespace
}  // namespace lmf::testing
