#include <gmock/gmock.h>
#include <poll.h>
#include <pty.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <fstream>

#include "harness.hpp"

namespace lmf::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;

std::string piped(const std::string& input, std::vector<std::string> arguments = {}) {
  arguments.insert(arguments.begin(), "repl");
  const Outcome outcome = run_lmf(arguments, input);
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.err, Not(HasSubstr("error")));
  return outcome.out;
}

TEST(Repl, LaterDefinitionsHideEarlierOnesAndLeaveTheirUsersAlone) {
  EXPECT_EQ(piped("x = 1\ny = x + 1\nx = True\n(x, y)\n:list\n"),
            "x : Int\ny : Int\nx : Bool\n(True, 2)\ny : Int\nx : Bool\n");
}

TEST(Repl, InputContinuesUntilItIsComplete) {
  EXPECT_EQ(piped("(1 +\n2)\n"), "3\n");
  EXPECT_EQ(piped("f : Int -> Int\nf n = n + k\n  where k = 2\nf 1"), "f : Int -> Int\n3\n");
  EXPECT_EQ(piped("f 0 = 1\nf n = n * f (n - 1)\nf 5\n"), "f : Int -> Int\nf : Int -> Int\n120\n");
  EXPECT_EQ(piped(":{\na = b\nb = 2\n:}\na\n"), "a : Int\nb : Int\n2\n");
  EXPECT_EQ(piped("succ\n1;\n", {"-p", "lambda"}), "- : Nat = 2\n");
}

TEST(Repl, ADefinitionThatGrowsIsKeptOnce) {
  const std::string err = run_lmf({"repl"}, "f [] = 0\nf _ = 1\n:pipeline systemf-eval\n").err;
  EXPECT_THAT(err, HasSubstr("is set aside"));
  EXPECT_EQ(err.find("is set aside"), err.rfind("is set aside"));
  EXPECT_EQ(run_lmf({"repl"}, "f 0 = 1\nf n = True\nf 0\n").out, "f : Int -> Int\n1\n");
}

TEST(Repl, ADefinitionThatOneSystemRefusesComesBackInItsPlace) {
  EXPECT_EQ(piped("sq n = n * n\n:pipeline stlc-eval\n:pipeline hm-eval\nsq 3\n"),
            "sq : Int -> Int\n9\n");
  EXPECT_THAT(
      piped("k = 1\nf n = n + k\nk = 2\n:pipeline stlc-eval\nk = 3\n:pipeline hm-eval\n(f 0, k)\n"),
      ::testing::EndsWith("(1, 3)\n"));
}

TEST(Repl, ADefinitionThatAReloadBreaksComesBackWithTheNext) {
  const Scratch scratch;
  const std::string load = ":load " + scratch.write("k.nri", "k = 1") + "\n";
  const std::string other = ":load " + scratch.write("other.nri", "j = 5") + "\n";
  EXPECT_THAT(piped(load + "f n = n + k\n" + other +
                    ":pipeline stlc-eval\n:reload\n:pipeline hm-eval\nf j\n"),
              ::testing::EndsWith("6\n"));
}

TEST(Repl, ImportsAndOperatorsPersist) {
  EXPECT_EQ(piped("import std.list as l\nimport std.maybe\ninfixr 5 <> as or_else\n"
                  "from_maybe 0 (l.find (lt 1) [1] <> l.find (lt 1) [2])\n"),
            "2\n");
}

TEST(Repl, ErrorsKeepTheDefinitions) {
  const Outcome outcome =
      run_lmf({"repl"}, "x = 1\nx = )\nx = 1 + True\n1 / 0\n:nonsense\n:load missing.nri\nx\n(x");
  EXPECT_EQ(outcome.out, "x : Int\n1\n");
  EXPECT_THAT(outcome.err, AllOf(HasSubstr("<input>:1:5: error"), HasSubstr("division by zero"),
                                 HasSubstr("unknown command"), HasSubstr("cannot read"),
                                 HasSubstr("expected `)`")));
}

TEST(Repl, EachSyntaxKeepsItsOwnDefinitions) {
  const Scratch scratch;
  EXPECT_EQ(piped("x = 1\n:load " + scratch.write("a b.lam", "x = true;") +
                  "\n:pipeline\nx;\n:pipeline simpl\n~1\n:load " +
                  scratch.write("y.nri", "module y\ny = 2") + "\nx + y\n"),
            "x : Int\nx : Bool = true\nlambda\n- : Bool = true\nint\n-1\n3\n");
}

