#include "text/arithmetic.hpp"

#include <algorithm>
#include <optional>

#include "text/words.hpp"

namespace lmf::templates {
namespace {

using namespace core;
using cpp::binary;
using cpp::Node;

const char* symbol_of(Operation operation) {
  switch (operation) {
    case Operation::Negate:
    case Operation::Subtract: return "-";
    case Operation::Add: return "+";
    case Operation::Multiply: return "*";
    case Operation::Divide: return "/";
    case Operation::Remainder: return "%";
    case Operation::Equal: return "==";
    case Operation::NotEqual:
    case Operation::Xor: return "!=";
    case Operation::Less: return "<";
    case Operation::LessEqual: return "<=";
    case Operation::Greater: return ">";
    case Operation::GreaterEqual: return ">=";
    case Operation::Not: return "!";
    default: return nullptr;
  }
}

/// The range of a sum, a difference, a product or a quotient, whose extremes are at those of the
/// operands; nothing if it may fail.
std::optional<Range> extremes(Operation operation, Range left, Range right) {
  if (operation == Operation::Divide && right.contains(0)) return std::nullopt;
  Range range{INT64_MAX, INT64_MIN};
  for (const std::int64_t first : {left.low, left.high}) {
    for (const std::int64_t second : {right.low, right.high}) {
      const std::optional<std::int64_t> corner = fold(operation, first, second);
      if (!corner) return std::nullopt;
      range = range | Range{*corner, *corner};
    }
  }
  return range;
}

Range range_of(Operation operation, Range left, Range right) {
  if (operation == Operation::Remainder && right.low > 0)
    return {left.low < 0 ? 1 - right.high : 0, right.high - 1};
  if (operation == Operation::Remainder) return {};
  const bool keeps_sign = operation != Operation::Subtract && operation != Operation::Negate &&
                          left.low >= 0 && right.low >= 0;
  return extremes(operation, left, right).value_or(keeps_sign ? Range{0, INT64_MAX} : Range{});
}

/// That a sum, a difference or a product fits. A comparison costs the compiler less than a call.
Node fits(Operation operation, const Operand& left, const Operand& right) {
  const Node most = cpp::name("most");
  const Node least = cpp::name("least");
  if (operation == Operation::Subtract) {
    return right.range.low >= 0 ? binary(left.node, ">=", binary(least, "+", right.node))
                                : cpp::call("can_subtract", {left.node, right.node});
  }
  for (const auto& [one, other] : {std::pair{left, right}, std::pair{right, left}}) {
    if (operation == Operation::Add && other.range.low >= 0)
      return binary(one.node, "<=", binary(most, "-", other.node));
    if (operation == Operation::Multiply && one.range.low >= 0 && other.range.low > 0)
      return binary(one.node, "<=", binary(most, "/", other.node));
  }
  return cpp::call(operation == Operation::Add ? "can_add" : "can_multiply",
                   {left.node, right.node});
}

}  // namespace

Node size_within(const Node& node) {
  if (node.kind() != Node::Kind::Call || node.parts()[0].text() != "word") return {};
  const Node* first = &node.parts()[1];
  while (first->kind() == Node::Kind::Binary) first = first->parts().data();
  if (first->kind() != Node::Kind::Call) return {};
  const std::string& keyword = first->parts()[0].text();
  return keyword.starts_with("sizeof") || keyword == "alignof" ? node.parts()[1] : Node();
}

bool is_arithmetic(Operation operation) {
  return is_on_words(operation) || symbol_of(operation) != nullptr;
}

bool divides(Operation operation) {
  return operation == Operation::Divide || operation == Operation::Remainder ||
         operation == Operation::WordDivide || operation == Operation::WordRemainder;
}

std::vector<Check> checks_of(Operation operation, std::span<const Operand> operands) {
  if (info(operation).effect == Effect::None) return {};
  const Operand& left = operands.front();
  const Operand& right = operands.back();
  std::vector<Check> checks;
  if (divides(operation)) {
    if (right.range.contains(0))
      checks.push_back({binary(right.node, "!=", cpp::integer(0)), message::division_by_zero});
    if (operation == Operation::Divide && right.range.contains(-1) && left.range.low == INT64_MIN)
      checks.push_back({cpp::call("can_divide", {left.node, right.node}), message::overflow});
  } else if (!extremes(operation, left.range, right.range)) {
    checks.push_back({operation == Operation::Negate ? binary(left.node, "!=", cpp::name("least"))
                                                     : fits(operation, left, right),
                      message::overflow});
  }
  return checks;
}

Operand formula_of(Operation operation, std::span<const Operand> operands) {
  const Operand& left = operands.front();
  const Operand& right = operands.back();
  if (is_on_words(operation)) return formula_on_words(operation, left, right);
  if (operation == Operation::Not) return {cpp::unary("!", left.node)};
  // Each cast costs the compiler as much as an operation, and these mean the same without a sign.
  const Node size = size_within(left.node);
  const Node other = right.range.low > 0 && right.node.is_name() && !right.node.facts().local
                         ? right.node
                         : size_within(right.node);
  const bool is_zero_test = right.node == cpp::integer(0) &&
                            (operation == Operation::Equal || operation == Operation::NotEqual);
  if (size && info(operation).result == Sort::Bool && (other || is_zero_test))
    return {binary(size, symbol_of(operation), other ? other : right.node)};
  if (size && other && (operation == Operation::Divide || operation == Operation::Remainder))
    return {cpp::call("word", {binary(size, symbol_of(operation), other)}),
            range_of(operation, left.range, right.range)};

  Node node = binary(operation == Operation::Negate ? cpp::integer(0) : left.node,
                     symbol_of(operation), right.node);
  if (info(operation).result == Sort::Bool) return {node};
  // In C++, the remainder of the least by -1 overflows.
  if (operation == Operation::Remainder && right.range.contains(-1) && left.range.low == INT64_MIN)
    node = cpp::conditional(binary(right.node, "==", cpp::integer(-1)), cpp::integer(0), node);
  return {node, range_of(operation, left.range, right.range)};
}

}  // namespace lmf::templates
