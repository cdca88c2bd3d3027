// How a type system changes the program that it has checked.
#pragma once

#include <functional>
#include <unordered_map>
#include <vector>

#include "lmf/syntax/tree.hpp"

namespace lmf::typing {

/// The changes that a type system makes to the program, such as casts or dictionaries. They wait
/// until all is checked, so the checker reads only what the user wrote, and a change may depend on
/// types that are solved later.
class Rewrites {
 public:
  /// Given the node, with its parts rewritten already, returns what takes its place.
  using Change = std::function<syntax::Node*(syntax::Node* node)>;

  /// A later change to the same node is given the result of the earlier one.
  void add(const syntax::Node& node, Change change) {
    changes_[&node].push_back(std::move(change));
  }
  void apply(syntax::Program& program);

 private:
  std::unordered_map<const syntax::Node*, std::vector<Change>> changes_;
};

}  // namespace lmf::typing
