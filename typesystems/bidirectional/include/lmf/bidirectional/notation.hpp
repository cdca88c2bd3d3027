// Reads written types as those of `types.hpp`, and writes them back.
#pragma once

#include <vector>

#include "lmf/bidirectional/types.hpp"
#include "lmf/side_table.hpp"
#include "lmf/typing/notation.hpp"

namespace lmf::bidirectional {

/// Holds a system's types, so that they exist before the notation that refers to them.
class TypeStore {
 protected:
  explicit TypeStore(Context& context) : types_(context) {}

  Types types_;
};

/// Reading reports the type variables that are not in scope.
class Notation : protected TypeStore, public typing::Notation<const Type*> {
 public:
  explicit Notation(Compilation& compilation);

  /// Brings a type variable into scope, to stand for `meaning`.
  void bind(const syntax::Binder* variable, const Type* meaning) { meanings_[variable] = meaning; }
  /// The types of a constructor's fields, given those for the parameters of its data type.
  Parts fields_of(const syntax::Binder* constructor, std::span<const Type* const> arguments);

 protected:
  const Type* make(const Layer& layer, Span origin) override;
  Layer look_at(const Type* type) override;
  const Type* read_variable(const syntax::Binder& name, Span where) override;
  const Type* read_synonym(const syntax::Synonym& declaration, Parts arguments) override;
  const Type* read_forall(const syntax::FunctionType& quantifier) override;
  /// What a type variable stands for that nothing has brought into scope.
  virtual const Type* unbound(const syntax::Binder& name, Span where);

  Compilation& compilation_;

 private:
  /// Reads the body of a declaration, once, and puts `arguments` for its `parameters`.
  const Type* read_under(std::span<syntax::Binder* const> parameters, const syntax::Node& body,
                         std::span<const Type* const> arguments);

  SideTable<const Type*> meanings_;
  std::unordered_map<const syntax::Node*, const Type*> bodies_;
};

}  // namespace lmf::bidirectional
