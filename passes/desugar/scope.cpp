#include "scope.hpp"

#include <ranges>

namespace lmf::desugar {

Scope::Block::~Block() {
  for (auto& hidden = scope_.hidden_; hidden.size() > height_; hidden.pop_back()) {
    scope_.entries_[hidden.back().first] = hidden.back().second;
  }
}

const syntax::Binder* Scope::Block::find(Symbol name) const {
  const Entry& entry = scope_.find(name);
  return entry.height >= height_ ? entry.binder : nullptr;
}

void Scope::add(Symbol name, syntax::Binder* binder, Origin origin) {
  Entry& entry = entries_[name];
  const bool is_import = origin >= Origin::Imported && origin <= Origin::Library;
  if (is_import && entry.origin >= Origin::Imported && entry.origin < origin) return;
  const bool both_imported = is_import && origin == entry.origin;
  const syntax::Binder* rival = entry.binder == binder ? entry.rival : entry.binder;
  hidden_.emplace_back(name, entry);
  entry = {binder, origin, both_imported ? rival : nullptr, hidden_.size() - 1};
}

void Scope::suggest_to(Suggestion& suggestion) const {
  for (const auto& [name, entry] : std::views::reverse(hidden_)) suggestion.consider(name.text());
}

}  // namespace lmf::desugar
