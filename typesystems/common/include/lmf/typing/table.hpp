// The table of types that a checker fills, and that editors and later stages read.
#pragma once

#include "lmf/side_table.hpp"
#include "lmf/syntax/type_table.hpp"
#include "lmf/typing/notation.hpp"

namespace lmf::typing {

/// Where a checker notes the type of each node and binder, as `table[&node] = type`. An entry
/// starts as null. It holds the system's own types, so unknowns that are solved later show solved.
template <class T>
class Table final : public syntax::TypeTable {
 public:
  explicit Table(Notation<T>& notation) : notation_(notation) {}

  T& operator[](const syntax::Node* node) { return nodes_[node]; }
  T& operator[](const syntax::Binder* binder) { return binders_[binder]; }

  bool has_type(const syntax::Node& node) const override { return nodes_[&node] != nullptr; }
  bool has_type(const syntax::Binder& binder) const override {
    return binders_[&binder] != nullptr;
  }

  syntax::Node* type_of(const syntax::Node& node, const syntax::Binder* within) override {
    return write(nodes_[&node], within);
  }
  syntax::Node* type_of(const syntax::Binder& binder, const syntax::Binder* within) override {
    return write(binders_[&binder], within);
  }

 private:
  syntax::Node* write(T type, const syntax::Binder* within) {
    if (!type) return nullptr;
    T outer = within && binders_[within] ? binders_[within] : type;
    return notation_.write_together({outer, type}, listed_type_size)[1];
  }

  Notation<T>& notation_;
  mutable SideTable<T> nodes_;
  mutable SideTable<T> binders_;
};

}  // namespace lmf::typing
