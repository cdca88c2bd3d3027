// Between types as they are written and types as they are compared.
#pragma once

#include <string>
#include <vector>

#include "lmf/side_table.hpp"
#include "types.hpp"

namespace lmf::bidirectional {

class Notation {
 public:
  Notation(syntax::Program& program, Types& types) : program_(program), types_(types) {}

  /// Reports the type variables that are not in scope.
  const Type* read(const syntax::Node& node);
  /// Brings a type variable into scope, to stand for `meaning`.
  void bind(const syntax::Binder* variable, const Type* meaning) { meanings_[variable] = meaning; }
  /// The types of a constructor's fields, given those for the parameters of its data type.
  Parts fields_of(const syntax::Binder* constructor, std::span<const Type* const> arguments);

  /// A closed type in full, for publishing.
  syntax::Node* write(const Type* type);
  /// The types as a message shows them: quoted, cut short where they are long, and with different
  /// names for different variables.
  std::vector<std::string> show(std::initializer_list<const Type*> types);
  std::string show(const Type* type) { return show({type})[0]; }

 private:
  const Type* read_named(const syntax::Binder& name, Parts arguments, Span span);
  const Type* read_fields(Type::Tag tag, std::span<const syntax::Field> fields);
  /// Reads the body of a declaration, once, and puts `arguments` for its `parameters`.
  const Type* read_under(std::span<syntax::Binder* const> parameters, const syntax::Node& body,
                         std::span<const Type* const> arguments);

  syntax::Program& program_;
  Types& types_;
  SideTable<const Type*> meanings_;
  absl::flat_hash_map<const syntax::Node*, const Type*> bodies_;
};

}  // namespace lmf::bidirectional
