#include "lmf/plugin.hpp"

#include "lmf/core/lift.hpp"
#include "lmf/host/host.hpp"
#include "products.hpp"
#include "text/text.hpp"
#include "toolchain.hpp"

namespace lmf::native {
namespace {

void run(Compilation& compilation, const Options& options) {
  Diagnostics& diagnostics = compilation.context.diagnostics;
  const std::string& emit = options.text("emit");
  const runtime::Limits limits = host::limits_of(options);
  std::optional<Surroundings> surroundings;
  if (emit != "jit")
    surroundings.emplace(Surroundings{compilation, limits, options.flag("gc-stats")});

  core::remove_unreachable(*compilation.core);
  core::lift_lambdas(*compilation.core);
  Module module(*compilation.core);
  const std::size_t earlier_errors = diagnostics.error_count();
  translate(compilation,
            {.untyped = !compilation.tree->dialect,
             .counts_refs = limits.refs && core::uses_state(*compilation.core),
             .standalone = surroundings.has_value()},
            module);
  if (diagnostics.error_count() > earlier_errors) return;
  peel_base_cases(module);
  represent(module);
  budget_effort(module);
  find_roots(module);

  const auto make = [&](Product product) {
    return compile(write_module(module, surroundings), compilation.input.name(),
                   (options.find("optimize")->is_set ? options.flag("optimize") : !module.is_huge),
                   product);
  };
  if (emit == "jit") {
    run_in_process(make(Product::ObjectToLoad), module, compilation, options);
  } else if (emit == "llvm") {
    compilation.artifact = {"-", make(Product::Ir)};
  } else if (emit == "asm") {
    compilation.artifact = {"-", make(Product::Assembly)};
  } else if (emit == "obj") {
    compilation.artifact = {"a.o", make(Product::Object)};
  } else {
    compilation.artifact = {"a.out", link_executable(make(Product::Object), diagnostics), true};
  }
}

}  // namespace
}  // namespace lmf::native

LMF_PLUGIN(registry) {
  using lmf::Option;
  std::vector<Option> options = lmf::host::runtime_options();
  options.insert(
      options.begin(),
      {Option::choice("emit", {"jit", "llvm", "asm", "obj", "exe"},
                      "Run the program, or write it in this form"),
       Option::flag("optimize", true, "Run LLVM's optimizers; unless set, not on a huge program")});
  registry.stages.add({
      .name = "llvm",
      .help = "Compile to native code, and run it or write it out",
      .role = lmf::Role::Backend,
      .options = std::move(options),
      .run = lmf::native::run,
      .handles = {lmf::feature::running, lmf::feature::effects},
  });
}
