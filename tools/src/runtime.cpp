// `lmf runtime`: writes the files that the backends' output may refer to.
#include <filesystem>

#include "actions.hpp"
#include "lmf/pipeline.hpp"
#include "output.hpp"

namespace lmf::tools {

void write_runtime(const Request& request, const Registry& registry, Context& context,
                   const Console& console) {
  for (const Stage& stage : registry.stages) {
    if (!stage.runtime_files) continue;
    Pipeline alone{.steps = {{&stage, Options(stage.options)}}};
    const Options& options = alone.steps[0].options;
    for (const auto& [owner, option, value] : request.overrides) {
      const bool is_its_own = owner.empty() ? options.find(option) != nullptr : owner == stage.name;
      if (is_its_own && !alone.set(owner, option, value, context.diagnostics)) return;
    }
    for (const Artifact& file : stage.runtime_files(options)) {
      const auto path = std::filesystem::path(request.path) / file.default_path;
      std::error_code ignored;  // Writing the file tells what is wrong.
      std::filesystem::create_directories(path.parent_path(), ignored);
      if (!write_output(path, file, console.out, context)) return;
    }
  }
}

}  // namespace lmf::tools
