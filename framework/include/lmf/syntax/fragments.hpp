// The names in text that did not parse. The tree has only an `Error` node there, but an editor
// still renames and completes them while a definition is half typed.
#pragma once

#include <vector>

#include "lmf/syntax/tree.hpp"

namespace lmf::syntax {

struct Fragment {
  struct Name {
    /// `desugar` gives it a binder if one is in scope, and reports nothing.
    Variable* variable;
    /// A guess, from the tokens around it.
    Sort sort;
  };

  Span span;
  /// The `Error` node whose scope it has. Null for a whole declaration, which has its module's.
  const Node* stand_in = nullptr;
  /// Of a clause: the names that its patterns seem to bind.
  std::vector<Binder*> parameters = {};
  std::vector<Name> names = {};
};

/// Attached to a program.
struct Fragments {
  /// Replaces those that `fragment` encloses.
  void add(Fragment fragment) {
    while (!all.empty() && fragment.span.begin <= all.back().span.begin &&
           all.back().span.end <= fragment.span.end)
      all.pop_back();
    all.push_back(std::move(fragment));
  }

  std::vector<Fragment> all;
};

}  // namespace lmf::syntax
