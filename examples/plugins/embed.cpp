// lmf as a library: runs a program that is held in a string.
#include <lmf/builtins.hpp>
#include <lmf/pass_manager.hpp>

#include <iostream>

int main() {
  lmf::Registry registry;
  lmf::register_builtins(registry);

  lmf::Context context;
  const lmf::SourceFile& source = context.sources.add(
      "factorial.nri",
      "factorial n = if n == 0 then 1 else n * factorial (n - 1)\nmain = factorial 10\n");
  if (auto pipeline = lmf::load_pipeline("hm-eval", registry, context)) {
    lmf::Compilation compilation(context, registry, source, std::cout, std::cerr);
    lmf::PassManager(std::move(*pipeline)).run(compilation);
  }
  render(context.diagnostics, context.sources, lmf::DiagnosticFormat::Text, std::cerr);
  return static_cast<int>(context.diagnostics.fault());
}
