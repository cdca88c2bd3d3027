// The types of generated programs, and the text that depends on nothing but a type.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "sample.hpp"

namespace lmf::differential {

struct Type {
  enum class Kind : std::uint8_t { Int, Bool, String, List, Pair, Function, Maybe, Stream, Data };

  Kind kind = Kind::Int;
  std::vector<Type> parts = {};
  /// Of a data type that the program declares.
  std::size_t index = 0;

  bool operator==(const Type&) const = default;
};

struct Constructor {
  std::string name;
  std::vector<Type> fields;
  std::vector<bool> lazy = {};
};

/// The data types of one program.
class Universe {
 public:
  /// Makes some up.
  explicit Universe(Random& random);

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
  std::string declaration(std::size_t index) const;

  Random& random_;
  std::vector<std::vector<Constructor>> declared_;
};

}  // namespace lmf::differential
