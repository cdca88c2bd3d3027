#include "lmf/core/lift.hpp"
#include "lmf/registry.hpp"

namespace lmf {

void register_closure_convert(Registry& registry) {
  registry.stages.add({
      .name = "closure-convert",
      .help = "Make every local function take what it captured as parameters, where it stands",
      .run = [](Compilation& compilation,
                const Options& /*options*/) { core::close_lambdas(*compilation.core); },
  });
}

}  // namespace lmf
