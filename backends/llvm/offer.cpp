#include "lmf/registry.hpp"

namespace lmf {

void register_llvm(Registry& registry) {
  registry.on_demand.add({
      .name = "llvm",
      .help = "Compile to native code, and run it or write it out",
      .how_to_get = "on x86-64 or AArch64, install LLVM 14 or later (on Debian, `llvm-19-dev`), "
                    "and build lmf again",
      .handles = {feature::running, feature::effects},
  });
  registry.shortcuts.add(
      {"--emit", "emit", "FORM", "Running", "llvm, asm, obj or exe, in place of running by JIT"});
  const auto offer = [&](const char* name, const char* help, const char* form) {
    registry.commands.add(
        {.name = name, .help = help, .stage = "llvm", .option = "emit", .value = form});
  };
  offer("llvm", "Show its LLVM IR", "llvm");
  offer("jit", "Run it as native code", "jit");
  offer("compile", "Show its assembly", "asm");
}

}  // namespace lmf
