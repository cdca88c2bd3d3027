#include "lmf/registry.hpp"

namespace lmf {

void register_pipelines(Registry& registry) {
  constexpr std::pair<std::string_view, std::string_view> files[] = {
#include "pipelines.inc"
  };
  for (const auto& [path, yaml] : files) {
    registry.pipelines.add({std::string(path.substr(0, path.rfind('.'))), std::string(yaml)});
  }
}

}  // namespace lmf