TEST(Repl, CommandsShowEachStage) {
  const std::string start = "twice n = n + n\ntwice 2\n";
  EXPECT_THAT(piped(start + ":type\n"), ::testing::EndsWith("4\nInt\n"));
  EXPECT_THAT(piped(start + ":untyped\n"),
              ::testing::EndsWith("Apply\n  Variable twice\n  Integer 2\n"));
  EXPECT_THAT(piped(start + ":typed\n"), ::testing::EndsWith("  Integer 2\n: Int\n"));
  EXPECT_THAT(piped(start + ":pretty ((twice)  (1))\n"), ::testing::EndsWith("twice 1\n"));
  EXPECT_THAT(piped(start + ":step\n"), HasSubstr("2 + 2  -->  4"));
  EXPECT_THAT(piped(start + ":eval twice 5\n"), ::testing::EndsWith("10\n"));
  EXPECT_THAT(piped(start + ":codegen\n"), HasSubstr("(define main (delay 4))"));
  EXPECT_THAT(piped(start + ":templates\n"), HasSubstr("struct twice :"));
  EXPECT_THAT(run_lmf({"repl"}, ":strategy strict\n(\\x -> 1) (1 / 0)\n").err,
              HasSubstr("division by zero"));
  EXPECT_EQ(piped(":quit\n1\n"), "");
}

TEST(Repl, CommandsReachNativeCode) {
  const std::string out = piped("(\\x:int. x < 42) 1\n:jit\n:llvm\n:compile\n", {"-p", "lab"});
  EXPECT_THAT(out, AllOf(::testing::StartsWith("true : bool\ntrue : bool\n"),
                         HasSubstr("\ndefine "), HasSubstr("\t.text")));
}

TEST(Repl, ACommandAloneNeedsNoColon) {
  EXPECT_EQ(piped("2 + 3\njit\nquit\n4\n", {"-p", "lab"}), "5 : int\n5 : int\n");
  for (const std::string command :
       {"untyped", "typed", "eval", "step", "pretty", "codegen", "llvm", "jit", "compile"}) {
    const std::string answer = piped("2 + 3\n" + command + "\nexpr\n1\n", {"-p", "lab"});
    EXPECT_NE(answer, "5 : int\n1 : int\n");
    EXPECT_EQ(answer, piped("2 + 3\n:" + command + "\n1\n", {"-p", "lab"}));
  }
  EXPECT_EQ(piped("step = 2\nstep\nquit\n3\n"), "step : Int\n2\n");
}

TEST(Repl, CommandsReachDependentTypes) {
  const Scratch scratch;
  EXPECT_EQ(piped(":load " + scratch.write("demo.mt", "id : {A} -> A -> A = \\x. x") +
                  "\n:normalize id 5\n:elaborate id 5\n:type id\nid 3\n:eval\n:jit id 4\n"),
            "5\nid {Nat} 5\n{A} -> A -> A\n3\n3\n4\n");
}

/// lmf at the other end of a pseudo-terminal.
class Terminal {
 public:
  /// If `in_shell`, it runs under a shell with job control.
  explicit Terminal(const Scratch& home, bool in_shell = false) {
    const winsize size{24, 200, 0, 0};
    process_ = forkpty(&descriptor_, nullptr, nullptr, &size);
    if (process_ != 0) return;
    setenv("HOME", home.path().c_str(), 1);
    setenv("TERM", "vt100", 1);
    for (const char* variable : {"LANG", "LC_ALL", "LC_CTYPE"}) unsetenv(variable);
    (void)std::signal(SIGINT, SIG_DFL);
    if (chdir(home.path().c_str()) != 0) _exit(127);
    in_shell ? execlp("bash", "bash", "--norc", "-i", nullptr) : execl(LMF, LMF, "repl", nullptr);
    _exit(127);
  }
  Terminal(const Terminal&) = delete;
  Terminal& operator=(const Terminal&) = delete;
  ~Terminal() {
    if (process_ > 0 && kill(process_, SIGKILL) == 0) waitpid(process_, nullptr, 0);
    close(descriptor_);
  }

  /// Types `keys`, and waits until `text` is shown.
  ::testing::AssertionResult answers(const std::string& keys, const std::string& text) {
    constexpr int patience_ms = 20'000;
    if (write(descriptor_, keys.data(), keys.size()) < 0) return ::testing::AssertionFailure();
    for (pollfd input{descriptor_, POLLIN, 0}; shown_.find(text) == std::string::npos;) {
      char buffer[4096];
      const ssize_t count =
          poll(&input, 1, patience_ms) > 0 ? read(descriptor_, buffer, sizeof buffer) : 0;
      if (count <= 0) return ::testing::AssertionFailure() << "no " << text << " in " << shown_;
      shown_.append(buffer, count);
    }
    shown_.erase(0, shown_.find(text) + text.size());
    return ::testing::AssertionSuccess();
  }

