#include <gmock/gmock.h>

#include <filesystem>
#include <thread>

#include "harness.hpp"

namespace lmf::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;
using Words = std::vector<std::string>;

std::string replaced(std::string text, const std::string& from, const std::string& to) {
  for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size())
    text.replace(at, from.size(), to);
  return text;
}

std::size_t files_in(const Scratch& scratch) {
  return std::distance(std::filesystem::directory_iterator(scratch.path()), {});
}

int compile_cpp(const Scratch& scratch, const std::string& text) {
  return run_program({"g++", "-std=c++17", "-Wall", "-Werror", "-fsyntax-only",
                      scratch.write("use.cpp", text)})
      .status;
}

TEST(Output, AFailureLeavesTheEarlierFileAndNoOther) {
  const Scratch scratch;
  const std::string header = scratch.write("a.hpp", "earlier");
  const std::string good = scratch.write("good.nri", "x = 1");
  EXPECT_EQ(run_lmf({scratch.write("bad.nri", "x = 1 + True"), "-o", header}).status, 1);
  EXPECT_EQ(run_lmf({good, "-o", header, "--abi", "norri-1999"}).status, 2);
  EXPECT_EQ(run_lmf({good, "-o", header, "--depfile", scratch.path("missing/a.d")}).status, 2);
  EXPECT_EQ(run_lmf({good, "-o", header, "--depfile", scratch.path("./a.hpp")}).status, 2);
  EXPECT_EQ(run_lmf({good, "-o", scratch.path("missing/a.hpp")}).status, 2);
  EXPECT_THAT(run_lmf({good, "-o", "/dev/full"}).err, HasSubstr("No space left"));
  EXPECT_EQ(read_file(header), "earlier");
  EXPECT_EQ(files_in(scratch), 3);
}

TEST(Output, APrivateFileStaysPrivate) {
  namespace fs = std::filesystem;
  const Scratch scratch;
  const std::string header = scratch.write("a.hpp", "");
  fs::permissions(header, fs::perms::owner_read | fs::perms::owner_write);
  ASSERT_EQ(run_lmf({"-", "-o", header}, "x = 1").status, 0);
  EXPECT_EQ(fs::status(header).permissions(), fs::perms::owner_read | fs::perms::owner_write);
}

TEST(Output, NoInputIsReplaced) {
  const Scratch scratch;
  const std::string source = scratch.write("main.nri", "import util\nx = y");
  const std::string pipeline = scratch.write("p.yaml", "stages: [include: hm-templates]");
  std::filesystem::create_symlink(source, scratch.path("link.hpp"));
  for (const std::string& input :
       {source, scratch.write("util.nri", "y = 1"), pipeline, scratch.path("link.hpp")}) {
    const std::string before = read_file(input);
    EXPECT_EQ(run_lmf({"-p", pipeline, source, "-o", input}).status, 2) << input;
    EXPECT_EQ(read_file(input), before);
  }
}

TEST(Output, TheDependencyRuleNamesEachFileRead) {
  const Scratch scratch;
  const std::string imported = scratch.write("my lib/util.nri", "y = 1");
  const std::string source = scratch.write("main.nri", "import util\nx = y");
  ASSERT_EQ(run_lmf({source, "-I", scratch.path("my lib"), "-o", scratch.path("a.hpp"), "--depfile",
                     scratch.path("a.d")})
                .status,
            0);
  const std::string escaped = replaced(imported, " ", "\\ ");
  EXPECT_EQ(read_file(scratch.path("a.d")), scratch.path("a.hpp") + ": " + source + " " + escaped +
                                                "\n" + source + ":\n" + escaped + ":\n");
}

TEST(Headers, TheRuntimeIsCopiedOrIncluded) {
  const Scratch scratch;
  const std::string source = scratch.write("n.nri", "n = 5");
  const std::string use = "#include \"n.hpp\"\nstatic_assert(n::type::value == 5);";
  const auto generate = [&](Words flags) {
    flags.insert(flags.end(), {source, "-o", scratch.path("n.hpp")});
    EXPECT_EQ(run_lmf(flags).status, 0);
    return read_file(scratch.path("n.hpp"));
  };
  EXPECT_THAT(generate({"-n"}), Not(HasSubstr("LMF_PROGRAM")));
  generate({"-a", "-i", "rt"});
  EXPECT_EQ(compile_cpp(scratch, "#include \"n.hpp\"\n" + use), 0);
  EXPECT_THAT(generate({"-i", "rt"}), AllOf(HasSubstr("#include \"rt/fix.hpp\""),
                                            HasSubstr("#include \"rt/rt2/base.hpp\"")));
  EXPECT_NE(compile_cpp(scratch, use), 0);
  ASSERT_EQ(run_lmf({"runtime", scratch.path("rt")}).status, 0);
  EXPECT_EQ(compile_cpp(scratch, use), 0);
}

