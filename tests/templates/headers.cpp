#include "headers.hpp"

#include <filesystem>
#include <sstream>

namespace lmf::testing {
namespace {

/// Empty if the header is written by hand.
std::string source_of(const std::string& name, const std::filesystem::path& includer) {
  const std::string beside = includer.parent_path() / name;
  for (const std::string& source : {beside + ".nri", beside + ".mt", beside + ".core",
                                    project_path("runtime/std/" + name + ".nri")}) {
    if (std::filesystem::exists(source)) return source;
  }
  return "";
}

}  // namespace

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

Words lines_after(const std::string& text, const std::string& marker) {
  Words found;
  for (const std::string& line : split(text, '\n')) {
    if (line.starts_with(marker)) found.push_back(line.substr(marker.size()));
  }
  return found;
}

Outcome generate_headers(const std::string& path, const Scratch& folder, const Words& flags) {
  for (const std::string& line : lines_after(read_file(path), "#include \"")) {
    const std::string name = line.substr(0, line.find(".hpp"));
    const std::string source = source_of(name, path);
    if (source.empty()) continue;
    const std::size_t comment = line.find("// ");
    Outcome outcome =
        run_lmf(Words{"--verify-each", source, "-o", folder.path(name + ".hpp")} + flags +
                split(comment == std::string::npos ? "" : line.substr(comment + 3), ' '));
    if (!outcome.err.empty()) outcome.status = 1;
    if (outcome.status != 0) return outcome;
  }
  return {};
}

}  // namespace lmf::testing
