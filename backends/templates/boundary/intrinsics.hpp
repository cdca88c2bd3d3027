// Operations of the C++ runtime that core can call. Each is an external whose name starts with `%`.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "lmf/core/program.hpp"

namespace lmf::templates {

/// A list operand may be cells or a pack. Lists that go together are of one length, and a count or
/// an index is within its list.
enum class Intrinsic : std::uint8_t {
  None,

  // Traversals, whose first operand is a function.
  /// `f lists...`: the results for the elements at each place; or all their own elements.
  Map,
  FlatMap,
  /// `f state list`: the last state; or a list of that and then the state before each element.
  Fold,
  Scan,
  /// `f list`: the first index at which `f index element` holds, or else the greatest integer.
  Search,

  /// `verdicts`: the same, of a list of Booleans.
  First,
  /// `start list`, added from its front or from its back.
  Sum,
  SumFromBack,
  /// The same, of at most `longest_short_sum` terms.
  ShortSum,
  Length,
  Reverse,
  Concat,
  /// `count list`.
  Take,
  Drop,
  Nth,
  /// `front back`.
  Append,
  /// `keys list`.
  Sort,
  Unique,
  /// `list others`.
  Among,
  NotAmong,

  /// `string`: the list of its bytes.
  Codes,
  /// `codes`: the string of those bytes. It fails for any other number.
  Spell,

  /// `count`: the integers below it, in the form that `Numbers` makes a list of.
  Indices,
  /// `number base`: likewise its digits, the least first. The number is not negative.
  Digits,
  Numbers,
  /// `from to`: how far the second is above the first, if at all.
  Distance,
  /// Of two integers.
  Lesser,
  /// `start step count`: `start + step * count`, which is known to fit.
  Offset,

  /// `count delay`: the integer that the delay gives, or 0 unless the count is positive. It is gone
  /// once the traversals have been found.
  ForceIf,

  /// `kernel lists...`: runs `constexpr` code on the integers of all the lists. The result is one
  /// that `Failed` holds of, or else one for `Number`; for `Numbers`, from the other two.
  Attempt,
  AttemptList,
  /// `kernel held list`: the same, for each element.
  AttemptEach,
  /// `kernel list string`: `Attempt` with the string's codes as a second list. It is `Failed` too
  /// for a type that is no string.
  AttemptOnText,
  Failed,
  Number,

  // At the boundary with C++.
  FromList,
  /// `Concat` of what `FromList` would make of each element.
  ConcatFromCpp,
  FromTuple,
  FromSequence,
  /// The checked conversions of values that have one form on both sides.
  FromInteger,
  FromBoolean,
  FromString,
  Unqualified,
  ToSequence,
  /// Between a constant without a sign and the integer with its bits; and between sequences of
  /// them.
  FromWord,
  ToWord,
  FromWords,
  ToWords,
  /// The list as a pack, or as cells.
  Pack,
  Cells,
  /// `argument list`: the list in the template of the argument.
  Like,
  Quote,
  /// `function arguments...`: calls a class's member template `fn`.
  Invoke,
  /// What a `try` export gives for `Nothing`. It ignores its operand.
  Absent,

  // Only stored `.core` files have these: `verdicts list`, twice, and `type list`.
  Select,
  Reject,
  IndexOf,
};

/// Clang refuses a fold expression that is much longer.
inline constexpr std::int64_t longest_short_sum = 128;

/// `None` for any other expression, and for an `extern` or an `assume`d name.
Intrinsic intrinsic_of(const core::Expr& expr);

inline bool is_traversal(Intrinsic intrinsic) {
  return intrinsic >= Intrinsic::Map && intrinsic <= Intrinsic::Search;
}

/// The operands of `expr` whose elements it needs as a parameter pack; none unless it is an
/// intrinsic, or an `extern` that expands one list.
std::span<core::Expr*> packed_operands(core::Expr& expr);

/// Whether the machine can run the traversal as it is, and needs no loop in its place.
inline bool has_states(core::Expr& traversal) {
  return intrinsic_of(traversal) == Intrinsic::Map && packed_operands(traversal).size() == 1;
}

/// The function of `traversal`, as a lambda of as many parameters as it is passed.
core::Expr* as_lambda(core::Program& program, core::Foreign& traversal);

/// Whether the intrinsic takes apart a type that is not one of the program's lists.
inline bool unwraps(Intrinsic intrinsic) {
  return intrinsic == Intrinsic::FromList || intrinsic == Intrinsic::FromSequence ||
         intrinsic == Intrinsic::Numbers || intrinsic == Intrinsic::Codes;
}

/// Whether the intrinsic is arithmetic on integers, which cannot fail.
inline bool is_counting(Intrinsic intrinsic) {
  return intrinsic >= Intrinsic::Distance && intrinsic <= Intrinsic::Offset;
}

inline bool is_attempt(Intrinsic intrinsic) {
  return intrinsic >= Intrinsic::Attempt && intrinsic <= Intrinsic::AttemptOnText;
}

inline bool is_assumed(const core::Expr& expr) {
  return expr.is<core::Foreign>() && expr.cast<core::Foreign>().external->code.empty();
}

core::Expr* call_intrinsic(core::Program& program, Span span, Intrinsic intrinsic,
                           const std::vector<core::Expr*>& operands);

/// The types of a function's parameters, with that of its final result last.
std::vector<const core::Type*> arrows_of(const core::Type* type);

inline bool is_word(const core::Type& type) { return type.kind == core::Type::Kind::Word; }

/// Whether C++ has it as a `std::integer_sequence`.
bool is_sequence(const core::Type& type);

/// A `Word` has the sort of the integer that holds it.
core::Sort sort_of(const core::Type& type);
/// What an `extern` or an intrinsic gives.
core::Sort sort_of(const core::Foreign& foreign);

}  // namespace lmf::templates
