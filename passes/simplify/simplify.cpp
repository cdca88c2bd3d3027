#include "lmf/core/walk.hpp"
#include "lmf/registry.hpp"
#include "simplifier.hpp"

namespace lmf {
namespace {

using namespace core;

/// How often each definition is mentioned. The outside world counts as many mentions.
std::vector<std::size_t> count_mentions(Program& program, const Graph& graph) {
  SideTable<bool> is_root;
  for (const Export& exported : program.exports) is_root[exported.variable] = true;
  for (const Entry& entry : program.entries) is_root[entry.variable] = true;
  std::vector<std::size_t> mentions(graph.size());
  for (std::size_t i = 0; i < graph.size(); ++i) {
    if (is_root[program.definitions[i].variable]) mentions[i] += 2;
    for (const std::uint32_t used : graph[i]) ++mentions[used];
  }
  return mentions;
}

/// Simplifies every definition after those that it uses, and returns whether another round may
/// find more.
bool simplify_once(Program& program, simplify::Simplifier& simplifier) {
  // Inlining a function at its only use leaves no second copy, so a larger one is worth it.
  constexpr std::size_t allowance_for_one_use = 10;
  const Graph graph = dependencies(program);
  const std::vector<std::size_t> mentions = count_mentions(program, graph);
  for (const auto& [members, cyclic] : strongly_connected_components(graph)) {
    for (const std::uint32_t member : members) simplifier.publish(program.definitions[member], 0);
    for (const std::uint32_t member : members) {
      const auto function = simplifier.simplify_definition(program.definitions[member]);
      const std::size_t allowance = mentions[member] == 1 ? allowance_for_one_use : 1;
      simplifier.publish(program.definitions[member], cyclic ? 0 : allowance);
      if (!function) continue;
      simplifier.publish(*function, cyclic ? 0 : 1);
      program.definitions.push_back(*function);
    }
  }
  remove_unreachable(program);
  return simplifier.take_progress();
}

void run(Compilation& compilation, const Options& options) {
  Program& program = *compilation.core;
  simplify::Simplifier simplifier(program,
                                  static_cast<std::size_t>(options.integer("inline-size")));
  remove_unreachable(program);
  for (std::int64_t round = 0; round < options.integer("rounds"); ++round) {
    if (!simplify_once(program, simplifier)) break;
  }
}

}  // namespace

void register_simplify(Registry& registry) {
  registry.stages.add({
      .name = "simplify",
      .help = "Inline, uncurry, fold constants and known constructors, and drop dead code",
      .options = {Option::integer("inline-size", 20, "The largest function to inline, in nodes"),
                  Option::integer("rounds", 5, "The most times to go over the program")},
      .breaks = {property::closed_functions},
      .run = run,
  });
}

}  // namespace lmf
