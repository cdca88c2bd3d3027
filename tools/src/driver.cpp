#include "lmf/driver.hpp"

#include <algorithm>
#include <csignal>
#include <new>
#include <ostream>

#include "actions.hpp"
#include "lmf/builtins.hpp"
#include "lmf/plugin_loader.hpp"
#include "project.hpp"

namespace lmf {
namespace {

constexpr int interrupted = 128 + SIGINT;

/// Returns the exit status, where no error decides that.
int perform(tools::Request request, Registry& registry, Context& context, const Console& console) {
  using Action = tools::Request::Action;
  // The other actions find the project of each file that they read.
  const bool has_one_file = request.paths.empty() && request.action != Action::Serve;
  if (request.project && has_one_file && request.action != Action::Nothing &&
      !tools::enter_project(request, context.diagnostics))
    return 0;
  switch (request.action) {
    case Action::Nothing: break;
    case Action::Compile:
      tools::compile(request, registry, context, console);
      if (context.diagnostics.fault() == Fault::Program)
        tools::mention_project(request, context.diagnostics);
      break;
    case Action::Test: return tools::run_tests(request, registry, context, console) ? 0 : 1;
    case Action::Repl: tools::run_repl(request, registry, context, console); break;
    case Action::Bench:
      return tools::run_bench(request, registry, context, console) ? 0 : interrupted;
    case Action::Format: tools::run_format(request, registry, context, console); break;
    case Action::Serve: tools::run_language_server(request, registry, context, console); break;
    case Action::Explain: tools::explain(request, registry, context, console); break;
    case Action::Profile: tools::profile(request, registry, context, console); break;
    case Action::Conform: tools::conform(request, registry, context, console); break;
    case Action::List: tools::list(registry, console); break;
    case Action::WriteRuntime: tools::write_runtime(request, registry, context, console); break;
  }
  return 0;
}

}  // namespace

int run_command(const std::vector<std::string>& arguments, const Console& console) {
  Registry registry;
  Context context;
  Diagnostics& diagnostics = context.diagnostics;
  tools::Request request;
  int status = 0;
  try {
    register_builtins(registry);
    for (const std::string& path : tools::plugins_named(arguments, registry)) {
      if (diagnostics.error_count() == 0) load_plugin(path, {}, registry, diagnostics);
    }
    request = tools::parse_command_line(arguments, registry, console, diagnostics);
    status = perform(request, registry, context, console);
  } catch (const Abort&) {  // NOLINT(bugprone-empty-catch): its error is rendered below.
  } catch (const std::bad_alloc&) {
    diagnostics.error({}, "out of memory");
  } catch (const std::exception& thrown) {
    diagnostics.error({}, thrown.what(), Fault::Command);
  }
  if (!console.out.flush())
    diagnostics.error({}, "cannot write to standard output", Fault::Command);
  render(diagnostics, context.sources, request.format, console.err);
  return std::max(status, static_cast<int>(diagnostics.fault()));
}

}  // namespace lmf
