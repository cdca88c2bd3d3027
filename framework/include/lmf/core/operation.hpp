// The primitive operations of core, and what is known of each.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

namespace lmf::core {

enum class Operation : std::uint8_t {
#define LMF_OPERATION(id, ...) id,
#include "lmf/core/operations.def"
#undef LMF_OPERATION
};

/// Whether it takes an integer for its 64 bits, without a sign. None of these overflows.
constexpr bool is_on_words(Operation operation) {
  constexpr bool by_operation[] = {
#define LMF_OPERATION(id, name, arity, operands, result, effect, on_words) on_words,
#include "lmf/core/operations.def"
#undef LMF_OPERATION
  };
  return by_operation[static_cast<std::size_t>(operation)];
}

/// What can be told about a value from the operations that make and use it.
enum class Sort : std::uint8_t { Any, Int, Bool, String };

enum class Effect : std::uint8_t { None, MayFail, Fails, State };

struct OperationInfo {
  Operation operation;
  /// In the text form.
  std::string_view name;
  std::uint8_t arity;
  Sort operands;
  Sort result;
  Effect effect;
};

std::span<const OperationInfo> all_operations();
const OperationInfo& info(Operation operation);
/// By its name in the text form; null if there is none.
const OperationInfo* find_operation(std::string_view name);

/// The result of an operation on integers or Booleans, with 0 and 1 for the latter; nothing
/// where it fails. A unary operation ignores `right`.
std::optional<std::int64_t> fold(Operation operation, std::int64_t left, std::int64_t right);

/// What every backend says when a program fails.
namespace message {
inline constexpr std::string_view overflow = "integer overflow";
inline constexpr std::string_view division_by_zero = "division by zero";
inline constexpr std::string_view no_match = "no pattern matches this value";
inline constexpr std::string_view not_a_byte = "a byte is a number from 0 to 255";
}  // namespace message

}  // namespace lmf::core
