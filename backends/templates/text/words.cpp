#include "text/words.hpp"

#include <algorithm>
#include <bit>

namespace lmf::templates {
namespace {

using core::Operation;
using cpp::Node;

constexpr std::int64_t last_place = 63;

/// In a template argument, g++ would read `word(unsigned_word(n) ...` as a function type.
Node cast_to(const char* type) { return cpp::instance("static_cast", {cpp::name(type)}); }

/// The most that an operand can be, when it is read without a sign.
std::uint64_t greatest(Range range) {
  return range.low >= 0 ? static_cast<std::uint64_t>(range.high) : UINT64_MAX;
}

Range up_to(std::uint64_t bound) {
  return bound <= INT64_MAX ? Range{0, static_cast<std::int64_t>(bound)} : Range{};
}

Range range_of(Operation operation, Range left, Range right) {
  switch (operation) {
    case Operation::BitAnd: return up_to(std::min(greatest(left), greatest(right)));
    case Operation::BitOr:
    case Operation::BitXor:
      return up_to(UINT64_MAX >> std::countl_zero(greatest(left) | greatest(right) | 1));
    case Operation::ShiftRight:
      return up_to(greatest(left) >> std::clamp<std::int64_t>(right.low, 0, last_place));
    case Operation::WordDivide: return up_to(greatest(left));
    case Operation::WordRemainder:
      return up_to(right.low > 0 ? greatest(right) - 1 : greatest(left));
    default: return {};
  }
}

Node shift(bool is_left, const Node& bits, const Operand& count) {
  // A call costs the compiler more, but C++ has no shift by any other count.
  if (count.range.low < 0 || count.range.high > last_place)
    return cpp::call(is_left ? "shifted_left" : "shifted_right", {bits, count.node});
  return with_sign(binary(without_sign(bits), is_left ? "<<" : ">>", count.node));
}

Node node_of(Operation operation, const Operand& left, const Operand& right) {
  const auto infix = [&](const char* symbol) {
    return with_sign(binary(without_sign(left.node), symbol, without_sign(right.node)));
  };
  switch (operation) {
    case Operation::WordAdd: return infix("+");
    case Operation::WordSubtract: return infix("-");
    case Operation::WordMultiply: return infix("*");
    case Operation::WordDivide: return infix("/");
    case Operation::WordRemainder: return infix("%");
    case Operation::BitAnd: return infix("&");
    case Operation::BitOr: return infix("|");
    case Operation::BitXor: return infix("^");
    default: return shift(operation == Operation::ShiftLeft, left.node, right);
  }
}

}  // namespace

Node without_sign(Node integer) {
  // Within a formula, one operation's result goes to the next without two casts between them.
  const bool was_unsigned =
      integer.kind() == Node::Kind::Call && integer.parts()[0] == cast_to("word");
  return was_unsigned ? integer.parts()[1]
                      : cpp::call(cast_to("unsigned_word"), {std::move(integer)});
}

Node with_sign(Node bits) { return cpp::call(cast_to("word"), {std::move(bits)}); }

Operand formula_on_words(Operation operation, const Operand& left, const Operand& right) {
  return {node_of(operation, left, right), range_of(operation, left.range, right.range)};
}

}  // namespace lmf::templates