  /// Presses Ctrl-C until `text` is shown, since there is no telling when a run has started.
  bool stops_with(const std::string& text) {
    for (int press = 0; press < 100 && shown_.find(text) == std::string::npos; ++press) {
      usleep(200'000);
      if (!answers("\x03", "")) return false;
      char buffer[4096];
      for (pollfd input{descriptor_, POLLIN, 0}; poll(&input, 1, 200) > 0;) {
        const ssize_t count = read(descriptor_, buffer, sizeof buffer);
        if (count <= 0) return false;
        shown_.append(buffer, count);
      }
    }
    return answers("", text);
  }

  /// Presses Ctrl-D, and returns lmf's status, or -1 if it stays.
  int leave() {
    int status = -1;
    if (!answers("\x04", "")) return status;
    for (int look = 0; look < 400 && process_ > 0; ++look) {
      usleep(50'000);
      if (waitpid(process_, &status, WNOHANG) == process_) process_ = 0;
    }
    return status;
  }

 private:
  int descriptor_ = -1;
  pid_t process_;
  std::string shown_;
};

TEST(Repl, WorksOnATerminal) {
  const Scratch home;
  home.write("numbers.nri", "answer = 41");
  {
    Terminal terminal(home);
    ASSERT_TRUE(terminal.answers("", "nri> "));
    const auto enter = [&](const std::string& keys, const std::string& text) {
      const auto answered = terminal.answers(keys + "\n", text);
      return answered ? terminal.answers("", "nri> ") : answered;
    };
    ASSERT_TRUE(enter(":lo\t num\t", "bers.nri"));
    ASSERT_TRUE(enter("ans\t + 0", "41\r\n"));
    home.write("numbers.nri", "answer = 42");
    ASSERT_TRUE(enter(":reload", "\n"));
    ASSERT_TRUE(terminal.answers("spin n = \n", "... "));
    ASSERT_TRUE(enter("spin (1 - n)", "spin : Int -> a"));
    ASSERT_TRUE(terminal.answers("spin 0\n", "spin 0\r\n"));
    ASSERT_TRUE(terminal.stops_with("interrupted"));
    ASSERT_TRUE(terminal.answers("(dropped\n", "... "));
    ASSERT_TRUE(terminal.stops_with("nri> "));
    ASSERT_TRUE(enter("data Side = Left", "\n"));
    ASSERT_TRUE(enter("  | Right", "\n"));
    ASSERT_TRUE(enter("(Left, Right, answer)", "(Left, Right, 42)"));
    ASSERT_TRUE(enter("6 * 111", "666"));
    EXPECT_EQ(terminal.leave(), 0);
  }
  Terminal again(home);
  ASSERT_TRUE(again.answers("", "nri> "));
  EXPECT_TRUE(again.answers("\x1b[A\n", "666"));
}

TEST(Repl, TakesUtf8WithoutALocale) {
  const Scratch home;
  Terminal terminal(home);
  ASSERT_TRUE(terminal.answers("", "nri> "));
  EXPECT_TRUE(terminal.answers("\"é\" ++ \"!\"\n", "\"é!\""));
}

TEST(Repl, PromptsAndEditsAgainAfterBeingSuspended) {
  const Scratch home;
  Terminal terminal(home, true);
  ASSERT_TRUE(terminal.answers(LMF " repl\n", "nri> "));
  ASSERT_TRUE(terminal.answers("* 111", "* 111"));
  // libedit draws the line again only if it was stopped while it waited for a key.
  usleep(500'000);
  ASSERT_TRUE(terminal.answers("\x1a", "Stopped"));
  ASSERT_TRUE(terminal.answers("fg\n", "nri> "));
  // Ctrl-A goes to the start of the line only if the editor has the terminal.
  EXPECT_TRUE(
      terminal.answers("\x01"
                       "6 \n",
                       "666"));
}

TEST(Repl, CtrlCStopsACommandWhileItsPipelineLoads) {
  const Scratch home;
  // Reading a pipeline from a pipe waits, as loading a large plugin does.
  const std::string pipeline = home.write("slow.yaml", "stages: [include: hm-eval]");
  Terminal terminal(home);
  ASSERT_TRUE(terminal.answers("", "nri> "));
  ASSERT_TRUE(terminal.answers(":pipeline slow.yaml\n", "nri> "));
  ASSERT_EQ(unlink(pipeline.c_str()) | mkfifo(pipeline.c_str(), 0600), 0);
  ASSERT_TRUE(terminal.answers(":jit 6 * 7\n", "\n"));
  {
    std::ofstream waiting(pipeline);
    ASSERT_TRUE(terminal.answers("\x03", "^C"));
    waiting << "stages: [include: hm-eval]";
  }
  EXPECT_TRUE(terminal.answers("", "interrupted"));
}

}  // namespace
}  // namespace lmf::testing
