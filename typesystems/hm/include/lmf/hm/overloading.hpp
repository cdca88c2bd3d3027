// From a checked program with classes to one without.
//
// An overloaded definition is copied for each list of instances that it is used with, so that a
// call at a known type is a direct call of code for that type. Dictionaries are passed only where
// copying would not end, as in a recursion at ever larger types.
#pragma once

#include <deque>
#include <unordered_map>
#include <unordered_set>

#include "classes.hpp"
#include "lmf/typing/table.hpp"

namespace lmf::hm {

/// What the checker has found that `lower` has no translation for.
struct Overloading {
  void overload(syntax::Definition& definition, Evidences assumed) {
    definition.binder->is_overloaded = true;
    definitions[definition.binder] =
        &terms.emplace_back(Overloaded{&definition, std::move(assumed)});
  }

  /// The evidence for each use of an overloaded name or a comparison. Also, with no evidence, the
  /// record updates and the other operators that are not on `Int` or `String`.
  std::unordered_map<const syntax::Node*, Evidences> uses;
  /// The declarations that have such uses, or overloaded definitions.
  std::unordered_set<const syntax::Node*> touched;
  std::unordered_map<const syntax::Binder*, const Overloaded*> definitions;
  std::vector<std::pair<syntax::Command*, Evidences>> commands;
  std::deque<Overloaded> terms;
};

/// The program must have no errors. A copy of a node gets the same entry in `types`.
void elaborate(syntax::Program& program, Classes& classes, const Overloading& overloading,
               typing::Table<Type*>& types);

}  // namespace lmf::hm
