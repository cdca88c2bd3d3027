#include "boundary/traits.hpp"

#include <algorithm>

#include "boundary/intrinsics.hpp"
#include "quoted/snippet.hpp"

namespace lmf::templates {
namespace {

using core::Sort;
using enum Trait::Cost;

constexpr Trait traits[] = {
    {"sizeof($1)", Sort::Int, MayFail, "sizeof"},
    {"alignof($1)", Sort::Int, MayFail, "alignof"},
    {"std::is_same_v<$1, $2>", Sort::Bool, Free, "LMF_RT1_SAME"},
    {"std::is_class_v<$1>", Sort::Bool, Free, "__is_class"},
    {"std::is_union_v<$1>", Sort::Bool, Free, "__is_union"},
    {"std::is_enum_v<$1>", Sort::Bool, Free, "__is_enum"},
    {"std::is_base_of_v<$1, $2>", Sort::Bool, MayFail, "__is_base_of"},
    {"std::make_signed_t<$1>", Sort::Any, MayFail},
    {"std::make_unsigned_t<$1>", Sort::Any, MayFail},
    {"std::underlying_type_t<$1>", Sort::Any, MayFail},
    {"std::common_type_t<$1, $2>", Sort::Any, MayFail},
    {"std::is_void_v<$1>", Sort::Bool, Total},
    {"std::is_integral_v<$1>", Sort::Bool, Total},
    {"std::is_floating_point_v<$1>", Sort::Bool, Total},
    {"std::is_arithmetic_v<$1>", Sort::Bool, Total},
    {"std::is_signed_v<$1>", Sort::Bool, Total},
    {"std::is_unsigned_v<$1>", Sort::Bool, Total},
    {"std::is_array_v<$1>", Sort::Bool, Total},
    {"std::is_function_v<$1>", Sort::Bool, Total},
    {"std::is_pointer_v<$1>", Sort::Bool, Total},
    {"std::is_reference_v<$1>", Sort::Bool, Total},
    {"std::is_lvalue_reference_v<$1>", Sort::Bool, Total},
    {"std::is_rvalue_reference_v<$1>", Sort::Bool, Total},
    {"std::is_const_v<$1>", Sort::Bool, Total},
    {"std::is_volatile_v<$1>", Sort::Bool, Total},
    {"std::add_pointer_t<$1>", Sort::Any, Total, "", "pointer_to"},
    {"std::add_const_t<$1>", Sort::Any, Total, "", "with_const"},
    {"std::add_lvalue_reference_t<$1>", Sort::Any, Total},
    {"std::add_rvalue_reference_t<$1>", Sort::Any, Total},
    {"std::remove_pointer_t<$1>", Sort::Any, Total},
    {"std::remove_const_t<$1>", Sort::Any, Total},
    {"std::remove_cv_t<$1>", Sort::Any, Total},
    {"std::remove_reference_t<$1>", Sort::Any, Total},
    {"std::remove_extent_t<$1>", Sort::Any, Total},
    {"std::decay_t<$1>", Sort::Any, Total},
};

constexpr Trait fixed_type{"", Sort::Any, Free};

}  // namespace

const Trait* trait_of(const core::Expr& expr) {
  const auto* foreign = expr.as<core::Foreign>();
  return foreign && !foreign->external->intrinsic ? foreign->external->snippet->trait : nullptr;
}

bool is_total(const core::Expr& expr) {
  const auto* foreign = expr.as<core::Foreign>();
  if (!foreign || foreign->external->intrinsic) return false;
  return foreign->external->snippet->is_view || (trait_of(expr) && trait_of(expr)->cost != MayFail);
}

const Trait* find_trait(const core::External& external) {
  if (is_fixed_type(external)) return &fixed_type;
  const core::External::Form form = external.form;
  std::span<const Token> code = external.snippet->tokens;
  if (!code.empty() && code[0].text == "::") code = code.subspan(1);
  const Trait* found = std::ranges::find_if(traits, [&](const Trait& each) {
    return !code.empty() && each.code.starts_with(code[0].text) &&
           std::ranges::equal(tokens_of(each.code), code, {}, &Token::text, &Token::text);
  });
  if (found == std::end(traits)) return nullptr;
  // The errors of a quotation are reported at its own line.
  if (form != core::External::Form::Declared &&
      (form != core::External::Form::Quotation || found->cost == MayFail)) {
    return nullptr;
  }

  // The same C++ may be declared with another type, and is then converted.
  std::vector<const core::Type*> types = arrows_of(external.type);
  const bool gives_same = sort_of(*types.back()) == found->result;
  types.pop_back();
  const auto is_type = [](const core::Type* type) { return sort_of(*type) == Sort::Any; };
  const bool takes_same =
      types.size() == external.snippet->holes && std::ranges::all_of(types, is_type);
  return gives_same && takes_same ? found : nullptr;
}

}  // namespace lmf::templates
