#include "lmf/registry.hpp"

namespace lmf {

void register_llvm(Registry& registry) {
  registry.on_demand.add({
      .name = "llvm",
      .help = "Compile to native code, and run it or write it out",
      .how_to_get = "install LLVM 14 or later (on Debian, `llvm-19-dev`), and build lmf again",
  });
}

}  // namespace lmf
