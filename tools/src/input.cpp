#include "input.hpp"

#include <absl/cleanup/cleanup.h>

#include <fstream>
#include <utility>

namespace lmf::tools {
namespace {

/// Stops once it has more than a source may have.
std::string read_stream(std::istream& in) {
  std::string bytes;
  while (in && bytes.size() <= Sources::max_file_size) {
    char buffer[1 << 14];
    bytes.append(buffer, static_cast<std::size_t>(in.read(buffer, sizeof buffer).gcount()));
  }
  return bytes;
}

}  // namespace

const SourceFile* read_input(const std::string& path, std::istream& in, Context& context,
                             std::string* bytes) {
  if (path.empty()) {
    context.diagnostics.error({}, "no input file", Fault::Command)
        .hint("`lmf --help` shows the usage");
    return nullptr;
  }
  std::string problem(Sources::too_large);
  const SourceFile* file = path == "-" ? nullptr : context.sources.load(path, problem);
  if (path == "-") {
    const std::string read = read_stream(in);
    if (read.size() <= Sources::max_file_size) file = &context.sources.add("<stdin>", read);
    if (bytes) *bytes = read;
  } else if (file && bytes) {
    std::ifstream again(path, std::ios::binary);
    *bytes = read_stream(again);
  }
  if (!file)
    context.diagnostics.error({}, "cannot read " + quote(path) + ": " + problem, Fault::Command);
  return file;
}

void for_each_file(const Request& request, Context& context,
                   const std::function<void(const Request& one)>& work) {
  Request one = request;
  for (const std::string& path : request.paths) {
    one.path = path;
    const absl::Cleanup merge = [&, all = std::exchange(context.diagnostics, {})]() mutable {
      for (const Diagnostic& each : context.diagnostics.all())
        (each.severity == Severity::Error ? all.error({}, "", each.fault) : all.warning({}, "")) =
            each;
      context.diagnostics = std::move(all);
    };
    work(one);
  }
}

}  // namespace lmf::tools
