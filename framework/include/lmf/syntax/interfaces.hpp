// How a type system tells `lower` by which types its values cross to other code.
#pragma once

#include <unordered_map>

#include "lmf/syntax/tree.hpp"

namespace lmf::syntax {

/// Attached to the program by a type system whose published types have its own constructs. A value
/// crosses to other code as it is wherever its type is a construct, so that system may name a
/// plainer type for it to be converted by.
struct Interfaces {
  /// For a published type, an instance of it.
  std::unordered_map<const Node*, const Node*> instances;
};

}  // namespace lmf::syntax
