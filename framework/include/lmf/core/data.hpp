// Constructors, and the little that core remembers of types.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "lmf/symbol.hpp"

namespace lmf::core {

/// The outline of a type, for converting values where they enter and leave the program. Synonyms
/// are expanded and quantifiers dropped. Outlines may share parts.
struct Type {
  enum class Kind : std::uint8_t {
    /// A value that passes through as it is: a C++ type, or a value of a type variable.
    Opaque,
    Int,
    Bool,
    String,
    /// Within a data declaration, its parameter called `name`.
    Parameter,
    /// From the first part to the second.
    Function,
    List,
    Tuple,
    /// Its parts are `Labelled`.
    Record,
    Variant,
    /// One part under the label `name`.
    Labelled,
    /// The data type `name`, applied to the parts.
    Data,
    /// Held as the `Int` with the same bits.
    Word,
    /// A C++ class template of types.
    Template,
  };

  Kind kind;
  Symbol name = {};
  std::span<const Type*> parts = {};

  /// The label of a last part which says that a record or a variant may have other labels too.
  static constexpr std::string_view other_labels = "...";
  bool is_open() const { return !parts.empty() && parts.back()->name.text() == other_labels; }
};

/// The number of parameters of a function of this type.
inline std::size_t count_arrows(const Type& type) {
  std::size_t count = 0;
  for (const Type* rest = &type; rest->kind == Type::Kind::Function; rest = rest->parts[1]) ++count;
  return count;
}

enum class Shape : std::uint8_t { Data, Boolean, List, Stream, Tuple, Record, Variant };

struct Constructor;
struct External;

/// The constructors that the values of one type are made with.
struct Family {
  Shape shape;
  /// Unique within a program; empty unless the shape is `Data`.
  Symbol name = {};
  std::span<Symbol> parameters = {};
  /// By tag. Empty for `Variant`, whose labels are not a closed set.
  std::span<const Constructor*> constructors = {};

  /// See `Constructor::pattern`.
  bool classifies_types() const;
};

struct Field {
  /// For a record.
  Symbol label = {};
  /// Whether the field holds a delay.
  bool lazy = false;
  /// For a declared data type.
  const Type* type = nullptr;
};

struct Constructor {
  const Family* family;
  /// Of a declared constructor, or the label of a variant.
  Symbol name;
  /// Its place in the family: `False` and the empty list are 0. A variant's label has the same
  /// tag throughout a program.
  std::uint32_t tag;
  std::span<Field> fields;
  /// Dense within a program, for `SideTable`.
  std::uint32_t id;
  /// In a family that classifies C++ types, the pattern whose arguments are its fields. The
  /// `extern` `$1` gives a type as a value of that family: the first constructor whose pattern
  /// matches, or else the last, which has none. Nothing else makes such a value.
  const External* pattern = nullptr;

  Shape shape() const { return family->shape; }
};

inline bool Family::classifies_types() const {
  return !constructors.empty() && constructors[0]->pattern;
}

}  // namespace lmf::core
