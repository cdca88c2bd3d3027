#include "lmf/builtins.hpp"

namespace lmf {

#define LMF_BUILTIN(name) void register_##name(Registry& registry);
#include "builtins.inc"
#undef LMF_BUILTIN

void register_builtins(Registry& registry) {
#define LMF_BUILTIN(name) register_##name(registry);
#include "builtins.inc"
#undef LMF_BUILTIN
  const char* group = "Generating C++";
  registry.shortcuts.add({"-a,--addruntime", "addruntime", "", group,
                          "Copy the runtime into the header, even with -i"});
  registry.shortcuts.add(
      {"-i,--includedir", "includedir", "DIR", group, "Include the runtime from DIR"});
  registry.shortcuts.add({"-n,--noguards", "noguards", "", group, "Leave out the include guard"});
  registry.shortcuts.add(
      {"--abi", "abi", "ABI", group, "norri-2016 or norri-2023, for a file without `module`"});
  registry.shortcuts.add(
      {"--namespace", "namespace", "NAME", group, "Offer `NAME::f_t` and `NAME::f_v`"});
  registry.commands.add({.name = "templates",
                         .help = "Show the C++ header of the definitions, with TERM as `main`",
                         .stage = "templates"});
}

}  // namespace lmf
