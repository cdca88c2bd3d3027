#include "compilers.hpp"

#include <absl/strings/match.h>
#include <absl/strings/numbers.h>
#include <absl/strings/str_split.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <map>
#include <set>

namespace lmf::bench {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> search_path() {
  const char* path = std::getenv("PATH");
  return absl::StrSplit(path ? path : "", ':');
}

/// The program that `path` leads to; empty if there is none.
fs::path program_at(const fs::path& path) {
  std::error_code ignored;
  const fs::path file = fs::canonical(path, ignored);
  return access(file.c_str(), X_OK) == 0 && !fs::is_directory(file, ignored) ? file : "";
}

/// Whether `program` answers from a cache or from another machine, under a compiler's name.
bool is_wrapper(const fs::path& program) {
  constexpr std::string_view wrappers[] = {"buildcache", "ccache", "distcc", "icecc", "sccache"};
  return std::ranges::count(wrappers, program.filename().native()) > 0;
}

bool is_compiler_name(std::string_view name) {
  const std::string_view family = name.substr(0, name.find('-'));
  return (family == "g++" || family == "clang++") &&
         name.find_first_not_of("0123456789.", family.size() + 1) == std::string_view::npos;
}

/// From `error:` on. Other lines may have that word too, in a name or in an excerpt of source.
std::string first_error(const std::string& output) {
  for (const absl::string_view line : absl::StrSplit(output, '\n')) {
    if (absl::StartsWith(line, " ")) continue;
    if (absl::StartsWith(line, "error: ")) return std::string(line);
    for (const char* heading : {": error: ", ": fatal error: ", ": internal compiler error: "}) {
      if (const std::size_t at = line.find(heading); at != absl::string_view::npos)
        return std::string(line.substr(at + 2));
    }
  }
  return "";
}

/// The text of the `static_assert` or of the program's failure that `error` is about, if it is.
std::optional<std::string> assertion_text(const std::string& error) {
  if (const std::size_t at = error.find("{\""); error.starts_with("error: 'lmf::rt2::error<"))
    return error.substr(at + 2, error.rfind("\", ") - at - 2);
  const std::string gcc = "error: static assertion failed: ";
  if (error.starts_with(gcc)) return error.substr(gcc.size());
  const bool is_new_clang = error.starts_with("error: static assertion failed");
  if (const std::size_t at = error.find("': "); is_new_clang && at != std::string::npos)
    return error.substr(at + 3);
  const std::size_t at = error.find(" \"");
  if (!error.starts_with("error: static_assert failed") || at == std::string::npos) return {};
  return error.substr(at + 2, error.size() - at - 3);
}

/// Both compilers first say that something is no constant, and only later why.
bool has_met_constexpr_depth(const std::string& output) {
  return absl::StrContains(output, "note: constexpr evaluation exceeded maximum depth") ||
         absl::StrContains(output, "'constexpr' evaluation depth exceeds maximum");
}

}  // namespace

std::vector<Compiler> find_compilers() {
  std::map<std::string, fs::path> files;
  std::error_code ignored;
  for (const std::string& folder : search_path()) {
    for (const auto& entry : fs::directory_iterator(folder, ignored)) {
      const std::string name = entry.path().filename();
      const fs::path file = is_compiler_name(name) ? program_at(entry.path()) : "";
      if (!file.empty() && !is_wrapper(file)) files.emplace(name, file);
    }
  }
  std::vector<Compiler> compilers;
  std::set<fs::path> seen;
  for (const auto& [name, file] : files) {
    if (seen.insert(file).second) compilers.push_back({name, name});
  }
  return compilers;
}

std::string behind_wrappers(const std::string& command) {
  const fs::path name = fs::path(command).filename();
  bool is_wrapped = name != command;
  if (is_wrapped && !is_wrapper(program_at(command))) return command;
  for (const std::string& folder : search_path()) {
    const fs::path file = program_at(folder / name);
    if (file.empty()) continue;
    if (!is_wrapper(file)) return is_wrapped ? (folder / name).string() : command;
    is_wrapped = true;
  }
  return command;
}

void record_failure(const Run& run, Point& point) {
  constexpr std::size_t longest = 300;
  const std::string error = first_error(run.output);
  const std::optional<std::string> asserted = assertion_text(error);
  // A compiler that runs out of memory says so without the usual heading.
  const std::string said = asserted ? "" : error.empty() ? run.output : error;
  const auto says = [&](const char* text) { return absl::StrContains(said, text); };
  point.message = asserted.value_or(said.substr(0, said.find('\n'))).substr(0, longest);
  if (run.end == Run::End::Timeout) {
    point.status = "timeout";
  } else if (run.end == Run::End::Memory || says("out of memory") || says("memory exhausted")) {
    point.status = "memory";
  } else if (says("-ftemplate-depth") || says("-fconstexpr-depth") ||
             says("exceeded maximum depth") ||
             (says("constant") && has_met_constexpr_depth(run.output))) {
    point.status = "depth";
  } else {
    point.status = "error";
  }
}

bool is_clang(const Compiler& compiler) { return absl::StrContains(compiler.version, "clang"); }

std::vector<std::string> flags_to_count_classes(const Compiler& compiler) {
  if (is_clang(compiler)) return {"-Xclang", "-print-stats"};
  return {"-fdump-lang-class=stdout"};
}

/// g++ lists each class. Clang counts those that are due an implicit destructor, as `made/due`.
std::optional<std::int64_t> count_classes(const Compiler& compiler, const std::string& log) {
  std::int64_t count = 0;
  std::ifstream in(log);
  for (std::string line; std::getline(in, line);) {
    if (line.starts_with("Class ")) ++count;
    if (!line.ends_with(" implicit destructors created")) continue;
    const std::vector<std::string> words = absl::StrSplit(line, absl::ByAnyChar("/ "));
    return absl::SimpleAtoi(words[1], &count) ? std::optional(count) : std::nullopt;
  }
  return is_clang(compiler) ? std::nullopt : std::optional(count);
}

}  // namespace lmf::bench
