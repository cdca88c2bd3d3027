// What only shows once two files that use a header are compiled to objects, linked and run.
#include <gmock/gmock.h>

#include <filesystem>
#include <regex>

#include "headers.hpp"

namespace lmf::testing {
namespace {

namespace fs = std::filesystem;
using ::testing::HasSubstr;

class Linking : public ::testing::TestWithParam<const char*> {
 protected:
  /// Writes `old/name.hpp`, and `new/name.hpp` from the source with a comment more. Gives the
  /// first.
  std::string generate(const std::string& name, const std::string& source,
                       const Words& flags = {}) {
    for (const std::string folder : {"old", "new"}) {
      const std::string text = (folder == "new" ? "-- A comment.\n\n" : "") + source;
      const Outcome outcome = run_lmf(Words{scratch_.write(folder + "/source.nri", text), "-o",
                                            scratch_.path(fs::path(folder) / (name + ".hpp"))} +
                                      flags);
      EXPECT_EQ(outcome.status, 0) << outcome.err;
    }
    return read_file(scratch_.path("old/" + name + ".hpp"));
  }

  /// The library has the old headers, and the program has the new. g++ has to be let to call a
  /// function of a lambda that another file defines.
  void expect_to_run(const std::string& library, const std::string& program,
                     const Words& flags = {}) const {
    const auto succeeds = [](const Words& command) {
      const Outcome outcome = run_program(command);
      EXPECT_EQ(outcome.status, 0) << command.back() << "\n" << outcome.err.substr(0, 3000);
      return outcome.status == 0;
    };
    const auto compiles = [&](const std::string& folder, const std::string& text) {
      return succeeds(Words{GetParam(), "-std=c++20", "-w", "-fpermissive", "-c", "-o",
                            scratch_.path(folder + ".o")} +
                      flags + Words{scratch_.write(folder + "/use.cpp", text)});
    };
    const std::string linked = scratch_.path("program");
    if (compiles("old", library) && compiles("new", program) &&
        succeeds({GetParam(), scratch_.path("old.o"), scratch_.path("new.o"), "-o", linked}))
      succeeds({linked});
  }

  /// Puts each export that `headers` have into the signature of a generic lambda. That goes into
  /// the symbol of a function which takes the lambda, and needs no arguments that suit the export.
  int expect_stable_symbols(const std::string& prelude, const std::string& headers,
                            const Words& flags = {}) const {
    std::string declarations =
        "using word = long long;\nusing unsigned_word = unsigned long long;\n"
        "template <class> struct Holder;\n";
    std::string definitions;
    std::string calls;
    int count = 0;
    const std::regex offer(R"(using ::(lmf::rt2::export\w+)::(\w+);)");
    for (const std::string& line : split(headers, '\n')) {
      std::smatch match;
      if (!line.starts_with("using ::") || !std::regex_match(line, match, offer)) continue;
      const std::string lambda = lambda_for(headers, match[1], match[2]);
      if (lambda.empty()) continue;
      const std::string number = std::to_string(++count);
      const std::string function =
          std::string("int take(decltype(key").append(number).append("()))");
      declarations.append("inline auto key")
          .append(number)
          .append("() { return ")
          .append(lambda)
          .append("; }\n")
          .append(function)
          .append(";\n");
      definitions.append(function).append(" { return 1; }\n");
      calls.append("  taken += take(key").append(number).append("());\n");
    }
    if (count == 0) return 0;
    const std::string shared = prelude + "namespace signatures {\n" + declarations;
    expect_to_run(shared + definitions + "}\n",
                  "#include <utility>\nstd::pair surroundings{1, 2};\n" + shared +
                      "}\nint main() {\n  using namespace signatures;\n  int taken = 0;\n" + calls +
                      "  return taken != " + std::to_string(count) + ";\n}\n",
                  flags);
    return count;
  }

 private:
  /// Empty for an export that is no template.
  static std::string lambda_for(const std::string& headers, const std::string& home,
                                const std::string& name) {
    const std::size_t end =
        headers.find(" " + name + " =", headers.find("namespace " + home + " {"));
    const std::size_t start = headers.find("\ntemplate <", headers.rfind(";\n", end));
    if (start > end) return "";
    std::string head = headers.substr(start, end - start);
    head.resize(std::min(head.find(name.ends_with("_t") ? "using" : "inline constexpr"),
                         head.find("class Result =")));
    head = head.substr(head.find('<') + 1, head.find_last_of(",>") - head.find('<') - 1);
    std::string arguments;
    for (const std::string& parameter : split(head, ',')) {
      const std::size_t space = parameter.rfind(' ');
      arguments.append(arguments.empty() ? "" : ", ")
          .append(parameter.substr(space + 1))
          .append(parameter[space - 1] == '.' ? "..." : "");
    }
    const std::string use = "::" + home + "::" + name + "<" + arguments + ">";
    return "[]<" + head + ">(Holder<" + (name.ends_with("_t") ? use : "char[sizeof(" + use + ")]") +
           ">*) {}";
  }

