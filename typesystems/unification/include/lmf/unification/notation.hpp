// Reads written types into the graph of a `Solver`, and writes them back.
#pragma once

#include <map>
#include <utility>
#include <vector>

#include "lmf/side_table.hpp"
#include "lmf/typing/notation.hpp"
#include "lmf/unification/types.hpp"

namespace lmf::unification {

/// The level of a top-level definition's body.
inline constexpr Level top_level = 2;

/// In what `read` gives, a variable that nothing binds stands for one unknown type, and the
/// variables of a `forall` are generic.
class Notation : public typing::Notation<Type*> {
 public:
  Notation(syntax::Program& program, Solver& solver)
      : typing::Notation<Type*>(program, solver.budget), solver_(solver) {}

  /// With rigid variables of `level` for its quantifiers, which stay bound to them.
  Type* read_rigid(const syntax::Node& node, Level level);
  /// From now on, the type variable `name` is read as `type`.
  void substitute(const syntax::Binder& name, Type* type) { meanings_[&name] = type; }
  /// Like `write`, but without the types that their theories erase.
  syntax::Node* write_erased(Type* type);

 protected:
  Type* make(const Layer& layer, Span origin) override;
  Layer look_at(Type* type) override;
  Type* read_variable(const syntax::Binder& name, Span where) override;
  Type* read_synonym(const syntax::Synonym& declaration, std::vector<Type*> arguments) override;
  Type* read_forall(const syntax::FunctionType& quantifier) override;

 private:
  Type* generic_synonym(const syntax::Synonym& declaration);

  Solver& solver_;
  bool erases_ = false;
  /// Of type variables and synonyms.
  SideTable<Type*> meanings_;
  /// Keeps a synonym that uses another twice from being twice its size.
  std::map<std::pair<const syntax::Binder*, std::vector<Type*>>, Type*> instances_;
};

}  // namespace lmf::unification
