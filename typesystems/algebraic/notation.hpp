// Between types as they are written and those of the checker.
#pragma once

#include <map>
#include <vector>

#include "lmf/registry.hpp"
#include "lmf/side_table.hpp"
#include "types.hpp"

namespace lmf::algebraic {

namespace construct {
/// `A | B`
inline constexpr const char* unions = "union types";
/// `A & B`
inline constexpr const char* intersections = "intersection types";
/// `(T as a)`, whose parts are the `Bind` of `a`, and `T`.
inline constexpr const char* recursion = "recursive types";
/// `{r with x = 1}`, which `hm` registers. Its parts are `r` and a `Record` of the new fields.
inline constexpr const char* updates = "record updates";
}  // namespace construct

class TypeReader {
 public:
  /// Finds the variance of each data type of `program`.
  TypeReader(syntax::Program& program, Types& types);

  /// A variable that nothing binds stands for one unknown throughout its top-level declaration.
  Type* read(const syntax::Node& type);
  /// With a new variable of `level` for each quantifier. Unless `origin` is nowhere, all its parts
  /// have that origin.
  Type* instantiate(const syntax::Node& scheme, Level level, Span origin = {});
  /// With a rigid variable for each quantifier, which annotations within its scope refer to.
  Type* read_rigid(const syntax::Node& scheme, Level level);
  /// A data type with a new variable for each parameter.
  Type* instantiate(const syntax::Data& data, Level level, Span origin);
  /// The fields of `constructor` in `instance`. Null unless that has one type for each parameter.
  std::optional<Parts> fields_of(const syntax::Binder& constructor, const Type& instance);

 private:
  const syntax::Node& open(const syntax::Node& scheme, Level level, bool is_rigid);
  Type* data_type(const syntax::Binder& name, const Parts& arguments, Span origin);
  Type* synonym(const syntax::Binder& name, const Parts& arguments, Span origin);
  Type* recursive(const syntax::Extension& node);
  bool is_unguarded(const Type* recursive);

  syntax::Program& program_;
  Types& types_;
  Span origin_;
  /// What each type variable stands for at present.
  SideTable<Type*> meanings_;
  SideTable<std::vector<Slot>> slots_;
  std::map<std::pair<const syntax::Binder*, Parts>, Type*> synonyms_;
  SideTable<bool> is_reported_;
};

class TypeWriter {
 public:
  TypeWriter(const Registry& registry, syntax::Program& program, Types& types)
      : registry_(registry), program_(program), types_(types) {}

  /// A simplified type in full, with its variables quantified. Refuses one that is too large.
  syntax::Node* publish(Type* type);
  /// At most `size` parts of each type, with one name for each variable throughout.
  std::vector<syntax::Node*> write_together(const Parts& types, std::size_t size);

 private:
  class Pen;

  const Registry& registry_;
  syntax::Program& program_;
  Types& types_;
};

}  // namespace lmf::algebraic
