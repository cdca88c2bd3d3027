// Operations of the C++ runtime that core can call. Each is an external whose name starts with `%`.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "boundary/constants.hpp"
#include "lmf/core/program.hpp"

namespace lmf::templates {

enum class Intrinsic : std::uint8_t {
  None,
#define LMF_INTRINSIC(id, ...) id,
#include "boundary/intrinsics.def"
#undef LMF_INTRINSIC
  /// Any that a plugin has added.
  Added,
};

/// Intrinsics that the analyses treat alike.
enum class Group : std::uint8_t {
  Other,
  /// Traversals, whose first operand is a function: those that are a pack expansion, and those
  /// that call it on one element after another.
  Mapping,
  Folding,
  /// Arithmetic on integers, which cannot fail.
  Counting,
  /// No element of its operands decides what it does.
  Moving,
  /// It says in what form C++ has handed a value in.
  Reading,
  Retired,
};

/// The built-in rows, in the order of `Intrinsic`.
std::span<const core::IntrinsicInfo> intrinsic_rows();
const core::IntrinsicInfo& row_of(Intrinsic intrinsic);
Group group_of(Intrinsic intrinsic);

/// Clang refuses a fold expression that is much longer.
inline constexpr std::int64_t longest_short_sum = 128;

/// `None` for any other expression, and for an `extern` or an `assume`d name.
inline Intrinsic intrinsic_of(const core::Expr& expr) {
  const auto* foreign = expr.as<core::Foreign>();
  const core::IntrinsicInfo* row = foreign ? foreign->external->intrinsic : nullptr;
  if (!row) return Intrinsic::None;
  return row->built_in == 0 ? Intrinsic::Added : static_cast<Intrinsic>(row->built_in);
}

inline bool is_traversal(Intrinsic intrinsic) {
  return group_of(intrinsic) == Group::Mapping || group_of(intrinsic) == Group::Folding;
}
inline bool is_mapping(Intrinsic intrinsic) { return group_of(intrinsic) == Group::Mapping; }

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
  return intrinsic != Intrinsic::None && intrinsic != Intrinsic::Added &&
         row_of(intrinsic).role(0) == core::OperandRole::Opened;
}

inline bool is_counting(Intrinsic intrinsic) { return group_of(intrinsic) == Group::Counting; }

inline bool is_assumed(const core::Expr& expr) {
  return expr.is<core::Foreign>() && expr.cast<core::Foreign>().external->code.empty();
}

core::Expr* call_intrinsic(core::Program& program, Span span, Intrinsic intrinsic,
                           const std::vector<core::Expr*>& operands);

/// The types of a function's parameters, with that of its final result last.
std::vector<const core::Type*> arrows_of(const core::Type* type);

/// Whether C++ has it as a `std::integer_sequence`.
bool is_sequence(const core::Type& type);

/// What an `extern` or an intrinsic gives.
core::Sort sort_of(const core::Foreign& foreign);

}  // namespace lmf::templates
