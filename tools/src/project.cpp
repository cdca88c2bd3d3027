#include "project.hpp"

#include <filesystem>

#include "plan.hpp"

namespace lmf::tools {

std::string find_project(const std::string& path) {
  std::error_code ignored;
  std::filesystem::path folder =
      std::filesystem::absolute(path.empty() ? "-" : path, ignored).lexically_normal();
  while (folder.has_relative_path()) {
    folder = folder.parent_path();
    if (is_regular_file(folder / "lmf.yaml", ignored)) return folder / "lmf.yaml";
  }
  return "";
}

bool enter_project(Request& request, Diagnostics& diagnostics) {
  request.pipeline = find_project(request.path);
  if (!request.pipeline.empty()) return true;
  const bool has_file = !request.path.empty() && request.path != "-";
  diagnostics.error({},
                    "there is no `lmf.yaml` in or above " +
                        (has_file ? "the folder of " + quote(request.path) : "this folder"),
                    Fault::Command);
  return false;
}

std::optional<Pipeline> plan_in_project(Request request, Registry& registry, Context& context) {
  if (!enter_project(request, context.diagnostics)) return std::nullopt;
  registry.trusts_pipelines = request.project;
  return plan(request, registry, context);
}

void mention_project(const Request& request, Diagnostics& diagnostics) {
  if (request.project || !request.pipeline.empty() || diagnostics.error_count() == 0) return;
  if (const std::string project = find_project(request.path); !project.empty()) {
    diagnostics.warning({}, quote(project) + " has not been used")
        .hint("`--project` uses it, and loads the plugins that it names");
  }
}

}  // namespace lmf::tools
