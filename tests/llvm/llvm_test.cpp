#include <gtest/gtest.h>

#include <sstream>
#include <thread>

#include "harness.hpp"
#include "lmf/builtins.hpp"
#include "lmf/pass_manager.hpp"
#include "lmf/plugin_loader.hpp"

namespace lmf::testing {
namespace {

using Words = std::vector<std::string>;

Words operator+(Words first, const Words& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

const Words plain{"-p", project_path("tests/llvm/files/plain.yaml")};

class Emitted : public ::testing::Test {
 protected:
  /// Holds the executable to all that the JIT prints, and gives that.
  Outcome run_both(const std::string& name, const std::string& source, const Words& options = {}) {
    const Words command = options + Words{scratch.write(name, source)};
    const Outcome linked = run_lmf(command + Words{"--emit", "exe", "-o", program});
    EXPECT_EQ(linked.status, 0) << linked.err;
    Outcome alone = run_program({program});
    const Outcome jit = run_lmf(command);
    EXPECT_EQ(alone.status, jit.status);
    EXPECT_EQ(alone.out, jit.out);
    EXPECT_EQ(alone.err, jit.err);
    return alone;
  }

  std::string emit(const char* form, const std::string& source) {
    const Outcome outcome =
        run_lmf({"-p", "hm-llvm", "--strategy", "strict", "--emit", form, "-o", "-", "-"}, source);
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    return outcome.out;
  }

  Scratch scratch;
  std::string program = scratch.path("program");
};

const std::string fibonacci =
    "fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)\nmain = fib 20";

TEST_F(Emitted, AnExecutableNeedsNeitherLmfNorLlvm) {
  EXPECT_EQ(
      run_both("a.nri", "data T = L | N T ~Int\nmain = (N L (1 - 2), [\"a\\n\" ++ \"b\"], (), neg)",
               {"-p", "hm-llvm"})
          .out,
      "(N L (-1), [\"a\\nb\"], (), <function>)\n");
  const std::string needed = run_program({"ldd", program}).out;
  EXPECT_NE(needed.find("libc.so"), std::string::npos);
  EXPECT_EQ(needed.find("libLLVM"), std::string::npos);
  EXPECT_EQ(needed.find("liblmf"), std::string::npos);
}

TEST_F(Emitted, AnExecutablePrintsInTheSyntaxOfItsSource) {
  EXPECT_EQ(run_both("a.lab", "{1, {true, ()}}").out, "{1, {true, ()}} : {int, {bool, unit}}\n");
  EXPECT_EQ(run_both("a.spl", "((1 :: 2 :: nil, ref false), (succ, ()))", {"-p", "hm-llvm"}).status,
            0);
  EXPECT_EQ(run_both("a.lam", "N = Nat; x = succ 1; {x, true};", {"-p", "subtyping-llvm"}).status,
            0);
}

TEST_F(Emitted, AnExecutableFailsAsLmfDoes) {
  const Outcome divided = run_both("a.spl", "1 / (2 - 2)", {"-p", "hm-llvm"});
  EXPECT_EQ(divided.status, 3);
  EXPECT_NE(divided.err.find("a.spl:1:1: error: division by zero"), std::string::npos);
  const Outcome deep =
      run_both("b.nri", "f n = 1 + f n\nmain = f 1", {"-p", "hm-llvm", "--max-stack", "1M"});
  EXPECT_NE(deep.err.find("stack overflow"), std::string::npos);
  const Outcome large = run_both("c.nri", "f xs = f (1 :: xs)\nmain = 1 + f []",
                                 plain + Words{"--strategy", "strict", "--max-heap", "4M"});
  EXPECT_NE(large.err.find("the heap is exhausted"), std::string::npos);
}

TEST_F(Emitted, AnObjectAndAssemblyLinkWithTheRuntime) {
  for (const auto& [form, name] : {std::pair("obj", "a.o"), std::pair("asm", "a.s")}) {
    const Outcome linked =
        run_program({"c++", scratch.write(name, emit(form, fibonacci)),
                     installed_path("lib/lmf/liblmf_native.a"), "-pthread", "-o", program});
    ASSERT_EQ(linked.status, 0) << linked.err;
    EXPECT_EQ(run_program({program}).out, "6765\n");
  }
}

TEST_F(Emitted, ArithmeticIsUnboxedAndCallsAreDirect) {
  const std::string ir = emit("llvm", fibonacci);
  EXPECT_EQ(ir, emit("llvm", fibonacci));
  const std::size_t start = ir.find("define internal fastcc i64 @fib");
  ASSERT_NE(start, std::string::npos) << ir;
  const std::string fib = ir.substr(start, ir.find("\n}", start) - start);
  EXPECT_NE(fib.find("call fastcc i64 @fib"), std::string::npos);
  for (const char* absent : {"store", "ashr", "lmf_box"})
    EXPECT_EQ(fib.find(absent), std::string::npos);
}

/// The JIT as a program that embeds lmf would use it.
class Jit : public ::testing::Test {
 protected:
  Jit() { register_builtins(registry); }

  /// What the program prints, or else its first error.
  std::string run(const std::string& source, const char* form = "jit") {
    Pipeline pipeline = *load_pipeline(plain[1], registry, context);
    pipeline.set("llvm", "gc-stress", "true", context.diagnostics);
    pipeline.set("llvm", "emit", form, context.diagnostics);
    std::ostringstream out;
    Compilation compilation(context, registry, context.sources.add("test", source), out, out);
    if (!PassManager(pipeline).run(compilation)) out << context.diagnostics.all().front().message;
    context.diagnostics.clear();
    return out.str();
  }

  Registry registry;
  Context context;
};

using Arguments = std::span<const NativeFunction::Value>;

TEST_F(Jit, CallsPrimitivesWhichAnExecutableCannot) {
  registry.natives.add({"repeat", 2, [](Arguments given) {
                          return std::string(std::get<std::int64_t>(given[0]),
                                             std::get<std::string>(given[1]).at(0));
                        }});
  const std::string source =
      "assume repeat : Int -> String -> String\n"
      "main = let f = repeat (1 + 2) in [f (\"a\" ++ \"b\"), f \"c\"]";
  EXPECT_EQ(run(source), "[\"aaa\", \"ccc\"]\n");
  EXPECT_EQ(run(source, "obj"),
            "`repeat` is a primitive of a plugin, which only lmf itself can call");
}

TEST_F(Jit, StopsWhenInterruptedAndRunsAgain) {
  registry.natives.add({"stop", 0, [&](Arguments) { return context.interrupted = true; }});
  for (const char* endless :
       {"f n = f n", "f n = g n; g n = f n", "f n = if n == 0 then 0 else f (n - 1) + f (n - 1)"}) {
    EXPECT_EQ(run(std::string(endless) + "\nassume stop : Bool\nmain = if stop then f 99 else 0"),
              "interrupted");
    context.interrupted = false;
    EXPECT_EQ(run("main = 6 * 7"), "42\n");
  }
}

TEST(Native, CompilesOnTwoThreadsAtOnce) {
  Outcome other;
  std::thread beside([&] { other = run_lmf({"-p", "hm-llvm", "-"}, fibonacci); });
  EXPECT_EQ(run_lmf({"-p", "hm-llvm", "-"}, fibonacci + " + 1").out, "6766\n");
  beside.join();
  EXPECT_EQ(other.out, "6765\n");
}

TEST(Native, AFunctionValueGathersAnyNumberOfArgumentsInOrder) {
  std::string parameters;
  std::string list;
  std::string arguments;
  std::string expected;
  for (int i = 0; i < 43; ++i) {
    const std::string number = std::to_string(i);
    parameters += " x" + number;
    list += (i == 0 ? "[x" : ", x") + number;
    arguments += " " + number;
    expected += (i == 0 ? "[" : ", ") + number;
  }
  const std::string source =
      "f" + parameters + " = " + list + "]\nuse g = g" + arguments + "\nmain = use f";
  const Words options{"--strategy", "strict", "--set", "llvm.gc-stress=true", "-"};
  EXPECT_EQ(run_lmf(plain + options, source).out, expected + "]\n");
}

/// With 40, some roots are pinned; with 1500, the routine is compact.
TEST(Native, KeepsAnyNumberOfValuesAlive) {
  for (const int count : {40, 1500}) {
    std::string source =
        "total xs = case xs of | [] -> 0 | (x, _) :: t -> x + total t\nf n = total [(n, n)";
    for (int i = 1; i < count; ++i) source += ", (n * " + std::to_string(i) + " - 1, n)";
    source += "]\nmain = f 2";
    for (const char* strategy : {"strict", "lazy"}) {
      const Words options{"--strategy", strategy, "--set", "llvm.gc-stress=true", "-"};
      EXPECT_EQ(run_lmf(plain + options, source).out,
                std::to_string(2 + (count - 1) * (count - 1)) + "\n");
    }
  }
}

}  // namespace
}  // namespace lmf::testing
