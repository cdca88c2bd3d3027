// Plugins that go wrong, chosen by a macro.
#ifdef OTHER_LAYOUT
#define _GLIBCXX_USE_CXX11_ABI 0
#endif
#include <lmf/plugin.hpp>

#ifdef OTHER_VERSION
#undef LMF_VERSION
#define LMF_VERSION "99.0.0"
#endif

#if defined(STAGES)
static void explode(lmf::Compilation& /*compilation*/, const lmf::Options& /*options*/) {
  throw std::runtime_error("no fuse");
}

static void unbind(lmf::Compilation& compilation, const lmf::Options& /*options*/) {
  lmf::core::Program& program = *compilation.core;
  rewrite(program, [&](lmf::core::Expr* expr) {
    return expr->is<lmf::core::Integer>() ? program.use(program.fresh("stray")) : expr;
  });
}

LMF_PLUGIN(registry) {
  registry.stages.add({.name = "explode", .help = "Throws", .run = explode});
  registry.stages.add({.name = "unbind", .help = "Leaves a variable unbound", .run = unbind});
}
#elif defined(DUPLICATE)
LMF_PLUGIN(registry) {
  registry.stages.add({.name = "lower", .run = [](lmf::Compilation&, const lmf::Options&) {}});
}
#elif defined(THROWS)
LMF_PLUGIN(registry) { throw registry.plugins.size(); }
#elif !defined(NO_ENTRY)
LMF_PLUGIN(registry) { static_cast<void>(registry); }
#endif
