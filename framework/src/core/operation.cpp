#include "lmf/core/operation.hpp"

#include <algorithm>

namespace lmf::core {
namespace {

using enum Operation;

constexpr OperationInfo operations[] = {
#define LMF_OPERATION(id, name, arity, operands, result, effect, on_words) \
  {id, name, arity, Sort::operands, Sort::result, Effect::effect},
#include "lmf/core/operations.def"
#undef LMF_OPERATION
};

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

const OperationInfo* find_operation(std::string_view name) {
  const OperationInfo* found = std::ranges::find(operations, name, &OperationInfo::name);
  return found == std::end(operations) ? nullptr : found;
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