TEST(Headers, TheRuntimeCanComeFirstUnderEitherAbi) {
  const Scratch scratch;
  const std::string source = scratch.write("n.nri", "assume m : Int\nn = m + 1");
  for (const char* abi : {"norri-2016", "norri-2023"}) {
    ASSERT_EQ(run_lmf({"runtime", scratch.path("rt"), "--abi", abi}).status, 0);
    ASSERT_EQ(run_lmf({source, "-o", scratch.path("n.hpp"), "--abi", abi}).status, 0);
    EXPECT_EQ(compile_cpp(scratch, R"(#include "rt/data.hpp"
struct m { using type = Int<4>; };
#include "n.hpp"
static_assert(n::type::value == 5);)"),
              0)
        << abi;
  }
  EXPECT_EQ(run_lmf({"runtime", scratch.path("rt"), "--abi", "norri-1999"}).status, 2);
}

TEST(Headers, NamesAndStringsStayText) {
  const Scratch scratch;
  const std::string source = scratch.write("*\\\n#error \"é?\?\\.nri", R"(module m
f n = if n > 0 then n else error "*/ \\\n#error \" $1"
text = "'\\\n")");
  ASSERT_EQ(run_lmf({source, "-o", scratch.path("m.hpp")}).status, 0);
  EXPECT_EQ(
      compile_cpp(
          scratch,
          "#include \"m.hpp\"\nstatic_assert(m::f_v<1> == 1 && m::text_t::value[2] == '\\n');"),
      0);
  const Outcome json = run_lmf({"--diagnostics", "json", "-p", "hm-eval", source, "-e", "f 0"});
  EXPECT_EQ(std::count(json.err.begin(), json.err.end(), '\n'), 1);
}

TEST(Headers, TheSameInputGivesTheSameBytesInAnyFolderAndOnAnyThread) {
  const std::string text = read_file(project_path("tests/templates/cases/interface.nri"));
  std::string headers[2];
  std::vector<std::jthread> threads;
  for (std::string& header : headers) {
    threads.emplace_back(
        [&] { header = run_lmf({Scratch().write("x.nri", text), "-o", "-"}).out; });
  }
  threads.clear();
  EXPECT_THAT(headers[0], HasSubstr("namespace geo::shapes"));
  EXPECT_EQ(headers[0], headers[1]);
}

TEST(Pipelines, EachBuiltInPrintsAsYamlThatLoadsAgain) {
  const Scratch scratch;
  for (const auto& file : std::filesystem::directory_iterator(project_path("pipelines"))) {
    if (file.path().extension() != ".yaml") continue;
    const Outcome printed = run_lmf({"-p", file.path().stem(), "--print-pipeline"});
    ASSERT_EQ(printed.status, 0) << printed.err;
    EXPECT_EQ(run_lmf({"-p", scratch.write("p.yaml", printed.out), "--print-pipeline"}).out,
              printed.out);
    EXPECT_THAT(run_lmf({"list"}).out, HasSubstr(file.path().stem().string()));
  }
}

TEST(Pipelines, CoreTextRunsTheRest) {
  const Scratch scratch;
  const std::string source = project_path("examples/demo/demo.nri");
  for (const char* stage : {"lower", "bind-cpp", "strictness"}) {
    ASSERT_EQ(run_lmf({source, "--stop-after", stage, "-o", scratch.path("p.core")}).status, 0);
    ASSERT_EQ(
        run_lmf({scratch.path("p.core"), "--verify-each", "-o", scratch.path("p.hpp")}).status, 0)
        << stage;
    EXPECT_EQ(compile_cpp(scratch, "#include \"p.hpp\"\nstatic_assert(demo::collatz_v<10> == 19);"),
              0)
        << stage;
  }
  EXPECT_THAT(run_lmf({source, "--time-passes", "-o", "-"}).err,
              AllOf(HasSubstr("  hm\n"), HasSubstr("  total\n")));
}

