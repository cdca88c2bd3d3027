// Input that is long, deep, unfinished or oddly spaced, through the whole front end.
#include <gtest/gtest.h>

#include <sstream>

#include "harness.hpp"
#include "lmf/builtins.hpp"
#include "lmf/parse/parser.hpp"
#include "lmf/registry.hpp"

namespace lmf::testing {
namespace {

/// `text` once for each number from 1 to `count`, which replaces `$`; the one before replaces `?`.
std::string repeat(std::string_view text, std::size_t count) {
  std::string all;
  for (std::size_t i = 1; i <= count; ++i) {
    for (const char c : text) {
      c == '$' || c == '?' ? all.append(std::to_string(c == '$' ? i : i - 1)) : all.append(1, c);
    }
  }
  return all;
}

/// Runs `program` without the optimizers.
Outcome run(const std::string& program, const std::string& system = "hm",
            const std::string& syntax = "nri") {
  const Scratch scratch;
  const std::string stages =
      "stages: [parse: {syntax: " + syntax + "}, desugar, fixify, " + system + ", lower, eval]";
  return run_lmf({"-p", scratch.write("plain.yaml", stages), "-"}, program);
}

void expect_value(const std::string& program, const std::string& value) {
  for (const char* system : {"hm", "subtyping"}) {
    const Outcome outcome = run(program, system);
    EXPECT_EQ(outcome.out, value + "\n") << system << ": " << outcome.err.substr(0, 200);
  }
}

constexpr std::size_t many = 100'000;
constexpr std::size_t deep = 10'000;

TEST(Long, Operands) {
  expect_value("main = 0" + repeat(" + 1", many), "100000");
  expect_value("main = " + repeat("True && ", many) + "False", "False");
}

TEST(Long, Elements) {
  const std::string count = "n : [Int] -> Int\nn [] = 0\nn (_ :: t) = 1 + n t\n";
  expect_value(count + "main = n [0" + repeat(", $", many) + "]", "100001");
  expect_value(count + "main = n (" + repeat("$ :: ", many) + "[])", "100000");
}

TEST(Long, Bindings) {
  expect_value("main = let x0 = 0" + repeat(" in let x$ = x? + 1", many) + " in x100000", "100000");
  expect_value("main = x100000 where" + repeat("\n  x$ = x? + 1", many) + "\n  x0 = 0", "100000");
}

TEST(Long, Definitions) {
  expect_value(repeat("x$ = x? + 1\n", many) + "x0 = 0\nmain = x100000", "100000");
}

TEST(Long, Alternatives) {
  expect_value("f : Int -> Int\n" + repeat("f $ = ?\n", many) + "f _ = 0\nmain = f 99999", "99998");
  expect_value("x = 7\nmain = " + repeat("if x == $ then ? else ", many) + "0", "6");
}

TEST(Long, Labels) {
  const std::string variants = "all = [#a0 0" + repeat(", #a$ $", many) + "]\n";
  EXPECT_EQ(run(variants + "main = case all of | #a0 n :: _ -> n + 1 | _ -> 0", "subtyping").out,
            "1\n");
  const std::string fields = "{x0 = 0" + repeat(", x$ = $", deep) + "}";
  EXPECT_EQ(run("main = case " + fields + " of | " + fields + " -> 1 | _ -> 0", "stlc").out, "1\n");
}

TEST(Deep, NestingWithinTheLimit) {
  expect_value("main = " + repeat("(1 + ", deep) + "0" + repeat(")", deep), "10000");
  const std::string lists = repeat("[", deep) + "1" + repeat("]", deep);
  expect_value("main = " + lists, lists);
  EXPECT_EQ(run("data Box a = Box a\nf x = " + repeat("Box (", deep) + "x" + repeat(")", deep) +
                "\nmain = 1")
                .out,
            "1\n");
}

TEST(Deep, NestingBeyondTheLimitIsOneError) {
  const std::size_t count = parse::max_nesting + 1;
  for (const auto& [syntax, program] : {std::pair{"nri", "main = " + repeat("(", count)},
                                        {"nri", "main = " + repeat("!", count) + "True"},
                                        {"nri", "main : " + repeat("[", count)},
                                        {"nri", "f " + repeat("(", count + 1)},
                                        {"nri", "main = " + repeat("let x = ", count)},
                                        {"lambda", repeat("{", count)}}) {
    const Outcome outcome = run(program, "subtyping", syntax);
    EXPECT_EQ(outcome.status, 1);
    EXPECT_NE(outcome.err.find("nested more than 50000 levels"), std::string::npos)
        << program.substr(0, 20);
    EXPECT_EQ(outcome.err.find("error:"), outcome.err.rfind("error:"));
  }
}

TEST(Spacing, NonBreakingSpacesAndTabsAreSpaces) {
  expect_value("main\u00A0=\u202Flet\ta = 1\n\t\tb\u00A0=\u00A02\n\u00A0\u00A0in a + b", "3");
}

TEST(Printing, GivesAProgramThatPrintsAndRunsTheSame) {
  const Scratch scratch;
  for (const auto& [file, pipeline] : {std::pair{"tests/syntax/nri/layout.nri", "hm-eval"},
                                       {"tests/syntax/nri/norri.nri", "hm-eval"},
                                       {"tests/syntax/nri/operators.nri", "hm-eval"},
                                       {"tests/syntax/nri/precedence.nri", "hm-eval"},
                                       {"tests/syntax/nri/values.nri", "subtyping-eval"},
                                       {"tests/scope/shadowing.nri", "hm-eval"},
                                       {"examples/type-systems/systemf.nri", "systemf-eval"},
                                       {"tests/syntax/lambda/forms.lam", "lambda"},
                                       {"tests/syntax/lambda/paper.lam", "lambda"}}) {
    for (const char* stage : {"parse", "fixify"}) {
      const std::string printed =
          run_lmf({"-p", pipeline, "--stop-after", stage, project_path(file)}).out;
      const std::string copy = scratch.write("copy", printed);
      EXPECT_EQ(run_lmf({"-p", pipeline, "--stop-after", stage, copy}).out, printed) << file;
      const Outcome outcome = run_lmf({"-p", pipeline, copy});
      EXPECT_EQ(outcome.status, 0) << outcome.err;
      EXPECT_EQ(outcome.out, run_lmf({"-p", pipeline, project_path(file)}).out) << file;
    }
  }
}

bool ends_early(const std::string& syntax, const std::string& text) {
  Registry registry;
  register_builtins(registry);
  Context context;
  std::ostringstream out;
  Compilation compilation(context, registry, context.sources.add("input", text), out, out);
  registry.dialects.find(syntax)->parse(compilation, compilation.input);
  EXPECT_EQ(context.diagnostics.error_count(), 1U) << text;
  return context.diagnostics.error_count() > 0 &&
         context.diagnostics.all().front().input_ended_early;
}

TEST(UnfinishedInput, IsToldFromOtherSyntaxErrors) {
  for (const char* text :
       {"x = 1 +", "x =\n", "x = (1,\n", "x = let y = 1\n", "x = if True then 1", "x = case 1 of\n",
        "x : Int ->\n", "data T =", "x = 1 {- note", "x = y where\n"}) {
    EXPECT_TRUE(ends_early("nri", text)) << text;
  }
  for (const char* text : {"x = 1 + )", "x = \"open", "x = (1]"})
    EXPECT_FALSE(ends_early("nri", text)) << text;
  EXPECT_TRUE(ends_early("lambda", "succ 1"));
  EXPECT_FALSE(ends_early("lambda", "succ;"));
}

}  // namespace
}  // namespace lmf::testing
