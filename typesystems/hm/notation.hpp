// Between types as they are written and types as they are solved.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <string>
#include <vector>

#include "lmf/side_table.hpp"
#include "types.hpp"

namespace lmf::hm {

/// The level of a top-level definition's body.
inline constexpr Level top_level = 2;

class Reader {
 public:
  explicit Reader(Solver& solver) : solver_(solver) {}

  /// A type without quantifiers. A variable that nothing binds stands for one unknown type.
  Type* type(const syntax::Node& node);
  /// With generic variables for its quantifiers.
  Type* scheme(const syntax::Node& node);
  /// With rigid variables of `level` for its quantifiers, which stay bound to them.
  Type* rigid(const syntax::Node& node, Level level);

 private:
  template <class MakeVariable>
  Type* quantified(const syntax::Node& node, const MakeVariable& make_variable);
  Type* named(const syntax::Binder& name, std::vector<Type*> arguments, Span span);
  Type* synonym(const syntax::Synonym& declaration);

  Solver& solver_;
  /// Of type variables and synonyms.
  SideTable<Type*> meanings_;
  /// Keeps a synonym that uses another twice from being twice its size.
  absl::flat_hash_map<std::pair<const syntax::Binder*, std::vector<Type*>>, Type*> instances_;
};

/// A closed type in full, for publishing.
syntax::Node* write_scheme(syntax::Program& program, Solver& solver, Type* type);

/// The types as a message shows them: quoted, cut short where they are long, and with one name
/// for each variable throughout.
std::vector<std::string> show(syntax::Program& program, Solver& solver,
                              std::initializer_list<Type*> types);

}  // namespace lmf::hm
