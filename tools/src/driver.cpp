#include "lmf/driver.hpp"

#include <new>
#include <ostream>

#include "actions.hpp"
#include "lmf/builtins.hpp"
#include "lmf/plugin_loader.hpp"

namespace lmf {
namespace {

void perform(const tools::Request& request, Registry& registry, Context& context,
             const Console& console) {
  using Action = tools::Request::Action;
  for (const std::string& path : request.plugins) {
    if (load_plugin(path, {}, registry, context.diagnostics).empty()) return;
  }
  switch (request.action) {
    case Action::Nothing: break;
    case Action::Compile: tools::compile(request, registry, context, console); break;
    case Action::List: tools::list(registry, console); break;
    case Action::WriteRuntime: tools::write_runtime(request.path, context, console); break;
  }
}

}  // namespace

int run_command(const std::vector<std::string>& arguments, const Console& console) {
  Registry registry;
  Context context;
  Diagnostics& diagnostics = context.diagnostics;
  const tools::Request request = tools::parse_command_line(arguments, console, diagnostics);
  try {
    register_builtins(registry);
    perform(request, registry, context, console);
  } catch (const Abort&) {  // NOLINT(bugprone-empty-catch): its error is rendered below.
  } catch (const std::bad_alloc&) {
    diagnostics.error({}, "out of memory");
  } catch (const std::exception& thrown) {
    diagnostics.error({}, thrown.what(), Fault::Command);
  }
  if (!console.out.flush())
    diagnostics.error({}, "cannot write to standard output", Fault::Command);
  render(diagnostics, context.sources, request.format, console.err);
  return static_cast<int>(diagnostics.fault());
}

}  // namespace lmf
