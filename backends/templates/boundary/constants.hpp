// The types whose values are constants in C++, one to a row.
#pragma once

#include <cstdint>

#include "lmf/core/expr.hpp"

namespace lmf::templates {

enum class Intrinsic : std::uint8_t;

struct ConstantType {
  core::Type::Kind kind;
  /// That of the program's own value.
  core::Sort sort;
  /// Its C++ type, outside the runtime's namespace and within it.
  const char* public_spelling;
  const char* spelling;
  /// The runtime's function that converts any constant to it, checked; and the part that has that.
  const char* conversion;
  const char* header;
  /// From a class with a `value`, and to one. `None` where nothing has to be done.
  Intrinsic from_cpp;
  Intrinsic to_cpp;
  /// The same for a `std::integer_sequence` of them, on top of what any such list takes.
  Intrinsic sequence_from_cpp;
  Intrinsic sequence_to_cpp;
  /// Whether C++ has it without a sign, and the program as the integer with the same bits.
  bool is_unsigned = false;
};

/// Null for a type whose values are C++ types.
const ConstantType* constant_type_of(const core::Type& type);

core::Sort sort_of(const core::Type& type);

inline bool is_unsigned(const core::Type& type) {
  const ConstantType* row = constant_type_of(type);
  return row && row->is_unsigned;
}

}  // namespace lmf::templates
