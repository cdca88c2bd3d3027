// Dependency graphs and their cycles.
#pragma once

#include <cstdint>
#include <vector>

namespace lmf {

/// For each vertex, the vertices that it depends on.
using Graph = std::vector<std::vector<std::uint32_t>>;

struct Component {
  /// In increasing order.
  std::vector<std::uint32_t> vertices;
  /// Whether some vertex depends on itself, directly or not.
  bool cyclic = false;
};

/// The strongly connected components, each after all that it depends on and otherwise in the
/// order of the vertices. Does not recurse.
std::vector<Component> strongly_connected_components(const Graph& graph);

}  // namespace lmf
