#include "quoted/standard_names.hpp"

#include <algorithm>

#include "text/cpp_text.hpp"
#include "text/tokens.hpp"

namespace lmf::templates {
namespace {

struct StandardHeader {
  std::string_view name;
  std::string_view class_templates;
  std::string_view others = {};
};

constexpr StandardHeader headers[] = {
    {"<any>", "", " any "},
    {"<array>", " array "},
    {"<atomic>", " atomic "},
    {"<bitset>", " bitset "},
    {"<complex>", " complex "},
    {"<cstddef>", "", " size_t ptrdiff_t nullptr_t byte max_align_t "},
    {"<cstdint>", "",
     " int8_t int16_t int32_t int64_t uint8_t uint16_t uint32_t uint64_t intmax_t uintmax_t"
     " intptr_t uintptr_t "},
    {"<deque>", " deque "},
    {"<exception>", "", " exception exception_ptr "},
    {"<forward_list>", " forward_list "},
    {"<functional>", " function reference_wrapper hash less greater equal_to "},
    {"<initializer_list>", " initializer_list "},
    {"<iterator>", " iterator_traits "},
    {"<limits>", " numeric_limits "},
    {"<list>", " list "},
    {"<map>", " map multimap "},
    {"<memory>", " unique_ptr shared_ptr weak_ptr allocator default_delete "},
    {"<optional>", " optional ", " nullopt_t "},
    {"<ratio>", " ratio ", " ratio_add ratio_subtract ratio_multiply ratio_divide "},
    {"<set>", " set multiset "},
    {"<span>", " span "},
    {"<string>", " basic_string ", " string wstring u16string u32string "},
    {"<string_view>", " basic_string_view ", " string_view wstring_view "},
    {"<tuple>", " tuple ", " tuple_element tuple_element_t tuple_size tuple_size_v "},
    {"<type_traits>", " integral_constant ",
     " bool_constant true_type false_type void_t rank_v extent_v "},
    {"<unordered_map>", " unordered_map unordered_multimap "},
    {"<unordered_set>", " unordered_set unordered_multiset "},
    {"<utility>", " pair integer_sequence ",
     " declval index_sequence make_index_sequence make_integer_sequence "},
    {"<variant>", " variant ", " monostate variant_alternative_t variant_size_v "},
    {"<vector>", " vector "},
};

// The classes of <type_traits> that have a `value`, and a `_v` for it; and a `type`, and a `_t`.
constexpr std::string_view value_traits =
    " is_abstract is_aggregate is_arithmetic is_array is_assignable is_base_of is_bounded_array"
    " is_class is_compound is_const is_constructible is_convertible is_copy_assignable"
    " is_copy_constructible is_default_constructible is_destructible is_empty is_enum is_final"
    " is_floating_point is_function is_fundamental is_implicit_lifetime is_integral"
    " is_invocable is_invocable_r is_layout_compatible is_lvalue_reference"
    " is_member_function_pointer is_member_object_pointer is_member_pointer is_move_assignable"
    " is_move_constructible is_nothrow_assignable is_nothrow_constructible"
    " is_nothrow_convertible is_nothrow_copy_assignable is_nothrow_copy_constructible"
    " is_nothrow_default_constructible is_nothrow_destructible is_nothrow_invocable"
    " is_nothrow_invocable_r is_nothrow_move_assignable is_nothrow_move_constructible"
    " is_nothrow_swappable is_nothrow_swappable_with is_null_pointer is_object is_pod"
    " is_pointer is_pointer_interconvertible_base_of is_polymorphic is_reference"
    " is_rvalue_reference is_same is_scalar is_scoped_enum is_signed is_standard_layout"
    " is_swappable is_swappable_with is_trivial is_trivially_assignable"
    " is_trivially_constructible is_trivially_copy_assignable is_trivially_copy_constructible"
    " is_trivially_copyable is_trivially_default_constructible is_trivially_destructible"
    " is_trivially_move_assignable is_trivially_move_constructible is_unbounded_array is_union"
    " is_unsigned is_void is_volatile has_unique_object_representations has_virtual_destructor"
    " alignment_of rank extent conjunction disjunction negation ";
constexpr std::string_view type_traits =
    " add_const add_cv add_lvalue_reference add_pointer add_rvalue_reference add_volatile"
    " common_reference common_type conditional decay enable_if invoke_result make_signed"
    " make_unsigned remove_all_extents remove_const remove_cv remove_cvref remove_extent"
    " remove_pointer remove_reference remove_volatile type_identity underlying_type"
    " unwrap_ref_decay unwrap_reference ";

/// Whether `name` is one of `classes`, with `suffix` after it.
bool is_helper_of(std::string_view classes, std::string_view suffix, std::string_view name) {
  return name.ends_with(suffix) && is_among(classes, name.substr(0, name.size() - suffix.size()));
}

std::string_view header_of(std::string_view name) {
  for (const auto& [header, class_templates, others] : headers) {
    if (is_among(class_templates, name) || is_among(others, name)) return header;
  }
  const bool is_trait = is_among(value_traits, name) || is_helper_of(value_traits, "_v", name) ||
                        is_among(type_traits, name) || is_helper_of(type_traits, "_t", name);
  return is_trait ? "<type_traits>" : "";
}

}  // namespace

std::optional<StandardTrait> standard_trait(std::string_view name) {
  if (is_among(" enable_if_t conditional_t tuple_element_t variant_alternative_t ", name))
    return StandardTrait{.is_type = true, .takes_type = false};
  if (is_helper_of(type_traits, "_t", name) || name == "void_t") return StandardTrait{true, true};
  if (is_helper_of(value_traits, "_v", name) || is_among(" tuple_size_v variant_size_v ", name))
    return StandardTrait{.is_type = false, .takes_type = true};
  return std::nullopt;
}

bool is_standard_class_template(std::string_view name) {
  return std::ranges::any_of(
      headers, [&](const StandardHeader& each) { return is_among(each.class_templates, name); });
}

std::vector<std::string_view> standard_headers_of(std::span<const Token> tokens) {
  std::vector<std::string_view> needed;
  for (std::size_t at = 2; at < tokens.size(); ++at) {
    if (tokens[at - 2].text != "std" || tokens[at - 1].text != "::") continue;
    if (const std::string_view header = header_of(tokens[at].text); !header.empty())
      needed.push_back(header);
  }
  return needed;
}

}  // namespace lmf::templates
