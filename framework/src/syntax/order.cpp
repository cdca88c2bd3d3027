#include "lmf/syntax/order.hpp"

#include "lmf/graph.hpp"
#include "lmf/side_table.hpp"
#include "lmf/syntax/walk.hpp"

namespace lmf::syntax {
namespace {

class Orderer {
 public:
  explicit Orderer(Program& program) : program_(program) {}

  /// `nodes` in dependency order, with their groups made anew.
  std::vector<Node*> arrange(std::span<Node* const> nodes) {
    std::vector<Member> members;
    for (Node* node : nodes) {
      if (!node->is<Group>()) members.push_back({node, nullptr});
      for (Definition* definition : definitions_of(*node)) members.push_back({node, definition});
    }
    std::vector<Node*> arranged;
    for (const Component& component : strongly_connected_components(dependencies(members))) {
      const auto [node, first] = members[component.vertices.front()];
      std::vector<Definition*> definitions;
      definitions.reserve(component.vertices.size());
      for (const std::uint32_t vertex : component.vertices) {
        definitions.push_back(members[vertex].definition);
      }
      arranged.push_back(
          !first ? node
                 : program_.make<Group>(node->span, arena().copy(definitions), component.cyclic));
    }
    return arranged;
  }

 private:
  /// A definition, or a declaration of another kind.
  struct Member {
    Node* node;
    Definition* definition;
  };
  /// A block whose members are being visited. Blocks nest, and one walk serves them all.
  struct Block {
    Graph graph;
    std::uint32_t current = 0;
  };
  struct Home {
    Block* block = nullptr;
    std::uint32_t vertex = 0;
  };

  Arena& arena() { return program_.context.arena; }

  static std::span<Definition*> definitions_of(Node& node) {
    return node.is<Group>() ? node.cast<Group>().definitions : std::span<Definition*>();
  }

  Graph dependencies(const std::vector<Member>& members) {
    Block block{Graph(members.size())};
    const auto settle = [&](Block* home) {
      for (std::uint32_t vertex = 0; vertex < members.size(); ++vertex) {
        if (const Definition* each = members[vertex].definition)
          homes_[each->binder] = {home, vertex};
      }
    };
    settle(&block);
    for (const auto& [node, definition] : members) {
      if (definition && definition->signature) visit(*definition->signature);
      visit(definition ? *definition->value : *node);
      ++block.current;
    }
    settle(nullptr);
    return std::move(block.graph);
  }

  void visit(Node& node) {
    program_.context.check_stack(node.span);
    if (const auto* variable = node.as<Variable>()) {
      const auto [block, vertex] = homes_[variable->binder];
      if (block) block->graph[block->current].push_back(vertex);
    } else if (auto* let = node.as<Let>()) {
      std::vector<Group*> groups;
      for (Node* group : let->groups) {
        for (Node* part : arrange({&group, 1})) groups.push_back(&part->cast<Group>());
      }
      let->groups = arena().copy(groups);
      visit(*let->body);
    } else {
      for_each_child(node, [&](Node* child) { visit(*child); });
    }
  }

  Program& program_;
  SideTable<Home> homes_;
};

}  // namespace

void order_definitions(Program& program) {
  program.declarations = Orderer(program).arrange(program.declarations);
}

}  // namespace lmf::syntax
