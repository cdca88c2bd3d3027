#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

namespace lmf::core {

enum class Operation : std::uint8_t {
  Negate,
  Add,
  Subtract,
  Multiply,
  Divide,
  Remainder,
  Equal,
  NotEqual,
  Less,
  LessEqual,
  Greater,
  GreaterEqual,
  Not,
  Xor,
  Concat,
  /// Equality by structure; references are compared by identity.
  Same,
  NewRef,
  ReadRef,
  /// Gives the empty tuple.
  WriteRef,
  /// Ends the program with a message.
  Fail,
  /// Ends the program because no pattern matched.
  NoMatch,

  // These take an integer for its 64 bits, without a sign. None overflows.
  WordAdd,
  WordSubtract,
  WordMultiply,
  WordDivide,
  WordRemainder,
  BitAnd,
  BitOr,
  BitXor,
  /// By a count that is negative or above 63, all bits are shifted out.
  ShiftLeft,
  ShiftRight,

  /// The list of a string's bytes, each from 0 to 255.
  Bytes,
  FromBytes,

  /// The first record, with the fields of the second in place of its own. It has them all.
  Overwrite,
  /// `Fail`, with a value to show after the message.
  FailWith,
};

constexpr bool is_on_words(Operation operation) {
  return operation >= Operation::WordAdd && operation <= Operation::ShiftRight;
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
