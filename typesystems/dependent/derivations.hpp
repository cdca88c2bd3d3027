// The types in derivations. They are written at the end of their declaration, before the unknowns
// that it generalizes are filled in.
#pragma once

#include <deque>

#include "lmf/typing/recorder.hpp"
#include "table.hpp"

namespace lmf::dependent {

struct Noted {
  Table::Entry entry;
  const syntax::Node* written = nullptr;
};

class Recorder : public typing::Recorder<Noted*> {
 public:
  Recorder(Compilation& compilation, Table& table)
      : typing::Recorder<Noted*>(compilation), table_(table) {}

  /// Null unless derivations are wanted.
  Noted* note(Value* type, const Local* scope) {
    return is_on() ? &noted_.emplace_back(Noted{{type, scope}}) : nullptr;
  }
  void bind(const Binder& name, Value* type, const Local* scope) {
    if (is_on()) names_[&name] = note(type, scope);
  }
  /// Writes the types that have been noted since the last call.
  void settle();
  void publish();

 private:
  Table& table_;
  std::deque<Noted> noted_;
  std::size_t settled_ = 0;
  SideTable<Noted*> names_;
};

}  // namespace lmf::dependent
