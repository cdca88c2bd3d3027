#include <gmock/gmock.h>
#include <nlohmann/json.hpp>
#include <sys/stat.h>
#include <unistd.h>

#include "harness.hpp"

namespace lmf::testing {
namespace {

using nlohmann::json;
using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;

class Bench : public ::testing::Test {
 protected:
  Outcome bench(std::vector<std::string> arguments) {
    arguments.insert(arguments.begin(), {"bench", "--runs", "1", "--json", scratch.path("r.json")});
    return run_lmf(arguments);
  }

  json rows() { return json::parse(read_file(scratch.path("r.json")))["results"]; }

  /// A compiler that runs `script` for each compilation, with the file's path in `$file`.
  std::string fake_compiler(const std::string& script) {
    const std::string path =
        scratch.write("fake c++",
                      "#!/bin/bash\n[[ $1 == --version ]] && exit\nfile=${!#}\ngrep -q include "
                      "\"$file\" || exit 0\n" +
                          script);
    chmod(path.c_str(), 0700);
    return path;
  }

  Scratch scratch;
  std::string program =
      scratch.write("p.nri", "module m\nf n = if n == 0 then 0 else 1 + f (n - 1)\n");
  std::string use = "static_assert(m::f_v<${N}> == ${N});";
  std::string plain = scratch.write("plain.hpp",
                                    "namespace m {\ntemplate <int n> struct F : F<n - 1> {};\n"
                                    "template <> struct F<0> {};\n"
                                    "template <int n> constexpr int f_v = n * sizeof(F<n>);\n}\n");
};

TEST_F(Bench, MeasuresEachPointAndGoesOnAfterAFailure) {
  const Outcome outcome = bench({program, "--use", use, "--against", plain, "--sizes", "1100,40",
                                 "--compilers", "g++,clang++-19", "--csv", scratch.path("r.csv")});
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  ASSERT_EQ(rows().size(), 8);
  for (const json& row : rows()) {
    const bool too_deep = row["variant"] == plain && row["size"] == 1100;
    ASSERT_EQ(row["status"], too_deep ? "depth" : "ok") << row;
    if (too_deep) continue;
    EXPECT_GT(row["cpu_seconds"], 0);
    EXPECT_GT(row["peak_rss_bytes"], 1 << 20);
    if (row["variant"] != plain) continue;
    EXPECT_EQ(row["instantiations"], 41);
    const std::string file =
        scratch.write("use.cpp", "#include \"plain.hpp\"\nstatic_assert(m::f_v<40> == 40);");
    const auto status_at = [&](int depth) {
      return run_program({row["compiler"], "-std=c++17", "-fsyntax-only",
                          "-ftemplate-depth=" + std::to_string(depth), file})
          .status;
    };
    EXPECT_EQ(status_at(row["template_depth"]), 0);
    EXPECT_EQ(status_at(row["template_depth"].get<int>() - 1), 1);
  }
  EXPECT_THAT(read_file(scratch.path("r.csv")),
              AllOf(HasSubstr("case,variant,compiler,size,status,"),
                    HasSubstr("p,hm-templates,g++,40,ok,")));
}

TEST_F(Bench, ACapEndsTheWholeProcessGroup) {
  const std::string compiler = fake_compiler(
      "grep -q '<1>' \"$file\" && { sleep 600 & echo $! > '" + scratch.path("child") +
      "'; wait; }\ngrep -q '<2>' \"$file\" && tail /dev/zero\necho 'x: error: no'; exit 1");
  ASSERT_EQ(
      bench({program, "--use", use, "--sizes", "1", "--compilers", compiler, "--timeout", "1"})
          .status,
      0);
  EXPECT_EQ(rows()[0]["status"], "timeout");
  const std::string child = std::to_string(std::stoi(read_file(scratch.path("child"))));
  EXPECT_THAT(run_program({"cat", "/proc/" + child + "/status"}).out, Not(HasSubstr("sleeping")));

  ASSERT_EQ(bench({program, "--use", use, "--sizes", "2,3", "--compilers", compiler, "--max-memory",
                   "100M"})
                .status,
            0);
  EXPECT_EQ(rows()[0]["status"], "memory");
  EXPECT_EQ(rows()[1]["status"], "error");
  EXPECT_EQ(rows()[1]["message"], "error: no");
}

TEST_F(Bench, CtrlCKeepsWhatWasMeasured) {
  const std::string compiler =
      fake_compiler("if grep -q '<2>' \"$file\"; then kill -INT $PPID; sleep 600; fi");
  EXPECT_EQ(bench({program, "--use", use, "--sizes", "1,2,3", "--compilers", compiler}).status,
            130);
  ASSERT_EQ(rows().size(), 1);
  EXPECT_EQ(rows()[0]["status"], "ok");
}

TEST_F(Bench, ASuiteRepeatsTextAndNamesStayText) {
  const std::string suite = scratch.write("s.yaml", R"(
compilers: [{name: "<i>'gcc'", command: g++, flags: [-DSEVEN=7]}]
cases:
  - name: =<script>"a,b"
    sizes: [4]
    input: constexpr int all[] = {${repeat ${R}}}, sum = ${repeat[ + ] ${I}};
    use: static_assert(sum + 1 == SEVEN && m::f_v<all[3]> <= ${N});
    variants: [{name: "</svg>", source: p.nri, options: [--strategy, strict]}, {name: plain, cpp: plain.hpp}]
)");
  ASSERT_EQ(bench({suite, "--time-only", "--html", scratch.path("r.html"), "--csv",
                   scratch.path("r.csv")})
                .status,
            0);
  EXPECT_EQ(rows()[0]["status"], "ok");
  EXPECT_EQ(rows()[1]["case"], "=<script>\"a,b\"");
  EXPECT_THAT(read_file(scratch.path("r.html")),
              AllOf(HasSubstr("&lt;/svg&gt;"), Not(HasSubstr("<script")), Not(HasSubstr("<i>"))));
  EXPECT_THAT(read_file(scratch.path("r.csv")), HasSubstr(R"("'=<script>""a,b""",)"));
}

TEST_F(Bench, AnAliasIsNoInstantiationOnEitherCompiler) {
  scratch.write("aliases.hpp",
                "template <int> struct N;\ntemplate <class T> using Same = T;\n"
                "template <class...> struct L {};");
  const std::string suite = scratch.write("s.yaml", R"(
compilers: [g++, clang++-19]
cases:
  - {name: a, sizes: [50], use: "L<${repeat Same<N<${I}>>}> list;", variants: [{name: b, cpp: aliases.hpp}]}
)");
  ASSERT_EQ(bench({suite}).status, 0);
  EXPECT_EQ(rows()[0]["instantiations"], 1);
  EXPECT_EQ(rows()[1]["instantiations"], 1);
}

TEST_F(Bench, TheMessageIsTheProgramsOwnAndDecidesNoStatus) {
  const std::string failing = scratch.write(
      "failing.nri", "module m\nf n = if n > 5 then error \"out of memory: too big\" else n\n");
  ASSERT_EQ(
      bench({failing, "--use", use, "--sizes", "9", "--compilers", "g++,clang++-14,clang++-19"})
          .status,
      0);
  for (const json& row : rows()) {
    EXPECT_EQ(row["status"], "error");
    EXPECT_EQ(row["message"], "failing.nri:2: out of memory: too big") << row;
  }
}

TEST_F(Bench, ColoursAndTheDepthOfConstexprAreSeenThrough) {
  const std::string deep =
      scratch.write("deep.hpp",
                    "namespace m {\nconstexpr int f(int n) { return n ? 1 + f(n - 1) : 0; }\n"
                    "template <int n> constexpr int f_v = f(n);\n}\n");
  for (const std::string& used : {use, std::string("static_assert(m::f(${N}) > 0);")}) {
    bench({program, "--use", used, "--against", deep, "--sizes", "600", "--time-only",
           "--compilers", "g++,clang++-19", "--flags=-fdiagnostics-color=always"});
    ASSERT_EQ(rows().size(), 4);
    for (const json& row : rows()) {
      if (row["variant"] != deep) continue;
      EXPECT_EQ(row["status"], "depth") << row;
      EXPECT_THAT(row["message"].get<std::string>(),
                  AllOf(::testing::StartsWith("error: "), Not(HasSubstr("\033"))));
    }
  }
}

TEST_F(Bench, ACacheInFrontOfTheCompilerIsPassedBy) {
  const std::string cache = scratch.write("bin/ccache", "#!/bin/sh\nexit 0\n");
  ASSERT_EQ(chmod(cache.c_str(), 0700) | symlink("ccache", scratch.path("bin/g++").c_str()), 0);
  const std::string results = scratch.path("r.json");
  run_program({"bash", "-c", R"(PATH=$0:$PATH exec "$@")", scratch.path("bin"), LMF, "bench",
               program, "--use", "static_assert(false);", "--sizes", "1", "--compilers", "g++",
               "--json", results});
  EXPECT_EQ(rows()[0]["status"], "error");

  const std::string script = fake_compiler("[[ $CCACHE_DISABLE && $LC_ALL == C ]]");
  bench({program, "--use", use, "--sizes", "1", "--compilers", script, "--time-only"});
  EXPECT_EQ(rows()[0]["status"], "ok");
}

TEST_F(Bench, ASignalThatWasIgnoredStaysIgnored) {
  const Outcome outcome = run_program(
      {"bash", "-c", R"(trap '' HUP INT CHLD; exec "$@")", "-", LMF, "bench", program, "--use", use,
       "--sizes", "1,2", "--runs", "1", "--time-only", "--json", scratch.path("r.json"),
       "--compilers", fake_compiler("kill -HUP $PPID; kill -INT $PPID; sleep 0.05")});
  EXPECT_EQ(outcome.status, 0);
  ASSERT_EQ(rows().size(), 2);
  EXPECT_EQ(rows()[1]["status"], "ok");
}

TEST_F(Bench, NumbersAreDecimalAndChartsAreWellFormed) {
  const std::string odd = scratch.write("a\x01\xff.hpp", "");
  ASSERT_EQ(bench({program, "--use", use, "--against", odd, "--sizes", "010,0", "--time-only",
                   "--compilers", fake_compiler("exit 0"), "--svg", scratch.path("r.svg")})
                .status,
            0);
  EXPECT_EQ(rows().back()["size"], 10);
  EXPECT_THAT(
      read_file(scratch.path("r.svg")),
      AllOf(HasSubstr("a\uFFFD\uFFFD.hpp"), Not(HasSubstr("\x01")), Not(HasSubstr("\xff"))));
  EXPECT_EQ(bench({program, "--use", use, "--sizes", "0x10"}).status, 2);
}

TEST_F(Bench, FailsOverABaseline) {
  const auto against = [&](double seconds, int size) {
    const json row = {{"case", "p"},       {"variant", "hm-templates"},
                      {"compiler", "g++"}, {"size", size},
                      {"status", "ok"},    {"cpu_seconds", seconds}};
    const std::string old =
        scratch.write("old.json", json{{"version", 1}, {"results", {row}}}.dump());
    return bench({program, "--use", use, "--sizes", "5", "--compilers", "g++", "--time-only",
                  "--baseline", old, "--fail-over", "20%"});
  };
  EXPECT_EQ(against(1e6, 5).status, 0);
  EXPECT_EQ(against(1e-6, 5).status, 1);
  EXPECT_THAT(against(1e-6, 5).err, HasSubstr("cpu_seconds rose"));
  EXPECT_EQ(against(1e6, 6).status, 2);
}

TEST_F(Bench, RefusesBadRequestsBeforeMeasuring) {
  const std::pair<std::vector<std::string>, const char*> cases[] = {
      {{program}, "`--use`"},
      {{program, "--use", "${M}"}, "`${M}`"},
      {{program, "--use", use, "--compilers", "no-such-compiler"}, "cannot run"},
      {{program, "--use", use, "--html", scratch.path("missing/r.html")}, "cannot write"},
      {{program, "--use", use, "--csv", program}, "would replace the input"},
      {{program, "--use", use, "--baseline", program}, "cannot use the baseline"},
      {{scratch.write("a.yaml", "cases:\n  - name: a\n    sises: [1]")},
       "a.yaml:3:5: error: unknown key `sises`"},
      {{scratch.write("c.yaml", "sizes: [1]\n---\nruns: 2")},
       "c.yaml:2:1: error: a second YAML document"},
      {{scratch.write("d.yaml", "  sizes: [1]\nruns: 2")},
       "d.yaml:2:1: error: the YAML document has ended"},
      {{scratch.write("b.yaml", "sizes: [-1]")}, "b.yaml:1:9: error"},
  };
  for (const auto& [arguments, message] : cases) {
    const Outcome outcome = bench(arguments);
    EXPECT_EQ(outcome.status, 2) << message;
    EXPECT_THAT(outcome.err, HasSubstr(message));
  }
}

TEST_F(Bench, CallsRepeatWithOtherNumbersAndAWrongResultFailsItsCheck) {
  const std::string suite = scratch.write("s.yaml", R"(
compilers: [g++]
sizes: [6]
calls: {6: 3}
input: ${calls constexpr long long a${C} = ${repeat[ + 100 * ] ${R 90}}, b${C} = ${repeat[ + 100 * ] ${R 90}};}
cases:
  - name: a
    use: static_assert(a0 != a1 && a1 != a2 && a2 != b2);
    variants:
      - {name: right, cpp: plain.hpp, check: "static_assert(m::f_v<${N}> == 6);"}
      - {name: wrong, cpp: plain.hpp, check: "static_assert(m::f_v<${N}> == 7);"}
)");
  ASSERT_EQ(bench({suite, "--time-only"}).status, 0);
  EXPECT_EQ(rows()[0]["status"], "ok") << rows();
  EXPECT_EQ(rows()[1]["status"], "error");
}

TEST_F(Bench, APointThatHasTakenLongEnoughIsNotRunAgain) {
  const auto runs_with = [&](const std::string& enough) {
    const std::string suite = scratch.write(
        "s.yaml", "compilers: [g++]\nruns: 2\nenough: " + enough +
                      "\ncases: [{name: a, sizes: [1], variants: [{name: b, cpp: plain.hpp}]}]");
    run_lmf({"bench", suite, "--time-only", "--json", scratch.path("r.json")});
    return rows()[0]["runs"];
  };
  EXPECT_EQ(runs_with("0.000001"), 1);
  EXPECT_EQ(runs_with("1000"), 2);
}

TEST_F(Bench, NetTimeLeavesOutTheInclude) {
  const std::string busy = "for ((i = 0; i < 100000; i++)); do :; done";
  const auto net_share = [&](const std::string& script) {
    bench({program, "--use", use, "--sizes", "1", "--compilers", fake_compiler(script),
           "--time-only", "--html", scratch.path("r.html")});
    return rows()[0]["net_cpu_seconds"].get<double>() / rows()[0]["cpu_seconds"].get<double>();
  };
  EXPECT_GT(net_share("if grep -q static_assert \"$file\"; then " + busy + "; fi"), 0.6);
  EXPECT_EQ(net_share("if ! grep -q static_assert \"$file\"; then " + busy + "; fi"), 0);
  EXPECT_THAT(read_file(scratch.path("r.html")), HasSubstr("Net CPU time"));
}

TEST_F(Bench, TheProjectsSuitesGenerateEveryVariant) {
  for (const std::string suite : {"lists", "long", "short", "suite"}) {
    const Outcome outcome = bench({project_path("bench/templates/" + suite + ".yaml"), "--sizes",
                                   "3", "--time-only", "--compilers", fake_compiler("exit 0")});
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_GE(rows().size(), 5);
    EXPECT_EQ(outcome.out.find("mean net ratio") == std::string::npos, suite == "long");
  }
}

}  // namespace
}  // namespace lmf::testing
