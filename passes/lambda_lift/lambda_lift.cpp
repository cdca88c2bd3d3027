#include "lmf/core/lift.hpp"
#include "lmf/registry.hpp"

namespace lmf {

void register_lambda_lift(Registry& registry) {
  registry.stages.add({
      .name = "lambda-lift",
      .help = "Make every local function a top-level one that is passed what it captured",
      .gives = {property::closed_functions},
      .run = [](Compilation& compilation,
                const Options& /*options*/) { core::lift_lambdas(*compilation.core); },
  });
}

}  // namespace lmf
