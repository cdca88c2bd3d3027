// Runs the file tests that tests/README.md describes.
#include <absl/strings/ascii.h>
#include <absl/strings/str_replace.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <sstream>

#include "harness.hpp"

namespace lmf::testing {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> lines_of(const std::string& text) {
  std::vector<std::string> lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  return lines;
}

std::vector<std::string> words_of(const std::string& text) {
  std::vector<std::string> words;
  bool in_word = false;
  char quote = '\0';
  for (const char c : text) {
    if (c == ' ' && quote == '\0') {
      in_word = false;
      continue;
    }
    if (!std::exchange(in_word, true)) words.emplace_back();
    if (c == quote) {
      quote = '\0';
    } else if (quote == '\0' && (c == '\'' || c == '"')) {
      quote = c;
    } else {
      words.back() += c;
    }
  }
  return words;
}

/// A `RUN:` line, taken apart.
struct Run {
  std::string opener;
  std::string arguments;
  std::string closer;

  explicit Run(const std::string& line)
      : opener(line.substr(0, line.find("RUN:"))), closer(line.ends_with(" *)") ? " *)" : "") {
    const std::size_t start = opener.size() + 4;
    arguments = line.substr(start, line.size() - start - closer.size());
  }

  std::string comment(const std::string& text) const {
    return std::string(absl::StripTrailingAsciiWhitespace(opener + text)) + closer + "\n";
  }

  bool is_expectation(const std::string& line) const {
    return line.starts_with(opener + "OUT:") || line.starts_with(opener + "ERR:") ||
           line.starts_with(opener + "EXIT:");
  }

  std::string expectations(const Outcome& outcome) const {
    std::string text;
    for (const std::string& line : lines_of(outcome.out)) text += comment("OUT: " + line);
    for (const std::string& line : lines_of(outcome.err)) text += comment("ERR: " + line);
    if (outcome.status != 0) text += comment("EXIT: " + std::to_string(outcome.status));
    return text;
  }
};

bool is_run(const std::string& line) { return line.find(" RUN:") <= 2; }

struct Replay {
  /// The file with the expectations that its runs really meet.
  std::string text;
  bool any_failed = false;
};

Replay replay(const fs::path& file, const std::vector<std::string>& lines,
              const std::string& extra_arguments) {
  fs::current_path(file.parent_path());
  Replay result;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    result.text += lines[i] + "\n";
    if (!is_run(lines[i])) continue;
    const Run run(lines[i]);
    const Outcome outcome = run_lmf(words_of(
        absl::StrReplaceAll(run.arguments, {{"%s", file.filename().string()}}) + extra_arguments));
    result.text += run.expectations(outcome);
    result.any_failed = result.any_failed || outcome.status != 0;
    while (i + 1 < lines.size() && run.is_expectation(lines[i + 1])) ++i;
  }
  return result;
}

bool passes(const fs::path& file, const std::vector<std::string>& lines, bool update,
            const std::string& extra_arguments) {
  const Replay actual = replay(file, lines, extra_arguments);
  const bool misnamed = actual.any_failed != file.filename().string().starts_with("fail_");
  if (!misnamed && lines_of(actual.text) == lines) return true;
  if (!misnamed && update) {
    std::ofstream(file, std::ios::binary) << actual.text;
    std::cout << "updated " << file.string() << '\n';
    return true;
  }
  const Scratch scratch;
  std::cout << "FAILED " << file.string()
            << (misnamed ? ": `fail_` must start the name exactly when a run fails\n" : "\n")
            << run_program({"diff", "-u", file.string(), scratch.write("actual", actual.text)}).out;
  return false;
}

void collect(const fs::path& path, std::vector<fs::path>& files) {
  if (!fs::is_directory(path)) {
    files.push_back(fs::absolute(path));
    return;
  }
  for (const auto& entry : fs::directory_iterator(path)) {
    if (entry.path().extension() != ".md") collect(entry.path(), files);
  }
}

int run_all(const std::vector<std::string>& arguments) {
  bool update = false;
  std::vector<fs::path> files;
  std::string extra_arguments;
  for (const std::string& argument : arguments) {
    if (!extra_arguments.empty()) {
      extra_arguments += argument + " ";
    } else if (argument == "--") {
      extra_arguments = " ";
    } else if (argument == "--update") {
      update = true;
    } else {
      collect(argument, files);
    }
  }
  std::sort(files.begin(), files.end());

  int passed = 0;
  int failed = 0;
  for (const fs::path& file : files) {
    const std::vector<std::string> lines = lines_of(read_file(file.string()));
    if (std::any_of(lines.begin(), lines.end(), is_run))
      ++(passes(file, lines, update, extra_arguments) ? passed : failed);
  }
  std::cout << passed << " passed, " << failed << " failed\n";
  return failed == 0 && passed > 0 ? 0 : 1;
}

}  // namespace
}  // namespace lmf::testing

int main(int argc, char** argv) { return lmf::testing::run_all({argv + 1, argv + argc}); }
