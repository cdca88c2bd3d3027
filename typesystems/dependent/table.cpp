#include "table.hpp"

#include "display.hpp"

namespace lmf::dependent {

syntax::Node* Table::write(Entry entry, Span where) {
  if (entry.global) entry.type = entry.global->type;
  if (!entry.type) return nullptr;
  evaluator_.begin_declaration();
  evaluator_.budget.where = where;
  return show(entry);
}

syntax::Node* Table::show(Entry entry) {
  try {
    return display(evaluator_, program_, entry.type, entry.scope, room_in_message);
  } catch (const Rejected&) {
    return nullptr;
  }
}

}  // namespace lmf::dependent
