#include "lmf/builtins.hpp"

namespace lmf {

#define LMF_BUILTIN(name) void register_##name(Registry& registry);
#include "builtins.inc"
#undef LMF_BUILTIN

void register_builtins(Registry& registry) {
#define LMF_BUILTIN(name) register_##name(registry);
#include "builtins.inc"
#undef LMF_BUILTIN
}

}  // namespace lmf
