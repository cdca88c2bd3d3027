// compile_test COMPILER FILE.cpp: generates the headers that FILE includes, and compiles it with
// every warning on and a template depth of 400; COMPILER may also be clang-tidy. tests/README.md
// describes the comments that steer it.
#include <algorithm>
#include <filesystem>
#include <iostream>
#include <sstream>

#include "harness.hpp"

namespace {

using namespace lmf::testing;
using Words = std::vector<std::string>;

Words split(const std::string& text, char separator) {
  Words words;
  std::istringstream stream(text);
  for (std::string word; std::getline(stream, word, separator);) {
    if (!word.empty()) words.push_back(word);
  }
  return words;
}

Words operator+(Words first, const Words& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

class Case {
 public:
  Case(std::string compiler, std::string path)
      : compiler_(std::move(compiler)),
        path_(std::move(path)),
        lines_(split(read_file(path_), '\n')) {}

  bool passes() {
    if (compiler_.starts_with("clang-tidy")) return generate() && is_tidy();
    for (const std::string& variant : Words{""} + lines_after("// ALSO: ")) {
      variant_ = variant;
      if (!generate() || !compiles_and_runs()) return false;
      for (const std::string& failure : lines_after("// FAILS: ")) {
        if (!fails(failure)) return false;
      }
    }
    return true;
  }

 private:
  Words lines_after(const std::string& marker) const {
    Words found;
    for (const std::string& line : lines_) {
      if (line.starts_with(marker)) found.push_back(line.substr(marker.size()));
    }
    return found;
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
    for (const std::string& line : lines_after("#include \"")) {
      const std::string name = line.substr(0, line.find(".hpp"));
      std::string source = std::filesystem::path(path_).replace_filename(name + ".nri");
      for (const char* other : {".mt", ".core"}) {
        if (!std::filesystem::exists(source))
          source = std::filesystem::path(path_).replace_filename(name + other);
      }
      if (!std::filesystem::exists(source)) continue;
      const std::size_t flags = line.find("// ");
      const Outcome outcome =
          run_lmf(Words{"--verify-each", source, "-o", scratch_.path(name + ".hpp")} +
                  split(variant_, ' ') +
                  split(flags == std::string::npos ? "" : line.substr(flags + 3), ' '));
      if (!expect(outcome.status == 0 && outcome.err.empty(), "lmf complains", outcome))
        return false;
    }
    return true;
  }

  Outcome compile(const Words& flags) const {
    return run_program(Words{compiler_, "-std=c++17", "-Wall", "-Wextra", "-Wpedantic", "-Wshadow",
                             "-Werror", "-ftemplate-depth=400", "-I", scratch_.path(), path_} +
                       lines_after("// FLAG: ") + flags);
  }

  bool is_tidy() const {
    // Its checks visit every instantiation, so the long computations are left out.
    const Outcome outcome = run_program(
        {compiler_, "--quiet", path_, "--", "-std=c++17", "-DLINT", "-I", scratch_.path()});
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

  std::string compiler_;
  std::string path_;
  Words lines_;
  std::string variant_;
  Scratch scratch_;
};

}  // namespace

int main(int argc, char** argv) { return argc == 3 && Case(argv[1], argv[2]).passes() ? 0 : 1; }
