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
};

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
}  // namespace message

}  // namespace lmf::core
