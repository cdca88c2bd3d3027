// Names in a header that may clash with those of whoever includes it.
#include <gmock/gmock.h>

#include <regex>
#include <set>

#include "headers.hpp"

namespace lmf::testing {
namespace {

using ::testing::HasSubstr;

/// The words of preprocessed C++, but for keywords and the names that are reserved.
std::set<std::string> names_in(std::string code) {
  std::ranges::replace_if(
      code, [](char each) { return std::isalnum(each) == 0 && each != '_'; }, ' ');
  const Words words = split(code, ' ');
  std::set<std::string> names(words.begin(), words.end());
  const std::regex reserved(
      "\\d.*|_.*|LMF_.*|alignof|and|auto|bool|char|class|const|constexpr|decltype|defined|else|"
      "enum|"
      "false|for|if|inline|int|long|namespace|not|nullptr|or|return|sizeof|static|static_assert|"
      "static_cast|struct|template|this|true|typename|union|unsigned|using|void|volatile|while|"
      "xor|case|do");
  std::erase_if(names, [&](const std::string& name) { return std::regex_match(name, reserved); });
  return names;
}

TEST(Macros, AnyNameInAHeaderMayBeOne) {
  const Scratch scratch;
  const std::string standard = "#include <array>\n#include <type_traits>\n#include <utility>\n";
  ASSERT_EQ(run_lmf({"runtime", scratch.path("runtime")}).status, 0);
  const std::string cases = project_path("tests/templates/cases/");
  std::string includes;
  // The first includes the runtime, and the others copy what more they need.
  for (const Words& source :
       {Words{"monad", "-i", "runtime"}, Words{"library", "--namespace", "a"}, Words{"traversals"},
        Words{"numbers"}, Words{"depth"}, Words{"trees"}}) {
    ASSERT_EQ(run_lmf(Words{cases + source[0] + ".nri", "-o", scratch.path(source[0] + ".hpp")} +
                      Words(source.begin() + 1, source.end()))
                  .err,
              "");
    includes += "#include \"" + source[0] + ".hpp\"\n";
  }
  const std::string declared = standard + "struct successor;\n";
  const std::string plain = scratch.write("plain.cpp", declared + "@\n" + includes);
  for (const char* compiler : {"g++", "clang++-19"}) {
    const std::string expanded = run_program({compiler, "-std=c++17", "-E", "-P", plain}).out;
    std::set<std::string> names = names_in(expanded.substr(expanded.find('@')));
    names.erase("successor");
    ASSERT_GT(names.size(), 500U);

    std::string use = declared;
    std::string after;
    for (const std::string& name : names) {
      use += "#define " + name + " 7\n";
      after += "static_assert(" + name + " == 7);\n";
    }
    const Outcome compiled =
        run_program({compiler, "-std=c++17", "-fsyntax-only",
                     scratch.write("use.cpp", use.append(includes).append(after))});
    EXPECT_EQ(compiled.status, 0) << compiled.err.substr(0, 4000);
  }
}

TEST(Macros, AModuleThatIsNamedAfterOneGetsAWarning) {
  const Scratch scratch;
  const std::string source = scratch.write("m.nri", "module os.linux\nnext n = n + 1\n");
  const Outcome outcome = run_lmf({source, "-o", "-"});
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.err, HasSubstr("`linux` has the name of a common macro"));
  EXPECT_EQ(run_lmf({source, "--namespace", "os", "-o", "-"}).err, "");
}

TEST(GlobalNames, OneThatTwoHeadersDefineIsExplained) {
  const Scratch scratch;
  for (const std::string name : {"one", "two"}) {
    const std::string source = scratch.write(name + ".nri", "twice n = 2 * n\n" + name + " = 1\n");
    ASSERT_EQ(run_lmf({source, "-o", scratch.path(name + ".hpp")}).status, 0);
  }
  const Outcome compiled =
      run_program({"g++", "-std=c++17", "-fsyntax-only",
                   scratch.write("use.cpp", "#include \"one.hpp\"\n#include \"two.hpp\"\n")});
  EXPECT_THAT(compiled.err, HasSubstr("two.nri and an earlier header both define `twice`"));
  EXPECT_THAT(compiled.err, ::testing::Not(HasSubstr("define `two`")));
}

}  // namespace
}  // namespace lmf::testing
