// Immutable, shared types. Variables bound by `forall` are indices and all others are binders,
// so that substitution cannot capture and renaming cannot matter.
#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "typing.hpp"

namespace lmf::bidirectional {

struct Type {
  enum class Tag : std::uint8_t {
    /// The type of what has been reported. It fits everywhere.
    Error,
    Builtin,
    Function,
    Tuple,
    Record,
    Variant,
    Data,
    /// Its parts are its arguments and then what it stands for.
    Synonym,
    Forall,
    /// The variable of the `index`th enclosing `Forall`, counting outwards from 0.
    Bound,
    Free,
  };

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

  // What follows is worked out from the above.

  /// The same type without synonyms or the names of bound variables: equal types share it.
  const Type* canonical = nullptr;
  /// How many enclosing quantifiers it refers to.
  std::uint32_t reach = 0;
  bool has_free = false;
  bool has_error = false;
};

using Parts = std::vector<const Type*>;
using Substitution = absl::flat_hash_map<const syntax::Binder*, const Type*>;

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
  explicit Types(Context& context) : budget(context) {}

  typing::Budget budget;

  /// The type like `shape`, whose lists may be temporary.
  const Type* make(const Type& shape);

  const Type* error() { return make({Type::Tag::Error}); }
  const Type* builtin(syntax::BuiltinId id, const Parts& arguments = {});
  const Type* list(const Type* element) { return builtin(syntax::BuiltinId::ListType, {element}); }
  const Type* function(const Type* parameter, const Type* result);
  const Type* function(std::span<const Type* const> parameters, const Type* result);
  const Type* variable(const syntax::Binder* name) {
    return make({.tag = Type::Tag::Free, .name = name});
  }

  /// `forall name. body`
  const Type* generalize(const syntax::Binder* name, const Type* body);
  /// The body of `forall`, with `argument` for its variable.
  const Type* instantiate(const Type* forall, const Type* argument);
  const Type* substitute(const Type* type, const Substitution& substitution);

  /// The part of a record or a variant under `label`, or null.
  const Type* member(const Type* type, Symbol label);

 private:
  struct Hash {
    std::size_t operator()(const Type* type) const;
  };
  struct Alike {
    bool operator()(const Type* left, const Type* right) const;
  };
  /// What to put for a part under so many quantifiers; null to look within it.
  using Replace = std::function<const Type*(const Type* part, std::uint32_t depth)>;
  using Replaced = absl::flat_hash_map<std::pair<const Type*, std::uint32_t>, const Type*>;

  const Type* canonical_form(const Type& type);
  const Type* map(const Type* type, const Replace& replace);
  const Type* map(const Type* type, std::uint32_t depth, const Replace& replace, Replaced& done);

  Arena arena_;
  absl::flat_hash_set<const Type*, Hash, Alike> made_;
  absl::flat_hash_map<const Type*, absl::flat_hash_map<Symbol, const Type*>> members_;
};

}  // namespace lmf::bidirectional
