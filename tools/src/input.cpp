#include "input.hpp"

#include <istream>

namespace lmf::tools {
namespace {

const SourceFile* read_stream(std::istream& in, Sources& sources, std::string& problem) {
  std::string bytes;
  while (in && bytes.size() <= Sources::max_file_size) {
    char buffer[1 << 14];
    bytes.append(buffer, static_cast<std::size_t>(in.read(buffer, sizeof buffer).gcount()));
  }
  problem = Sources::too_large;
  return bytes.size() <= Sources::max_file_size ? &sources.add("<stdin>", bytes) : nullptr;
}

}  // namespace

const SourceFile* read_input(const std::string& path, std::istream& in, Context& context) {
  if (path.empty()) {
    context.diagnostics.error({}, "no input file", Fault::Command)
        .hint("`lmf --help` shows the usage");
    return nullptr;
  }
  std::string problem;
  const SourceFile* file =
      path == "-" ? read_stream(in, context.sources, problem) : context.sources.load(path, problem);
  if (!file)
    context.diagnostics.error({}, "cannot read " + quote(path) + ": " + problem, Fault::Command);
  return file;
}

}  // namespace lmf::tools
