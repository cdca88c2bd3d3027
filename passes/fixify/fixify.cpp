// Dependency analysis, as a stage.
#include "lmf/registry.hpp"
#include "lmf/syntax/order.hpp"

namespace lmf {

void register_fixify(Registry& registry) {
  registry.stages.add({
      .name = "fixify",
      .help = "Order definitions by their dependencies, and group those that are recursive",
      .role = Role::TreePass,
      .needs = {property::resolved},
      .gives = {property::no_recursion},
      .tolerates_errors = true,
      .run = [](Compilation& compilation,
                const Options& /*options*/) { syntax::order_definitions(*compilation.tree); },
  });
}

}  // namespace lmf
