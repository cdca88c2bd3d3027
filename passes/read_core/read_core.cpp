#include "lmf/core/text.hpp"
#include "lmf/registry.hpp"

namespace lmf {

void register_read_core(Registry& registry) {
  registry.stages.add({
      .name = "read-core",
      .help = "Read the text form of core; takes the place of the front end for a .core file",
      .role = Role::Parser,
      .gives = {property::core},
      .breaks = {property::tree},
      .run = [](Compilation& compilation,
                const Options& /*options*/) { core::parse(compilation.input, *compilation.core); },
      .extension = ".core",
  });
}

}  // namespace lmf
