// Random clauses with guards, against the same function written with `if` alone.
#include <gmock/gmock.h>

#include <random>

#include "harness.hpp"

namespace lmf::testing {
namespace {

/// `guarded` and `plain`, which must be equal, and `answers`, which calls one on many arguments.
class Functions {
 public:
  explicit Functions(unsigned seed) : random_(seed) {
    for (int clauses = 2 + roll(4); clauses > 0; --clauses) add_clause();
    guarded_ += "guarded _ _ = []\n";
    plain_ += "plain _ _ = []\n";
  }

  std::string source() const {
    std::string calls;
    for (const char* list : {"[]", "[0]", "[1, 2]", "[3, 0, 1]"}) {
      for (const char* number : {"0", "1", "2", "5"})
        calls += std::string(calls.empty() ? "" : ", ") + "f " + list + " " + number;
    }
    const std::string type = "[Int] -> Int -> [Int]";
    return "module m (same)\nguarded : " + type + "\n" + guarded_ + "plain : " + type + "\n" +
           plain_ + "answers (f : " + type + ") = [" + calls + "]\n";
  }

 private:
  int roll(int sides) { return static_cast<int>(random_() % sides); }

  void add_clause() {
    constexpr std::pair<const char*, const char*> heads[] = {
        {" (x :: _) y", "x + y"},  {" [] y", "y"},      {" [x] 1", "x"}, {" _ y", "y * 2"},
        {" (_ :: x :: _) 2", "x"}, {" (0 :: _) y", "y"}};
    const auto [patterns, number] = heads[roll(std::size(heads))];
    const bool has_where = roll(2) == 0;
    guarded_ += std::string("guarded") + patterns;
    for (int guards = 1 + roll(3); guards > 0; --guards) {
      const std::string test =
          roll(8) == 0 ? " == 0 || True" : " % 3 == " + std::to_string(roll(3));
      const std::string result = " = [" + std::to_string(++results_) + ", ";
      const auto line = [&](const std::string& value) {
        return std::string(value).append(test).append(result).append(value).append("]");
      };
      const std::string written_out = "(" + std::string(number) + ")";
      guarded_ += "\n  | " + line(has_where ? "shared" : written_out);
      plain_ += std::string("plain") + patterns + " if " + line(written_out) + "\n";
    }
    guarded_ += has_where ? "\n  where shared = " + std::string(number) + "\n" : "\n";
  }

  std::minstd_rand random_;
  std::string guarded_;
  std::string plain_;
  int results_ = 0;
};

TEST(Guards, MeanWhatClausesWithIfMeanInEverySystem) {
  for (unsigned seed = 1; seed <= 25; ++seed) {
    const std::string source = Functions(seed).source() + "same = True\n";
    const Outcome expected = run_lmf({"-p", "hm-eval", "-e", "answers plain", "-"}, source);
    ASSERT_EQ(expected.status, 0) << expected.err << source;
    for (const std::string system :
         {"hm", "stlc", "systemf", "subtyping", "algebraic", "dependent"}) {
      const Outcome found = run_lmf({"-p", system + "-eval", "--verify-each", "--strategy",
                                     seed % 2 ? "lazy" : "strict", "-e", "answers guarded", "-"},
                                    source);
      ASSERT_EQ(found.out, expected.out) << system << "\n" << found.err << source;
    }
  }
}

TEST(Guards, MeanTheSameAsTemplates) {
  const Scratch scratch;
  std::string use;
  for (unsigned seed = 1; seed <= 6; ++seed) {
    const std::string name = "m" + std::to_string(seed);
    const Outcome made =
        run_lmf({"--namespace", name, "-o", scratch.path(name + ".hpp"), "-"},
                Functions(seed).source() + "same = answers guarded == answers plain\n");
    ASSERT_EQ(made.status, 0) << made.err;
    use.append("#include \"" + name + ".hpp\"\n").append("static_assert(" + name + "::same_v);\n");
  }
  EXPECT_EQ(run_program({"g++", "-std=c++17", "-fsyntax-only", scratch.write("use.cpp", use)}).err,
            "");
}

TEST(Guards, LeaveNoLoopInCore) {
  const Outcome core =
      run_lmf({"--stop-after", "simplify", "-"},
              "f (x :: _)\n  | y > 1 = y\n  | y < 0 = 0\n  where y = x * x\nf _ = 1");
  EXPECT_THAT(core.out, ::testing::AllOf(::testing::HasSubstr("(define f"),
                                         ::testing::Not(::testing::HasSubstr("retry"))));
}

}  // namespace
}  // namespace lmf::testing
