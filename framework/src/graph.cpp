#include "lmf/graph.hpp"

#include <algorithm>

namespace lmf {
namespace {

/// Tarjan's algorithm, with the path kept in a vector.
class ComponentFinder {
 public:
  explicit ComponentFinder(const Graph& graph) : graph_(graph), marks_(graph.size()) {}

  std::vector<Component> run() && {
    for (std::uint32_t root = 0; root < graph_.size(); ++root) {
      if (marks_[root].order == 0) enter(root);
      while (!path_.empty()) step();
    }
    return std::move(components_);
  }

 private:
  struct Mark {
    std::uint32_t order = 0;
    std::uint32_t lowest = 0;
    std::uint32_t next_edge = 0;
    bool placed = false;
  };

  void enter(std::uint32_t vertex) {
    marks_[vertex].order = marks_[vertex].lowest = ++entered_;
    path_.push_back(vertex);
    unplaced_.push_back(vertex);
  }

  void step() {
    const std::uint32_t vertex = path_.back();
    Mark& mark = marks_[vertex];
    if (mark.next_edge == graph_[vertex].size()) {
      path_.pop_back();
      if (mark.lowest == mark.order) place(vertex);
      return;
    }
    const std::uint32_t target = graph_[vertex][mark.next_edge];
    if (marks_[target].order == 0) {
      enter(target);  // The edge is looked at again on the way back.
      return;
    }
    if (!marks_[target].placed) mark.lowest = std::min(mark.lowest, marks_[target].lowest);
    ++mark.next_edge;
  }

  void place(std::uint32_t root) {
    Component& component = components_.emplace_back();
    while (!marks_[root].placed) {
      marks_[unplaced_.back()].placed = true;
      component.vertices.push_back(unplaced_.back());
      unplaced_.pop_back();
    }
    std::sort(component.vertices.begin(), component.vertices.end());
    const auto& edges = graph_[root];
    component.cyclic =
        component.vertices.size() > 1 || std::find(edges.begin(), edges.end(), root) != edges.end();
  }

  const Graph& graph_;
  std::vector<Mark> marks_;
  std::vector<std::uint32_t> path_;
  std::vector<std::uint32_t> unplaced_;
  std::vector<Component> components_;
  std::uint32_t entered_ = 0;
};

}  // namespace

std::vector<Component> strongly_connected_components(const Graph& graph) {
  return ComponentFinder(graph).run();
}

}  // namespace lmf
