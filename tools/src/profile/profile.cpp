// `lmf profile`: generates a header, and has clang time a file that uses it.
#include <algorithm>
#include <csignal>
#include <filesystem>
#include <fstream>

#include "../actions.hpp"
#include "../bench/compilers.hpp"
#include "../input.hpp"
#include "../output.hpp"
#include "../plan.hpp"
#include "lmf/pass_manager.hpp"
#include "lmf/process.hpp"
#include "report.hpp"

namespace lmf::tools {
namespace {

/// Compiles `USE.cpp` against the header that `compilation` has made, and against no older one.
std::optional<Cost> time_use(const Request& request, const Compilation& compilation) {
  namespace fs = std::filesystem;
  Diagnostics& diagnostics = compilation.context.diagnostics;
  const std::vector<bench::Compiler> compilers = bench::find_compilers();
  const auto clang = std::ranges::find_if(
      compilers, [](const bench::Compiler& each) { return each.name.starts_with("clang"); });
  if (clang == compilers.end()) {
    diagnostics.error({}, "`lmf profile` needs clang++, and there is none on PATH", Fault::Command);
    return std::nullopt;
  }

  const process::TemporaryFolder folder("lmf-profile");
  const fs::path name = request.output.empty() ? fs::path(request.path).stem() += ".hpp"
                                               : fs::path(request.output).filename();
  const fs::path header = folder.path / name;
  const fs::path beside_use = fs::absolute(request.profile.use).parent_path() / name;
  const fs::path trace = fs::path(folder.path) / "trace.json";
  std::ofstream(header) << compilation.artifact->bytes;
  std::vector<std::string> command{clang->command,
                                   "-std=c++20",
                                   "-I",
                                   folder.path,
                                   "-c",
                                   "-o",
                                   fs::path(trace).replace_extension("o"),
                                   "-ftime-trace",
                                   "-ftime-trace-granularity=0",
                                   "-Xclang",
                                   "-remap-file",
                                   "-Xclang",
                                   beside_use.string() + ";" + header.string()};
  command.insert(command.end(), request.profile.flags.begin(), request.profile.flags.end());
  command.push_back(request.profile.use);

  constexpr double most_seconds = 1800;
  constexpr std::int64_t most_bytes = std::int64_t{16} << 30;
  const process::Run run =
      process::Runner(folder.path + "/log", most_seconds, most_bytes).run(command);
  std::ifstream events(trace);
  std::optional<Cost> whole = read_trace(events, compilation.remarks, name);
  if (run.end != process::Run::End::Success || !whole) {
    compilation.log << run.output;
    diagnostics
        .error({}, clang->name + " could not compile " + quote(request.profile.use), Fault::Command)
        .hint("the header is " + quote(name.string()) +
              " unless `-o` names it, and flags for clang go after `--`");
    return std::nullopt;
  }
  if (whole->callees.empty())
    diagnostics
        .warning({}, quote(request.profile.use) + " does not include " + quote(name.string()))
        .hint("`-o` gives the header another name");
  return whole;
}

}  // namespace

void profile(const Request& request, Registry& registry, Context& context, const Console& console) {
  Request for_cpp = request;
  if (for_cpp.pipeline.empty() && for_cpp.backend.empty()) for_cpp.backend = "templates";
  std::optional<Pipeline> pipeline = plan(for_cpp, registry, context);
  const SourceFile* input = pipeline ? read_input(request.path, console.in, context) : nullptr;
  if (!input || !read_input(request.profile.use, console.in, context)) return;

  Compilation compilation(context, registry, *input, console.out, console.err);
  compilation.wants_remarks = true;
  bool has_compiled = false;
  context.with_large_stack(
      [&] { has_compiled = PassManager(std::move(*pipeline)).run(compilation); });
  if (!has_compiled) return;
  if (!compilation.artifact || compilation.remarks.empty()) {
    context.diagnostics
        .error({}, "this pipeline writes no templates that can be traced to definitions",
               Fault::Command)
        .hint("`--pipeline hm-templates.yaml` does");
    return;
  }

  try {
    const std::optional<Cost> whole = time_use(request, compilation);
    if (!whole) return;
    console.out << cost_table(*whole, context.sources);
    if (request.profile.html.empty()) return;
    const std::string title = request.path + " in " + request.profile.use;
    write_output(request.profile.html, {"", flame_graph(*whole, context.sources, title)},
                 console.out, context);
  } catch (const process::Interrupted& interrupted) {
    std::raise(interrupted.signal);
  } catch (const std::system_error& error) {
    context.diagnostics.error({}, error.what(), Fault::Command);
  }
}

}  // namespace lmf::tools
