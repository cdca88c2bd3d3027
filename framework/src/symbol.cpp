#include "lmf/symbol.hpp"

#include <absl/container/flat_hash_map.h>

#include "lmf/arena.hpp"

namespace lmf {

struct Interner::Table {
  Arena arena;
  absl::flat_hash_map<std::string_view, const Symbol::Entry*> entries;
};

Interner::Interner() : table_(std::make_unique<Table>()) {}
Interner::~Interner() = default;

Symbol Interner::intern(std::string_view text) {
  if (text.empty()) return {};
  auto& [arena, entries] = *table_;
  if (const auto found = entries.find(text); found != entries.end()) return Symbol(found->second);
  const auto id = static_cast<std::uint32_t>(entries.size() + 1);
  const auto* entry = arena.make<Symbol::Entry>(arena.copy_text(text), id);
  entries.emplace(entry->text, entry);
  return Symbol(entry);
}

}  // namespace lmf