TEST(Limits, AliasesAndLargeFilesAreRefused) {
  const Scratch scratch;
  std::string bomb = "stages:\n  - parse: {import-path: &many [a" +
                     replaced(std::string(200, '.'), ".", ", a") + "]}\n";
  bomb += replaced(std::string(200, '.'), ".", "  - parse: {import-path: *many}\n");
  EXPECT_THAT(run_lmf({"-p", scratch.write("bomb.yaml", bomb), "-"}).err,
              HasSubstr("more than 10,000 entries"));
  EXPECT_EQ(run_lmf({"-p", scratch.write("deep.yaml", std::string(100'000, '[')), "-"}).status, 2);
  EXPECT_THAT(run_lmf({"--check", "/dev/zero"}).err, HasSubstr("limit of 64 MB"));
}

TEST(Limits, LongProgramsReachEveryBackend) {
  constexpr std::size_t many = 20'000;
  const std::string source = "f g x = [g x" + replaced(std::string(many, '.'), ".", ", g x") +
                             "]\n" + "n [] = 0\nn (x :: r) = x + n r\nmain = n (f neg 1)" +
                             replaced(std::string(many, '.'), ".", " + 1");
  EXPECT_EQ(run_lmf({"-p", "hm-eval", "-"}, source).out, "-1\n");
  for (const char* pipeline : {"hm-templates", "hm-reference"}) {
    const Outcome outcome = run_lmf({"-p", pipeline, "-", "-o", "-"}, source);
    EXPECT_EQ(outcome.status, 0);
    EXPECT_LT(outcome.out.size(), 4'000 * many);
  }
}

std::string in_utf16(const std::string& latin1, bool big_endian, bool marked) {
  std::string bytes = !marked ? "" : big_endian ? "\xFE\xFF" : "\xFF\xFE";
  for (const char byte : latin1)
    bytes += big_endian ? std::string{'\0', byte} : std::string{byte, '\0'};
  return bytes;
}

/// The ways in which people save `text`, which is in Latin-1.
Words as_saved(const std::string& text) {
  const std::string utf8 = replaced(text, "\xE9", "é");
  return {utf8,
          text,
          "\xEF\xBB\xBF" + utf8,
          in_utf16(text, false, true),
          in_utf16(text, true, true),
          in_utf16(text, false, false),
          replaced(utf8, "\n", "\r\n"),
          replaced(utf8, "\n", "\r"),
          utf8.substr(0, utf8.size() - 1),
          replaced(utf8, " ", "\xC2\xA0"),
          replaced(text, " ", "\xA0"),
          replaced(utf8, " ", "\t")};
}

TEST(Input, EverySyntaxReadsTextHoweverItWasSaved) {
  const Scratch scratch;
  const std::pair<const char*, std::string> programs[] = {
      {"NRI", "-- caf\xE9\nmain = 6 * 7\n"}, {"SPL", "(* caf\xE9 *)\n6 * 7\n"},
      {"Lam", "x = 41;\nsucc x;\n"},         {"LAB", "// caf\xE9\n6 * 7\n"},
      {"MT", "-- caf\xE9\nmul 6 7\n"},
  };
  for (const auto& [extension, text] : programs) {
    Words variants = as_saved(text);
    variants.push_back(variants[0].substr(0, variants[0].size() - 1) + ";\n");
    for (const std::string& bytes : variants) {
      Words arguments{scratch.write(std::string("my café/p.") + extension, bytes)};
      if (extension[0] == 'N') arguments.emplace_back("-phm-eval");
      const Outcome outcome = run_lmf(arguments);
      EXPECT_THAT(outcome.out, HasSubstr("42")) << extension << ": " << bytes << outcome.err;
    }
    const std::string dashed = replaced(replaced(variants[0], "7", "7 – 1"), "41", "“41”");
    EXPECT_THAT(run_lmf({"--check", scratch.write(std::string("q.") + extension, dashed)}).err,
                ::testing::ContainsRegex("U\\+20(13|1C)"))
        << extension;
  }
}

TEST(Input, SoDoesYaml) {
  const Scratch scratch;
  for (const std::string& bytes :
       as_saved("description: caf\xE9\nstages:\n  - include: hm-eval\n")) {
    const Outcome outcome = run_lmf({"-p", scratch.write("P.YAML", bytes), "-"}, "main = 6 * 7");
    EXPECT_EQ(outcome.out, "42\n") << bytes << outcome.err;
  }
  const std::string mixed = "stages:\n  - parse\n\t- desugar\n";
  EXPECT_EQ(run_lmf({"-p", scratch.write("p.yaml", mixed), "--print-pipeline"}).out,
            replaced(mixed, "\t", "  "));
  EXPECT_THAT(run_lmf({"-p", scratch.write("p.yaml", "stages:\n  – parse\n"), "-"}).err,
              HasSubstr("U+2013"));
}

TEST(Input, CaretsLineUpUnderTabsAndWideCharacters) {
  EXPECT_THAT(run_lmf({"--check", "-"}, "x =\t(\"日本\", y)").err,
              HasSubstr(" 1 | x = (\"日本\", y)\n   |              ^\n"));
}

}  // namespace
}  // namespace lmf::testing
