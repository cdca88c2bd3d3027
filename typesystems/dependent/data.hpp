// Data types, and the patterns that take their values apart.
#pragma once

#include <cstdint>
#include <span>

#include "terms.hpp"

namespace lmf::dependent {

struct Constructor {
  /// What becomes of a field at run time.
  enum class Storage : std::uint8_t {
    Stored,
    /// It is an implicit type, which no program can look at.
    Erased,
    /// It is implicit, and the indices of the value's type tell it: the `n` of a `Vec A (succ n)`.
    Forced,
  };
  /// One step from an index towards a forced field: into a field of a constructor or, where
  /// that is null, from `succ n` to `n`.
  struct Descent {
    const Constructor* constructor = nullptr;
    std::uint32_t field = 0;
  };
  struct Field {
    Passing passing = Passing::Explicit;
    Symbol name = {};
    Storage storage = Storage::Stored;
    /// Of a forced field: which argument of the type holds it, and the way to it from there.
    std::uint32_t argument = 0;
    std::span<const Descent> path = {};
  };

  /// It takes the parameters of the family, implicitly, and then the fields.
  Global* global;
  const Family* family;
  /// Its place in the family.
  std::uint32_t index;
  std::span<const Field> fields;
};

/// A data type. The types that a syntax has forms for are families too: there is one for lists, one
/// for the tuples of each length but 2, and one for each list of labels of a record or a variant.
struct Family {
  enum class Shape : std::uint8_t { Declared, List, Tuple, Record, Variant };

  Shape shape;
  /// It takes the parameters, which all constructors share, and then the indices.
  Global* global = nullptr;
  std::uint32_t parameter_count = 0;
  std::span<Constructor> constructors = {};
  std::span<const Symbol> labels = {};
};

/// The family that a reduced type is of, or the constructor that made a reduced value; or null.
inline const Family* family_of(Value* type) {
  return type->head == Value::Tag::Constant ? head_of(type)->global->family : nullptr;
}
inline const Constructor* constructor_of(Value* value) {
  return value->head == Value::Tag::Constant ? head_of(value)->global->constructor : nullptr;
}

struct Pattern {
  enum class Kind : std::uint8_t {
    /// Matches anything, and passes it to the arm.
    Variable,
    /// A forced field. It passes nothing, since the arm starts by computing it.
    Forced,
    Literal,
    Successor,
    Pair,
    /// Has a part for each field, implicit ones too.
    Constructor,
  };

  Kind kind = Kind::Variable;
  /// A number, a Boolean or a string.
  const Term* literal = nullptr;
  const Constructor* constructor = nullptr;
  std::span<const Pattern> parts = {};
};

/// The patterns of a `case`, as a function. It takes the subjects and then, for each arm, its guard
/// if it has one and its body, both as functions of the pattern's variables. So a `case` that
/// cannot go on is an application like any other, and needs no rules of its own to be compared.
struct Matcher {
  struct Row {
    std::span<const Pattern> patterns;
    bool has_guard = false;
  };

  std::uint32_t subject_count;
  std::span<const Row> rows;
  /// How many arguments it takes in all.
  std::uint32_t arity;
};

}  // namespace lmf::dependent
