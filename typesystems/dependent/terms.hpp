// Elaborated terms, whose variables are de Bruijn indices, and their values, whose variables are
// levels.
#pragma once

#include <cstdint>

#include "lmf/syntax/tree.hpp"

namespace lmf::dependent {

using syntax::Binder;
using syntax::BuiltinId;
using syntax::Passing;

struct Global;
struct Meta;
struct Value;

struct Term {
  enum class Tag : std::uint8_t {
    Variable,
    Global,
    Meta,
    /// `left` is a metavariable applied to the bound variables in scope.
    Hole,
    Primitive,
    Number,
    /// The body is `right`, as for every form that binds.
    Lambda,
    Pi,
    Sigma,
    Let,
    Apply,
    Pair,
    /// Component `index` of `left`.
    Project,
  };

  Tag tag;
  Passing passing = Passing::Explicit;
  BuiltinId primitive = {};
  std::uint32_t index = 0;
  const Term* left = nullptr;
  const Term* right = nullptr;
  union {
    /// Null for a parameter without a name.
    const Binder* name = nullptr;
    Global* global;
    Meta* meta;
    std::int64_t number;
  };
};

/// The values of the variables in scope, innermost first.
struct Environment {
  Value* value;
  const Environment* rest;
};

/// A definition applied to arguments stays as it is written, and remembers what it unfolds to.
/// So a comparison or a message can use the small form, and computation the other.
struct Value {
  enum class Tag : std::uint8_t {
    /// `term` in `environment`, not yet evaluated. It turns into `Evaluated`, with `unfolded`.
    Delayed,
    Evaluated,
    Number,
    Lambda,
    /// The domain is `domain`; `term` is the whole type.
    Pi,
    Sigma,
    Pair,
    // The heads of spines.
    Variable,
    Global,
    Meta,
    Primitive,
    // The rest of a spine: `left` applied to `right`, or a component of `left`.
    Apply,
    First,
    Second,
  };
  /// Why a spine last failed to compute.
  enum class Stuck : std::uint8_t {
    Plainly,
    /// It must choose by a value that is not known.
    AtChoice,
    /// It is a recursive function that awaits an argument.
    AsFunction,
  };

  bool is_spine() const { return tag >= Tag::Variable; }
  bool is_elimination() const { return tag >= Tag::Apply; }
  bool is(BuiltinId id) const { return tag == Tag::Primitive && primitive == id; }

  Tag tag;
  /// Of a spine, the tag of its head.
  Tag head = Tag::Delayed;
  Passing passing : 2 = Passing::Explicit;
  Stuck stuck : 2 = Stuck::Plainly;
  /// Of a spine, how many eliminations it has, up to `longest_counted`.
  std::uint8_t length : 4 = 0;
  /// Of a spine that a primitive heads.
  BuiltinId primitive = {};
  /// A variable's level. For a stuck spine, the epoch in which it was found so.
  std::uint32_t level = 0;
  union {
    Value* left = nullptr;
    const Term* term;
    Global* global;
    Meta* meta;
    std::int64_t number;
  };
  union {
    Value* right = nullptr;
    const Environment* environment;
  };
  union {
    Value* unfolded = nullptr;
    Value* domain;
  };

  static constexpr std::uint8_t longest_counted = 15;
};

inline Value* head_of(Value* spine) {
  while (spine->is_elimination()) spine = spine->left;
  return spine;
}

/// A top-level definition, a postulate or a foreign term.
struct Global {
  Binder* binder;
  Value* type;
  /// Null for all but a definition.
  const Term* definition = nullptr;
  /// The global as a value, and as a term.
  Value* value = nullptr;
  const Term* use = nullptr;
  /// Counts up as globals are declared.
  std::uint32_t order = 0;
  struct ForeignTerm* foreign = nullptr;
};

/// A variable in scope during elaboration.
struct Local {
  const Binder* name;
  Value* type;
  const Local* outer;
  std::uint32_t level;
  /// The nearest one outside it that is a parameter, and so has no definition.
  const Local* outer_parameter;
};

/// A closed unknown. One that is solved at once gives a name to a value that may be shared.
struct Meta {
  /// Why there is an unknown, for the message if it stays one.
  struct Origin {
    Span span;
    const char* what;
    /// The parameter that it is the argument or the type of, if any.
    const Binder* parameter;
    Value* type;
    const Local* scope;
  };

  Origin origin;
  std::uint32_t id;
  /// How many variables it is applied to where it arose.
  std::uint32_t arity;
  Value* value = nullptr;
  const Term* solution = nullptr;
  /// The `let` that it stands for, if any.
  const Binder* name = nullptr;
  /// Whether the solution is known to lead to no unsolved metavariable.
  bool is_ground = false;
  /// The last occurs check that came by.
  std::uint32_t visit = 0;
};

/// Thrown once an error has been reported, to give up on the current declaration.
struct Rejected {};

}  // namespace lmf::dependent
