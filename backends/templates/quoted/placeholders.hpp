// What the C++ of an `extern` or a quotation does with its arguments.
#pragma once

#include <optional>
#include <vector>

#include "lmf/core/expr.hpp"

namespace lmf::templates {

/// The places of the arguments that it expands, as in `$2...`.
std::vector<std::size_t> packs_of(const core::External& external);

/// The place of its only pack, which can then be a template's last parameter.
std::optional<std::size_t> sole_pack_of(const core::External& external);

/// Whether it is a quotation of one type, which takes no work to name and cannot fail later.
bool is_fixed_type(const core::External& external);

/// Whether `expr` is such a quotation, and its value is the `Type` itself.
inline bool is_one_type(const core::Expr& expr) {
  const auto* foreign = expr.as<core::Foreign>();
  return foreign && foreign->external->type->kind == core::Type::Kind::Opaque &&
         is_fixed_type(*foreign->external);
}

inline bool is_test(const core::External& external) {
  return external.form == core::External::Form::TypeTest ||
         external.form == core::External::Form::ConstantTest;
}

}  // namespace lmf::templates
