// compile_test COMPILER FILE.cpp: generates the headers that FILE includes, and compiles it with
// every warning on and a template depth of 400; COMPILER may also be clang-tidy. tests/README.md
// describes the comments that steer it.
#include <algorithm>
#include <iostream>

#include "headers.hpp"

namespace {

using namespace lmf::testing;

class Case {
 public:
  Case(std::string compiler, std::string path)
      : compiler_(std::move(compiler)), path_(std::move(path)), text_(read_file(path_)) {}

  bool passes() {
    if (compiler_.starts_with("clang-tidy")) return generate() && is_tidy();
    for (const std::string& variant : Words{""} + lines_after("// ALSO: ")) {
      variant_ = variant;
      if (!generate() || !compiles_and_runs()) return false;
      for (const std::string& failure : lines_after("// FAILS: ")) {
        if (!fails(failure)) return false;
      }
      for (const std::string& errors : lines_after("// ERRORS: ")) {
        if (!reports_exactly(errors)) return false;
      }
      for (const std::string& shown : lines_after("// SHOWS: ")) {
        if (!reports_briefly(shown)) return false;
      }
    }
    return true;
  }

 private:
  Words lines_after(const std::string& marker) const {
    return lmf::testing::lines_after(text_, marker);
  }

  bool expect(bool holds, const std::string& what, const Outcome& outcome) const {
    constexpr std::size_t longest_report = 6000;
    if (!holds) {
      std::cerr << path_ << " [" << variant_ << "]: " << what << "\n"
                << (outcome.out + outcome.err).substr(0, longest_report) << "\n";
    }
    return holds;
  }

  bool generate() const {
    const Outcome outcome = generate_headers(path_, scratch_, split(variant_, ' '));
    return expect(outcome.status == 0, "lmf complains", outcome);
  }

  Outcome compile(const Words& flags) const {
    return run_program(Words{compiler_, "-std=c++17", "-Wall", "-Wextra", "-Wpedantic", "-Wshadow",
                             "-Werror", "-ftemplate-depth=400", "-I", scratch_.path(), path_} +
                       lines_after("// FLAG: ") + flags);
  }

  bool is_tidy() const {
    // Its checks visit every instantiation, so the long computations are left out.
    const std::string standard = (Words{"c++17"} + lines_after("// FLAG: -std=")).back();
    const Outcome outcome = run_program(
        {compiler_, "--quiet", path_, "--", "-std=" + standard, "-DLINT", "-I", scratch_.path()});
    return expect(outcome.status == 0, "is not tidy", outcome);
  }

  bool compiles_and_runs() const {
    const bool has_main = !lines_after("int main(").empty();
    const Outcome compiled =
        compile(has_main ? Words{"-o", scratch_.path("program")} : Words{"-fsyntax-only"});
    if (!expect(compiled.status == 0, "does not compile", compiled)) return false;
    if (!has_main) return true;
    const Outcome ran = run_program({scratch_.path("program")});
    return expect(ran.status == 0 && split(ran.out, '\n') == lines_after("// Prints: "),
                  "does not print what it says", ran);
  }

  bool fails(const std::string& directive) const {
    constexpr std::size_t screen_lines = 24;
    const std::string macro = directive.substr(0, directive.find(' '));
    const std::string message = directive.substr(macro.size() + 1);
    const Outcome outcome = compile({"-fsyntax-only", "-D" + macro});
    Words screen = split(outcome.err, '\n');
    screen.resize(screen_lines);
    const auto is_message = [&](const std::string& line) {
      return line.find("error") != std::string::npos && line.find(message) != std::string::npos;
    };
    return expect(outcome.status == 1 && std::any_of(screen.begin(), screen.end(), is_message),
                  "with " + macro + ", the first screen lacks: " + message, outcome);
  }

  bool reports_exactly(const std::string& directive) const {
    const Words words = split(directive, ' ');
    const std::string message = directive.substr(words[0].size() + words[1].size() + 2);
    const Outcome outcome = compile({"-fsyntax-only", "-D" + words[0]});
    Words errors = split(outcome.err, '\n');
    std::erase_if(
        errors, [](const std::string& line) { return line.find(" error: ") == std::string::npos; });
    const auto has_message = [&](const std::string& line) {
      return line.find(message) != std::string::npos;
    };
    return expect(errors.size() == std::stoul(words[1]) && std::ranges::all_of(errors, has_message),
                  "the errors are not just: " + directive, outcome);
  }

  bool reports_briefly(const std::string& directive) const {
    constexpr std::size_t longest = 3000;
    const std::string macro = directive.substr(0, directive.find(' '));
    const Outcome outcome = compile({"-fsyntax-only", "-D" + macro});
    const std::string& report = outcome.err;
    const std::size_t first = report.find(" error: ");
    return expect(first != std::string::npos && first == report.rfind(" error: ") &&
                      first < longest && report.find(directive.substr(macro.size() + 1)) < longest,
                  "there is not one brief error that shows: " + directive, outcome);
  }

  std::string compiler_;
  std::string path_;
  std::string text_;
  std::string variant_;
  Scratch scratch_;
};

}  // namespace

int main(int argc, char** argv) { return argc == 3 && Case(argv[1], argv[2]).passes() ? 0 : 1; }
