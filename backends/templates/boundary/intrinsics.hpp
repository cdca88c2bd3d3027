// Operations of the C++ runtime that core can call. Each is an external whose name starts with `%`.
#pragma once

#include <string_view>
#include <vector>

#include "lmf/core/program.hpp"

namespace lmf::templates {

struct Intrinsic {
  std::string_view name;
  /// The runtime header that defines it.
  std::string_view header;
  /// C++ within the runtime's namespace. Every operand is a type.
  std::string_view code;
  core::Sort result = core::Sort::Any;
  /// Whether the result is one of the program's lists, as a pack.
  bool gives_list = false;
};

/// Applies a function of one value to each element of a pack. The backend writes it as it does a
/// call, since the function may recurse.
inline constexpr std::string_view map_intrinsic = "%map";
/// Calls a class's member template `fn` with any number of arguments.
inline constexpr std::string_view invoke_intrinsic = "%invoke";

/// Null for an `extern` or an `assume`d name.
const Intrinsic* intrinsic_of(const core::External& external);

inline bool is_assumed(const core::Expr& expr) {
  return expr.is<core::Foreign>() && expr.cast<core::Foreign>().external->code.empty();
}

core::Expr* call_intrinsic(core::Program& program, Span span, std::string_view name,
                           const std::vector<core::Expr*>& operands);

/// The types of a function's parameters, with that of its final result last.
std::vector<const core::Type*> arrows_of(const core::Type* type);

core::Sort sort_of(const core::Type& type);

}  // namespace lmf::templates
