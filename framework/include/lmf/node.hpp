// The base of the nodes of the syntax tree and of core.
#pragma once

#include <cassert>

#include "lmf/source.hpp"

namespace lmf {

/// What the nodes of both representations have in common: a kind, a span and checked casts.
/// Each concrete node `T` names its kind as `T::tag`.
template <class Kind>
struct NodeBase {
  Kind kind;
  Span span;

  template <class T>
  bool is() const {
    return kind == T::tag;
  }

  /// This node as a `T`, or null if it is something else.
  template <class T>
  T* as() {
    return is<T>() ? static_cast<T*>(this) : nullptr;
  }
  template <class T>
  const T* as() const {
    return is<T>() ? static_cast<const T*>(this) : nullptr;
  }

  /// This node as the `T` that it is known to be.
  template <class T>
  T& cast() {
    assert(is<T>());
    return static_cast<T&>(*this);
  }
  template <class T>
  const T& cast() const {
    assert(is<T>());
    return static_cast<const T&>(*this);
  }
};

}  // namespace lmf
