// Elaborated terms, whose variables are de Bruijn indices, and their values, whose variables are
// levels.
#pragma once

#include <algorithm>
#include <cstdint>

#include "lmf/syntax/tree.hpp"

namespace lmf::dependent {

using syntax::Binder;
using syntax::BuiltinId;
using syntax::Passing;

struct Constructor;
struct Family;
struct Global;
struct Matcher;
struct Meta;
struct Value;

struct Term {
  enum class Tag : std::uint8_t {
    Variable,
    Global,
    Meta,
    Primitive,
    Number,
    String,
    /// Those up to here cost nothing to evaluate. The body is `right`, as for every form that
    /// binds.
    Lambda,
    Pi,
    Sigma,
    /// Where `index` is not 0, it ties that many recursive definitions; see `Elaborator::knot`.
    Let,
    /// `left` is a metavariable applied to the bound variables in scope.
    Hole,
    Apply,
    Pair,
    /// Component `index` of `left`.
    Project,
  };

  /// Notes how many arguments an application has, or how many parameters a lambda has with the
  /// lambdas directly within it, so that a call can bind them all at once.
  void count_chain() {
    if (tag == Tag::Lambda) index = right->tag == Tag::Lambda ? right->index + 1 : 1;
    if (tag != Tag::Apply) return;
    index = left->tag == Tag::Apply ? left->index + 1 : 1;
    head = left->tag == Tag::Apply ? left->head : left;
  }

  void find_uses() {
    const unsigned in_right = right ? right->uses : 0;
    const bool binds = tag >= Tag::Lambda && tag <= Tag::Let;
    uses = (left ? left->uses : 0) | (binds ? in_right >> 1 | (in_right & 1U << far) : in_right);
    if (tag == Tag::Variable) uses = 1U << std::min(index, far);
  }

  static constexpr std::uint32_t far = 7;

  Tag tag;
  Passing passing = Passing::Explicit;
  BuiltinId primitive = {};
  /// A bit for each variable that it may mention. Bit `far` is also for all that are further out.
  std::uint8_t uses = 0;
  std::uint32_t index = 0;
  const Term* left = nullptr;
  const Term* right = nullptr;
  union {
    /// Null for a parameter without a name.
    const Binder* name = nullptr;
    Global* global;
    Meta* meta;
    std::int64_t number;
    const std::string_view* text;
    /// Of an application, the function that takes all the arguments.
    const Term* head;
    /// Of a primitive, the call of it in the source, if any. A backend reports a failure there.
    const syntax::Node* call;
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
    /// The text is that of `term`.
    String,
    Lambda,
    /// The domain is `domain`; `term` is the whole type.
    Pi,
    Sigma,
    Pair,
    // The heads of spines.
    /// A data type or a constructor.
    Constant,
    Variable,
    /// A definition that does not recurse, a postulate or a foreign term.
    Global,
    Recursive,
    Matcher,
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

  bool is_spine() const { return tag >= Tag::Constant; }
  bool is_elimination() const { return tag >= Tag::Apply; }
  bool is(BuiltinId id) const { return tag == Tag::Primitive && primitive == id; }
  bool is_literal() const {
    return tag == Tag::Number || tag == Tag::String || is(BuiltinId::True) || is(BuiltinId::False);
  }
  bool is_successor() const { return tag == Tag::Apply && left->is(BuiltinId::Successor); }
  bool is_recursion() const {
    return head == Tag::Recursive || (head == Tag::Primitive && (primitive == BuiltinId::Fix ||
                                                                 primitive == BuiltinId::FixOnInt));
  }

  Tag tag;
  /// Of a spine, the tag of its head. A built-in that takes no operands has none.
  Tag head = Tag::Delayed;
  /// Of a spine that a primitive heads.
  BuiltinId primitive = {};
  Passing passing : 2 = Passing::Explicit;
  Stuck stuck : 2 = Stuck::Plainly;
  /// Of a spine, how many eliminations it has, up to `longest_counted`.
  std::uint8_t length : 4 = 0;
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

inline bool same_literal(const Value* left, const Value* right) {
  if (left->tag != right->tag) return false;
  if (left->tag == Value::Tag::Number) return left->number == right->number;
  return left->tag == Value::Tag::String ? *left->term->text == *right->term->text : left == right;
}

/// What a closed name stands for. The tag of `value` tells which kind it is.
struct Global {
  /// Null for what no declaration names.
  Binder* binder;
  Value* type;
  /// Null for all but a definition.
  const Term* definition = nullptr;
  /// The global as a value, and as a term.
  Value* value = nullptr;
  const Term* use = nullptr;
  /// Counts up as globals are declared.
  std::uint32_t order = 0;
  /// Whether its type is a signature that left nothing to infer.
  bool is_stated = false;
  struct ForeignTerm* foreign = nullptr;
  const Family* family = nullptr;
  const Constructor* constructor = nullptr;
  const Matcher* matcher = nullptr;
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

}  // namespace lmf::dependent
