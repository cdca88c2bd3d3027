#include "church.hpp"  // -p dependent-templates --namespace church

static_assert(church::main_v == 1024);
static_assert(church::toNat_v<church::next_t<church::three_t>> == 4);
