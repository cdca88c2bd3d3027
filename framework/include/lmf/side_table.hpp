// Tables of facts that are kept beside a program.
#pragma once

#include <cstddef>
#include <deque>

#include "lmf/symbol.hpp"

namespace lmf {

/// Facts about symbols, nodes, binders or core variables, indexed by their dense ids. An entry
/// starts as `T{}`, and references to entries stay valid as the table grows. A table costs memory
/// in proportion to the program, so make one for a pass, not one for each node.
template <class T>
class SideTable {
 public:
  T& operator[](Symbol symbol) { return at(symbol.id()); }

  template <class Key>
  T& operator[](const Key* key) {
    if constexpr (requires { key->node_id; }) {
      return at(key->node_id);
    } else {
      return at(key->id);
    }
  }

 private:
  T& at(std::size_t id) {
    if (id >= entries_.size()) entries_.resize(id + 1);
    return entries_[id];
  }

  std::deque<T> entries_;
};

}  // namespace lmf
