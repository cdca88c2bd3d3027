#include "lmf/cpp/mentions.hpp"

namespace lmf::cpp {
namespace {

/// `AnyItem` may be `const`.
template <class AnyItem, class Visit>
void for_each_node(AnyItem& item, const Visit& visit) {
  visit(item.value);
  if (item.pattern) {
    for (auto& each : *item.pattern) visit(each);
  }
  if (item.parameters) {
    for (auto& each : *item.parameters) visit(each.initial);
  }
  if (item.body) {
    for (auto& each : *item.body) for_each_node(each, visit);
  }
  for (auto& each : item.otherwise) for_each_node(each, visit);
}

void visit_names(const Node& node, const std::function<void(const std::string&)>& visit) {
  if (!node) return;
  if (node.is_name()) visit(node.text());
  for (const Node& part : node.parts()) visit_names(part, visit);
}

Node renamed(const Node& node, const std::string& from, const std::string& to) {
  if (!node.mentions(from)) return node;
  Nodes parts;
  for (const Node& part : node.parts()) parts.push_back(renamed(part, from, to));
  return {node.kind(), node.is_name() ? to : node.text(), std::move(parts), node.facts()};
}

}  // namespace

void for_each_mention(const Item& item, const std::function<void(const std::string&)>& visit) {
  for_each_node(item, [&](const Node& node) { visit_names(node, visit); });
}

void rename(Item& item, const std::string& from, const std::string& to) {
  if (item.name == from) item.name = to;
  for_each_node(item, [&](Node& node) { node = renamed(node, from, to); });
}

}  // namespace lmf::cpp
