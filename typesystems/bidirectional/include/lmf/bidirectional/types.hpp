// Immutable, shared types. Variables bound by `forall` are indices and all others are binders,
// so that substitution cannot capture and renaming cannot matter.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <unordered_map>
#include <vector>

#include "lmf/typing/writer.hpp"

namespace lmf::bidirectional {

struct Type {
  /// The parts of a `Synonym` are its arguments and then what it stands for. There are no unknowns,
  /// so no `Variable`.
  using Tag = typing::Form;

  bool is(Tag other) const { return tag == other; }
  bool is(syntax::BuiltinId id) const { return tag == Tag::Builtin && builtin == id; }
  const Type* parameter() const { return parts[0]; }
  const Type* result() const { return parts[1]; }

  Tag tag;
  syntax::BuiltinId builtin = {};
  std::uint32_t index = 0;
  /// On a `Forall`, only for showing it.
  const syntax::Binder* name = nullptr;
  std::span<const Type* const> parts = {};
  /// Of a record or a variant, one for each part.
  std::span<const Symbol> labels = {};
  const syntax::Construct* construct = nullptr;

  // What follows is worked out from the above.

  /// The same type without synonyms or the names of bound variables: equal types share it.
  const Type* canonical = nullptr;
  /// How many enclosing quantifiers it refers to.
  std::uint32_t reach = 0;
  bool has_free = false;
  bool has_error = false;
};

using Parts = std::vector<const Type*>;
using Substitution = std::unordered_map<const syntax::Binder*, const Type*>;

/// Skips synonyms.
const Type* expand(const Type* type);

inline bool are_equal(const Type* left, const Type* right) {
  return left->canonical == right->canonical;
}

/// Whether two expanded types differ at most in their parts.
bool have_same_shape(const Type& left, const Type& right);

/// Makes each type once, so that a type costs what it would as a graph, not as a tree.
class Types {
 public:
  explicit Types(Context& context);
  ~Types();

  typing::Budget budget;

  /// The type like `shape`, whose lists may be temporary.
  const Type* make(const Type& shape);

  const Type* error() { return make({Type::Tag::Error}); }
  const Type* builtin(syntax::BuiltinId id, const Parts& arguments = {});
  const Type* list(const Type* element) { return builtin(syntax::BuiltinId::ListType, {element}); }
  const Type* function(const Type* parameter, const Type* result);
  const Type* function(std::span<const Type* const> parameters, const Type* result);
  const Type* variable(const syntax::Binder* name) {
    return make({.tag = Type::Tag::Rigid, .name = name});
  }

  /// `forall name. body`
  const Type* generalize(const syntax::Binder* name, const Type* body);
  /// The body of `forall`, with `argument` for its variable.
  const Type* instantiate(const Type* forall, const Type* argument);
  const Type* substitute(const Type* type, const Substitution& substitution);

  /// The part of a record or a variant under `label`, or null.
  const Type* member(const Type* type, Symbol label);

 private:
  struct Tables;
  struct Replaced;
  /// What to put for a part under so many quantifiers; null to look within it.
  using Replace = std::function<const Type*(const Type* part, std::uint32_t depth)>;

  const Type* canonical_form(const Type& type);
  const Type* map(const Type* type, const Replace& replace);
  const Type* map(const Type* type, std::uint32_t depth, const Replace& replace, Replaced& done);

  Arena arena_;
  std::unique_ptr<Tables> tables_;
};

}  // namespace lmf::bidirectional
