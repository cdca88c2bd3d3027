#pragma once

#include "lmf/derivation.hpp"
#include "lmf/syntax/type_table.hpp"
#include "notation.hpp"
#include "simplify.hpp"

namespace lmf::algebraic {

/// A definition or a command, whose variables the types within it are shown with.
struct Scope {
  Scope* outer = nullptr;
  /// That of its own variables.
  Level level = 0;
  /// Its type as inference left it, and simplified. Both are null if it has a signature.
  Type* inferred = nullptr;
  Scheme scheme = {};
  /// Its type with rigid variables. Once this is set, they have flowed to all its terms.
  Type* rigid = nullptr;
};

/// The type of each term. Inference leaves only bounds, and a parameter has no lower ones. So when
/// a type is asked for, its definition is first checked against its own simplified type, and each
/// variable is then replaced by what has flowed into it.
class Table final : public syntax::TypeTable {
 public:
  struct Entry {
    /// Null for the name of a definition, which has the type of its scope.
    Type* type = nullptr;
    Scope* scope = nullptr;
  };

  Table(Types& types, Solver& solver, TypeWriter& writer)
      : types_(types), solver_(solver), writer_(writer) {}

  Entry& operator[](const syntax::Node* node) { return nodes_[node]; }
  Entry& operator[](const syntax::Binder* binder) { return binders_[binder]; }

  bool has_type(const syntax::Node& node) const override { return nodes_[&node].scope; }
  bool has_type(const syntax::Binder& binder) const override { return binders_[&binder].scope; }
  syntax::Node* type_of(const syntax::Node& node, const syntax::Binder* /*within*/) override {
    return write(nodes_[&node]);
  }
  syntax::Node* type_of(const syntax::Binder& binder, const syntax::Binder* /*within*/) override {
    return write(binders_[&binder]);
  }

  /// `type` with each variable replaced by its bounds, and simplified, for people to read.
  Type* solved(Type* type, bool is_least = false);
  /// The types of one derivation. Each variable is the least type above its lower bounds, which is
  /// a solution of all the constraints at once.
  std::vector<derivation::Scheme> write_together(std::span<const Entry> entries);

 private:
  template <class Work>
  void within_limit(std::int64_t steps, const Work& work);
  syntax::Node* write(Entry entry);
  void make_rigid(Scope& scope);
  std::vector<Scope*> rigid_scopes(Scope* innermost);
  Type* solve(Type* type, Types::Copies& solutions, bool is_least);

  Types& types_;
  Solver& solver_;
  TypeWriter& writer_;
  std::int64_t times_given_up_ = 0;
  mutable SideTable<Entry> nodes_;
  mutable SideTable<Entry> binders_;
};

}  // namespace lmf::algebraic
