#include "lmf/core/text.hpp"
#include "lmf/registry.hpp"

namespace lmf {

static void read_core(Compilation& compilation, const Options& /*options*/) {
  core::parse(compilation.input, *compilation.core);
  if (auto breach = compilation.registry.verify_forms(*compilation.core))
    compilation.context.diagnostics.error(breach->span, std::move(breach->message));
}

void register_read_core(Registry& registry) {
  registry.stages.add({
      .name = "read-core",
      .help = "Read the text form of core; takes the place of the front end for a .core file",
      .role = Role::Parser,
      .gives = {property::core},
      .breaks = {property::tree},
      .run = read_core,
      .extension = ".core",
  });
}

}  // namespace lmf
