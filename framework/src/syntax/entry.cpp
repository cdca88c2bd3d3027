#include "lmf/syntax/entry.hpp"

#include <utility>

namespace lmf::syntax {

const Definition* default_entry(const Program& program) {
  const auto rank = [](const Definition* each) {
    return std::pair(each->binder->name.text() == "main", each->binder->span.begin);
  };
  const Definition* best = nullptr;
  for (const Node* declaration : program.declarations) {
    if (declaration->is<Command>()) return nullptr;
    if (!declaration->is<Group>()) continue;
    for (const Definition* each : declaration->cast<Group>().definitions) {
      if (each->binder->module || each->binder->generated) continue;
      if (!best || rank(each) > rank(best)) best = each;
    }
  }
  return best;
}

}  // namespace lmf::syntax
