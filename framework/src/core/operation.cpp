#include "lmf/core/operation.hpp"

namespace lmf::core {
namespace {

using enum Operation;

constexpr OperationInfo operations[] = {
    {Negate, "neg", 1, Sort::Int, Sort::Int, Effect::MayFail},
    {Add, "add", 2, Sort::Int, Sort::Int, Effect::MayFail},
    {Subtract, "sub", 2, Sort::Int, Sort::Int, Effect::MayFail},
    {Multiply, "mul", 2, Sort::Int, Sort::Int, Effect::MayFail},
    {Divide, "div", 2, Sort::Int, Sort::Int, Effect::MayFail},
    {Remainder, "rem", 2, Sort::Int, Sort::Int, Effect::MayFail},
    {Equal, "eq", 2, Sort::Int, Sort::Bool, Effect::None},
    {NotEqual, "ne", 2, Sort::Int, Sort::Bool, Effect::None},
    {Less, "lt", 2, Sort::Int, Sort::Bool, Effect::None},
    {LessEqual, "le", 2, Sort::Int, Sort::Bool, Effect::None},
    {Greater, "gt", 2, Sort::Int, Sort::Bool, Effect::None},
    {GreaterEqual, "ge", 2, Sort::Int, Sort::Bool, Effect::None},
    {Not, "not", 1, Sort::Bool, Sort::Bool, Effect::None},
    {Xor, "xor", 2, Sort::Bool, Sort::Bool, Effect::None},
    {Concat, "concat", 2, Sort::String, Sort::String, Effect::None},
    {Same, "same", 2, Sort::Any, Sort::Bool, Effect::None},
    {NewRef, "new-ref", 1, Sort::Any, Sort::Any, Effect::State},
    {ReadRef, "read-ref", 1, Sort::Any, Sort::Any, Effect::State},
    {WriteRef, "write-ref", 2, Sort::Any, Sort::Any, Effect::State},
    {Fail, "fail", 1, Sort::String, Sort::Any, Effect::Fails},
    {NoMatch, "no-match", 0, Sort::Any, Sort::Any, Effect::Fails},
    {WordAdd, "word-add", 2, Sort::Int, Sort::Int, Effect::None},
    {WordSubtract, "word-sub", 2, Sort::Int, Sort::Int, Effect::None},
    {WordMultiply, "word-mul", 2, Sort::Int, Sort::Int, Effect::None},
    {WordDivide, "word-div", 2, Sort::Int, Sort::Int, Effect::MayFail},
    {WordRemainder, "word-rem", 2, Sort::Int, Sort::Int, Effect::MayFail},
    {BitAnd, "bit-and", 2, Sort::Int, Sort::Int, Effect::None},
    {BitOr, "bit-or", 2, Sort::Int, Sort::Int, Effect::None},
    {BitXor, "bit-xor", 2, Sort::Int, Sort::Int, Effect::None},
    {ShiftLeft, "shift-left", 2, Sort::Int, Sort::Int, Effect::None},
    {ShiftRight, "shift-right", 2, Sort::Int, Sort::Int, Effect::None},
    {Bytes, "string-bytes", 1, Sort::String, Sort::Any, Effect::None},
    {FromBytes, "from-bytes", 1, Sort::Any, Sort::String, Effect::MayFail},
    {Overwrite, "overwrite", 2, Sort::Any, Sort::Any, Effect::None},
    {FailWith, "fail-with", 2, Sort::Any, Sort::Any, Effect::Fails},
};

constexpr bool is_indexed_by_operation() {
  for (std::size_t i = 0; i < std::size(operations); ++i) {
    if (static_cast<std::size_t>(operations[i].operation) != i) return false;
  }
  return true;
}
static_assert(is_indexed_by_operation());

std::optional<std::int64_t> fold_words(Operation operation, std::uint64_t left,
                                       std::uint64_t right) {
  constexpr std::uint64_t width = 64;
  switch (operation) {
    case WordAdd: return left + right;
    case WordSubtract: return left - right;
    case WordMultiply: return left * right;
    case WordDivide: return right == 0 ? std::nullopt : std::optional(left / right);
    case WordRemainder: return right == 0 ? std::nullopt : std::optional(left % right);
    case BitAnd: return left & right;
    case BitOr: return left | right;
    case BitXor: return left ^ right;
    case ShiftLeft: return right < width ? left << right : 0;
    case ShiftRight: return right < width ? left >> right : 0;
    default: return std::nullopt;
  }
}

}  // namespace

std::span<const OperationInfo> all_operations() { return operations; }

const OperationInfo& info(Operation operation) {
  return operations[static_cast<std::size_t>(operation)];
}

std::optional<std::int64_t> fold(Operation operation, std::int64_t left, std::int64_t right) {
  std::int64_t result = 0;
  const auto unless = [&](bool overflowed) {
    return overflowed ? std::nullopt : std::optional(result);
  };
  switch (operation) {
    case Negate: return unless(__builtin_sub_overflow(0, left, &result));
    case Add: return unless(__builtin_add_overflow(left, right, &result));
    case Subtract: return unless(__builtin_sub_overflow(left, right, &result));
    case Multiply: return unless(__builtin_mul_overflow(left, right, &result));
    case Divide:
      if (right == 0) return std::nullopt;
      return right == -1 ? fold(Negate, left, 0) : left / right;
    case Remainder:
      if (right == 0) return std::nullopt;
      return right == -1 ? 0 : left % right;
    case Equal: return left == right;
    case NotEqual:
    case Xor: return left != right;
    case Less: return left < right;
    case LessEqual: return left <= right;
    case Greater: return left > right;
    case GreaterEqual: return left >= right;
    case Not: return left == 0;
    default: return fold_words(operation, left, right);
  }
}

}  // namespace lmf::core
