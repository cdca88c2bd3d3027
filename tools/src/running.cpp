#include "running.hpp"

#include <algorithm>

#include "lmf/core/walk.hpp"
#include "lmf/side_table.hpp"

namespace lmf::tools {

std::string find_cpp_runner(const Registry& registry) {
  const auto found = std::ranges::find_if(registry.stages, [](const Stage& stage) {
    return stage.can_handle(feature::running) && stage.can_handle(feature::externs);
  });
  return found == registry.stages.end() ? "" : found->name;
}

std::vector<bool> entries_that_need_cpp(core::Program& program) {
  const Graph uses = core::dependencies(program);
  SideTable<bool> needs_cpp;
  const auto variable_at = [&](std::uint32_t index) { return program.definitions[index].variable; };
  for (const Component& cycle : strongly_connected_components(uses)) {
    bool found = false;
    for (const std::uint32_t index : cycle.vertices) {
      for (const std::uint32_t used : uses[index]) found = found || needs_cpp[variable_at(used)];
      core::walk(program.context, *program.definitions[index].value, [&](const core::Expr& expr) {
        const auto* foreign = expr.as<core::Foreign>();
        found = found || (foreign && !foreign->external->code.empty());
      });
    }
    for (const std::uint32_t index : cycle.vertices) needs_cpp[variable_at(index)] = found;
  }
  std::vector<bool> answers;
  answers.reserve(program.entries.size());
  for (const core::Entry& entry : program.entries) answers.push_back(needs_cpp[entry.variable]);
  return answers;
}

}  // namespace lmf::tools
