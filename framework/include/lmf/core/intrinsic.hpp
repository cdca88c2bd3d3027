// Intrinsics: operations that only the C++ backend has. Each is a row of `Registry::intrinsics`,
// which the reader of core, its verifier and each analysis consult. A plugin may add rows.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "lmf/core/operation.hpp"

namespace lmf::core {

/// What an intrinsic does with one of its operands.
enum class OperandRole : std::uint8_t {
  /// Takes any value, as a C++ type.
  Value,
  /// Takes a constant.
  Int,
  Bool,
  /// Takes a list, and needs its elements as a parameter pack. A plugin's row may have one.
  Elements,
  /// Takes apart a C++ type that is not one of the program's lists. Built-in rows only.
  Opened,
  /// Calls it on the elements of the lists. Built-in rows only.
  Function,
  /// Runs it in `constexpr`: it names a definition that is marked as a kernel. Built-in rows only.
  Kernel,
};

struct IntrinsicInfo {
  /// Core and an `extern` write it after `%`.
  std::string name;
  /// At least one.
  std::vector<OperandRole> operands;
  /// `Int` or `Bool` if `code` is a constant expression; `Any` if it is a type.
  Sort result = Sort::Any;
  /// `None` or `MayFail`. One that cannot fail may be evaluated before it is needed.
  Effect effect = Effect::MayFail;
  /// The C++ of a use, in which `$1`, `$2` and so on stand for the operands. An `Elements` operand
  /// stands for the elements, with commas between them.
  std::string code = {};
  /// Declarations that `code` needs. A header that uses the intrinsic has them once, in the
  /// namespace of the program's own templates.
  std::string support = {};
  /// The part of lmf's runtime that `code` needs, as in `rt2/sort`; empty for none.
  std::string header = {};
  /// Whether the last operand may be repeated.
  bool is_variadic = false;
  /// The place among the built-in rows, counting from 1; 0 for any other.
  std::uint8_t built_in = 0;

  bool takes(std::size_t count) const {
    return count == operands.size() || (is_variadic && count > operands.size());
  }
  OperandRole role(std::size_t place) const {
    return place < operands.size() ? operands[place] : operands.back();
  }
};

}  // namespace lmf::core
