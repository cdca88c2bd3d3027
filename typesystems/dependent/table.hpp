#pragma once

#include "evaluator.hpp"
#include "lmf/side_table.hpp"
#include "lmf/syntax/type_table.hpp"

namespace lmf::dependent {

/// The type of each node and binder, with the variables that it may mention.
class Table final : public syntax::TypeTable {
 public:
  struct Entry {
    Value* type = nullptr;
    const Local* scope = nullptr;
    /// In place of the above, for a top-level name, whose type may not be known yet.
    const Global* global = nullptr;
  };

  Table(syntax::Program& program, Evaluator& evaluator)
      : program_(program), evaluator_(evaluator) {}

  Entry& operator[](const syntax::Node* node) { return nodes_[node]; }
  Entry& operator[](const Binder* binder) { return binders_[binder]; }

  bool has_type(const syntax::Node& node) const override { return nodes_[&node].type != nullptr; }
  bool has_type(const Binder& binder) const override {
    return binders_[&binder].type || binders_[&binder].global;
  }
  syntax::Node* type_of(const syntax::Node& node, const Binder* /*within*/) override {
    return write(nodes_[&node], node.span);
  }
  syntax::Node* type_of(const Binder& binder, const Binder* /*within*/) override {
    return write(binders_[&binder], binder.span);
  }

  /// Within the present declaration's limits on work. Null if it passes them.
  syntax::Node* show(Entry entry);

 private:
  syntax::Node* write(Entry entry, Span where);

  syntax::Program& program_;
  Evaluator& evaluator_;
  mutable SideTable<Entry> nodes_;
  mutable SideTable<Entry> binders_;
};

}  // namespace lmf::dependent
