// A backend: which definitions mention which, for Graphviz.
#include <lmf/plugin.hpp>

#include <iomanip>
#include <sstream>

static void run(lmf::Compilation& compilation, const lmf::Options& options) {
  lmf::core::Program& program = *compilation.core;
  const auto name = [&](std::size_t place) {
    return std::quoted(program.definitions[place].variable->name.text());
  };
  const lmf::Graph mentions = dependencies(program);

  std::ostringstream dot;
  dot << "digraph {\n  rankdir = " << options.text("direction") << ";\n";
  for (std::size_t user = 0; user < mentions.size(); ++user) {
    dot << "  " << name(user) << ";\n";
    for (const std::uint32_t used : mentions[user]) {
      dot << "  " << name(user) << " -> " << name(used) << ";\n";
    }
  }
  dot << "}\n";
  compilation.artifact = {.default_path = "-", .bytes = dot.str()};
}

LMF_PLUGIN(registry) {
  registry.stages.add({
      .name = "callgraph",
      .help = "Draw which definitions mention which",
      .role = lmf::Role::Backend,
      .options = {lmf::Option::choice("direction", {"LR", "TB"}, "Which way the arrows point")},
      .run = run,
  });
}