  Scratch scratch_;
};

TEST_P(Linking, EveryFunctionOfTheLibraryStandsInASignature) {
  std::string includes;
  std::string headers;
  for (const auto& entry : fs::directory_iterator(project_path("runtime/std"))) {
    const std::string name = "std_" + entry.path().stem().string();
    headers += generate(name, read_file(entry.path()), {"--namespace", name});
    includes += "#include \"" + name + ".hpp\"\n";
  }
  EXPECT_GT(expect_stable_symbols(includes, headers), 200);
}

TEST_P(Linking, EveryExportOfTheExamplesStandsInASignature) {
  int count = 0;
  for (const char* folder : {"examples/demo", "examples/jobs", "examples/library"}) {
    for (const auto& entry : fs::directory_iterator(project_path(folder))) {
      if (entry.path().extension() != ".nri") continue;
      SCOPED_TRACE(entry.path());
      const std::string name = entry.path().stem();
      const std::string header = generate(name, read_file(entry.path()));
      // What stands before the `#include` declares the names that the header needs.
      const std::string user = read_file(fs::path(entry.path()).replace_extension(".cpp"));
      const std::string include = "#include \"" + name + ".hpp\"\n";
      std::string prelude = user.substr(0, user.find(include)) + include;
      if (prelude.find("#ifdef EXPERT") != std::string::npos) prelude += "#endif\n";
      count += expect_stable_symbols(prelude, header, {"-I", project_path(folder)});
    }
  }
  EXPECT_GE(count, 28);
}

TEST_P(Linking, AFunctionTemplateIsFoundAfterTheSourceChanges) {
  generate("m",
           "module m (param, try sized)\nimport std.type\n"
           "param t = if is_class t then `const $t&` else t\n"
           "sized t = if is_void t then error \"void\" else size_of t\n");
  const std::string shared =
      "#include \"m.hpp\"\nstruct Class {};\n"
      "template <class T> int take(m::param_t<T>, char (*)[m::sized_v<T>] = nullptr)";
  expect_to_run(shared + " { return 0; }\ntemplate int take<Class>(const Class&, char (*)[1]);\n",
                shared + ";\nint main() { return take<Class>({}); }\n");
}

TEST_P(Linking, TypesHaveOneOrderHoweverTheyWereFirstSpelt) {
  generate("m", "module m\nimport std.type\nsorted ts = sort_types ts\n");
  const std::string shared = R"(
#include "m.hpp"
template <class... Ts> struct Variant;
template <class T, class = T*> struct Box {};
template <int = 5> struct Level {};
template <class, int> struct Array;
template <template <class> class F>
using Sorted = m::sorted_t<Variant<F<Box<int>>, F<Box<int, char>>, F<Box<int, long>>, F<Level<>>,
                                   F<Level<4>>, F<Level<6>>>>;
template <class T> using Same = T;
template <class T> using Pointer = const T*;
template <class T> using Function = void(T (&)[2]);
template <class T> using Held = Array<Box<T>, 2>;
int take(Sorted<Same>*, Sorted<Pointer>*, Sorted<Function>*, Sorted<Held>*))";
  const std::string spelt_out =
      "template <class, class> struct Box;\ntemplate <int> struct Level;\n"
      "Box<int, int*>* box;\nLevel<5>* level;\n";
  expect_to_run(shared + " { return 0; }\n",
                spelt_out + shared + ";\nint main() { return take(0, 0, 0, 0); }\n");
}

INSTANTIATE_TEST_SUITE_P(On, Linking, ::testing::Values("g++", "clang++-19"));

TEST(Exports, HaveTheCommentsAndTheNamesOfTheSource) {
  const std::string header =
      run_lmf({project_path("tests/templates/cases/exports.nri"), "-o", "-"}).out;
  EXPECT_THAT(
      header,
      HasSubstr(
          "/// The key, before \\ .\n/// the options.\ntemplate <class key, class... options>"));
  EXPECT_THAT(header, HasSubstr("template <word n> inline constexpr word endless_v"));
}

TEST(Exports, CannotBeCalledAsAKeywordIs) {
  const Scratch scratch;
  const Outcome outcome =
      run_lmf({scratch.write("m.nri", "module m\nwchar t = `$t*`\n"), "-o", "-"});
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, HasSubstr("m.nri:2:1: error: C++ would call this export `wchar_t`"));
  EXPECT_THAT(run_lmf({scratch.write("n.nri", "module contract_assert\none = 1\n"), "-o", "-"}).out,
              HasSubstr("namespace contract_assert_ {"));
}

TEST(Names, DoNotEndInASpace) {
  const Scratch scratch;
  ASSERT_EQ(run_lmf({scratch.write("m.nri", "module m\nimport std.type\nnamed t = name_of t\n"),
                     "-o", scratch.path("m.hpp")})
                .err,
            "");
  const std::string use =
      "#include \"m.hpp\"\ntemplate <int> struct A;\n"
      "m::named_t<A<1>> name = lmf::string<'A', '<', '1', '>'>();\n";
  EXPECT_EQ(run_program({"g++", "-std=c++17", "-fno-pretty-templates", "-fsyntax-only",
                         scratch.write("use.cpp", use)})
                .err,
            "");
}

}  // namespace
}  // namespace lmf::testing
