// Lets `import` find the modules of runtime/std.
#include "lmf/registry.hpp"

namespace lmf {

void register_stdlib(Registry& registry) {
  constexpr std::pair<std::string_view, std::string_view> files[] = {
#include "modules.inc"
  };
  for (auto [path, source] : files) {
    path.remove_prefix(path.rfind('/') + 1);
    registry.modules.add({"std." + std::string(path.substr(0, path.find('.'))), source});
  }
}

}  // namespace lmf
