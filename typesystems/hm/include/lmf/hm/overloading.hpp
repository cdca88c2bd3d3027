// What the checker tells the elaborator, which then takes the classes out of the program.
#pragma once

#include <deque>
#include <unordered_map>
#include <unordered_set>

#include "lmf/hm/classes.hpp"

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

}  // namespace lmf::hm
