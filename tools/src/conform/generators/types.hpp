// The types of generated programs, and the text that depends on nothing but a type.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "draft.hpp"

namespace lmf::generators {

struct Type {
  enum class Kind : std::uint8_t {
    Int,
    Bool,
    String,
    List,
    Pair,
    Function,
    Maybe,
    Stream,
    Data,
    Box,
    Record,
    Variant
  };

  Kind kind = Kind::Int;
  std::vector<Type> parts = {};
  /// Of a data type that the program declares.
  std::size_t index = 0;
  /// One letter for each part of a record or a variant.
  Text labels = {};

  Text label(std::size_t part) const { return labels.substr(part, 1); }
  bool operator==(const Type&) const = default;
};

using Kind = Type::Kind;

struct Constructor {
  std::string name;
  std::vector<Type> fields;
  std::vector<bool> lazy = {};
};

/// The data types of one program.
class Universe {
 public:
  /// Makes some up, if it `has_data`.
  Universe(Random& random, bool has_data);

  /// The declarations, and the polymorphic functions that every program may use.
  std::string prelude() const;

  Type any_type(int depth);
  /// Empty unless `type` is `Maybe`, `Stream` or `Data`. The first does not recur, but for streams.
  std::vector<Constructor> constructors(const Type& type) const;

  /// As the source writes it.
  std::string name(const Type& type) const;
  std::string simplest(const Type& type) const;
  /// A function from `type` to `Int` that depends on all that can be seen of its argument.
  std::string digest(const Type& type) const;

 private:
  /// `{a : A, b : B}` or the like, with what `of` gives for each part.
  Text labelled(const Type& type, const char* between,
                Text (Universe::*of)(const Type&) const) const;
  std::string declaration(std::size_t index) const;

  Random& random_;
  std::vector<std::vector<Constructor>> declared_;
};

}  // namespace lmf::generators
