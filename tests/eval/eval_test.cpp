#include <gtest/gtest.h>

#include <sstream>
#include <thread>

#include "harness.hpp"
#include "lmf/builtins.hpp"
#include "lmf/pass_manager.hpp"
#include "lmf/syntax/tree.hpp"

namespace lmf::testing {
namespace {

/// The evaluator as a program that embeds lmf would use it.
class Embedded : public ::testing::Test {
 protected:
  Embedded() { register_builtins(registry); }

  /// What the program prints, or else its first error.
  std::string run(const std::string& source, const char* strategy = "lazy") {
    Pipeline pipeline = *load_pipeline(project_path("tests/eval/plain.yaml"), registry, context);
    pipeline.set("lower", "strategy", strategy, context.diagnostics);
    pipeline.set("parse", "syntax", syntax, context.diagnostics);
    pipeline.set("eval", "gc-stress", "true", context.diagnostics);
    std::ostringstream out;
    Compilation compilation(context, registry, context.sources.add("test", source), out, out);
    if (PassManager(pipeline).run(compilation)) return out.str();
    EXPECT_EQ(context.diagnostics.fault(), Fault::Runtime);
    std::string message = context.diagnostics.all().front().message;
    context.diagnostics.clear();
    return message;
  }

  /// Makes SimPL print its results as source, functions too.
  void print_results_as_source() {
    Dialect dialect = *registry.dialects.find("simpl");
    dialect.name = syntax = "echo";
    dialect.print_result = [this, print = dialect.print](const auto&, const syntax::Node& value) {
      syntax::Program program(context);
      program.declarations = {program.make<syntax::Command>({}, const_cast<syntax::Node*>(&value))};
      return print(program);
    };
    registry.dialects.add(dialect);
  }

  Registry registry;
  Context context;
  std::string syntax = "nri";
};

using Arguments = std::span<const NativeFunction::Value>;

TEST_F(Embedded, PrimitivesGiveAssumedNamesAMeaning) {
  registry.natives.add({"largest", 0, [](Arguments) { return INT64_MAX; }});
  registry.natives.add({"label", 3, [](Arguments given) {
                          return std::get<std::string>(given[0]) +
                                 std::to_string(std::get<std::int64_t>(given[1])) +
                                 (std::get<bool>(given[2]) ? "!" : "?");
                        }});
  const std::string source =
      "assume largest : Int\nassume label : String -> Int -> Bool -> String\n"
      "main = let f = label (\"n\" ++ \"=\") in [f (largest - 1) True, f 2 (1 > 2)]";
  EXPECT_EQ(run(source), "[\"n=9223372036854775806!\", \"n=2?\"]\n");
  EXPECT_EQ(run(source, "strict"), "[\"n=9223372036854775806!\", \"n=2?\"]\n");
}

TEST_F(Embedded, APrimitiveMayFail) {
  registry.natives.add(
      {"odd", 1, [](Arguments) -> bool { throw std::runtime_error("not today"); }});
  EXPECT_EQ(run("assume odd : Int -> Bool\nmain = odd 1"), "`odd` failed: not today");
  EXPECT_EQ(run("assume odd : [Int] -> Bool\nmain = odd []"),
            "`odd` failed: it takes only integers, Booleans and strings");
}

TEST_F(Embedded, AnInterruptStopsLoopsAndRecursionAndLeavesTheContextUsable) {
  registry.natives.add({"interrupt", 0, [&](Arguments) {
                          std::thread([&] { context.interrupted = true; }).join();
                          return true;
                        }});
  for (const char* endless : {"f n = f n", "f n = if n == 0 then 0 else f (n - 1) + f (n - 1)"}) {
    const std::string source = "assume interrupt : Bool\n" + std::string(endless);
    EXPECT_EQ(run(source + "\nmain = if interrupt then f 99 else 0"), "interrupted");
    context.interrupted = false;
  }
  EXPECT_EQ(run("main = 6 * 7"), "42\n");
}

TEST_F(Embedded, AFunctionReadsBackWithWhatItCaptured) {
  print_results_as_source();
  EXPECT_EQ(run("(fn x => fn y => x + y) (1 + 2)", "strict"), "fn y => 3 + y\n");
  EXPECT_EQ(run("let p = (1, true) in fn y => let z = p in z end end", "strict"),
            "fn y => let z = (1, true) in z end\n");
  EXPECT_EQ(run("let add = fn a => fn b => a + b in let f = add 1 in fn x => f (add x 2) end end",
                "strict"),
            "fn x => (fn b => 1 + b) ((fn a => fn b => a + b) x 2)\n");
  EXPECT_EQ(run("(fn k => rec f => fn n => f (n + k)) 5", "strict"), "fn n => f (n + 5)\n");
}

Outcome evaluate(const std::string& source, std::vector<std::string> arguments = {}) {
  arguments.insert(arguments.end(), {"-p", project_path("tests/eval/plain.yaml"), "-"});
  return run_lmf(arguments, source);
}

/// The number before `word` in a report.
long figure(const std::string& report, const std::string& word) {
  const std::size_t end = report.find(" " + word);
  return std::stol(report.substr(report.find_last_not_of("0123456789", end - 1) + 1));
}

TEST(Collector, DoesNotCopyALargeLiveSetAgainAndAgain) {
  const Outcome outcome = evaluate(
      "upto n xs = if n == 0 then xs else upto (n - 1) (n :: xs)\n"
      "churn n = if n == 0 then 0 else case upto 10 [] of | [] -> 1 | _ -> churn (n - 1)\n"
      "main = let kept = upto 400000 [] in churn 1000000 + (case kept of | x :: _ -> x | _ -> 0)",
      {"--gc-stats", "--strategy", "strict"});
  EXPECT_EQ(outcome.out, "1\n");
  const long live = 400000L * 24;
  EXPECT_GT(figure(outcome.err, "bytes allocated"), 25 * live);
  EXPECT_GT(figure(outcome.err, "minor"), 100);
  EXPECT_GE(figure(outcome.err, "bytes copied"), live);
  EXPECT_LT(figure(outcome.err, "bytes copied"), 4 * live);
  EXPECT_NE(outcome.err.find("pauses"), std::string::npos);
}

TEST(Collector, CollectsAtEveryAllocationUnderStress) {
  const Outcome outcome =
      evaluate("upto n = if n == 0 then [] else n :: upto (n - 1)\nmain = upto 50",
               {"--gc-stats", "--strategy", "strict", "--set", "eval.gc-stress=true"});
  EXPECT_EQ(figure(outcome.err, "collections"), 50);
}

TEST(Results, AnEndlessValueIsCutShort) {
  const Outcome outcome = evaluate("data S = More Int ~S\nmain = More 1 main");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_TRUE(outcome.out.starts_with("More 1 (More 1 ("));
  EXPECT_NE(outcome.out.find("More 1 ...)))"), std::string::npos);
}

TEST(Size, LongIsNotDeep) {
  std::string sum = "n";
  std::string elements = "n";
  std::string bindings = "x0 = n";
  for (int i = 1; i < 100'000; ++i) {
    sum += " + n";
    elements += ", n";
    bindings += "; x" + std::to_string(i) + " = id x" + std::to_string(i - 1);
  }
  const std::string source =
      "id x = x\nlength xs = case xs of | [] -> 0 | _ :: t -> 1 + length t\nf n = (" + sum +
      ", length [" + elements + "], let " + bindings + " in x99999)\nmain = f 2";
  EXPECT_EQ(evaluate(source).out, "(200000, 100000, 2)\n");
}

}  // namespace
}  // namespace lmf::testing
