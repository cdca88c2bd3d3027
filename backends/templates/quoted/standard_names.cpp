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

std::string_view header_of(std::string_view name) {
  for (const auto& [header, class_templates, others] : headers) {
    if (is_among(class_templates, name) || is_among(others, name)) return header;
  }
  for (const std::string_view start :
       {"is_", "has_", "add_", "remove_", "make_signed", "make_unsigned", "common_type", "decay",
        "conditional", "enable_if", "invoke_result", "underlying_type"}) {
    if (name.starts_with(start)) return "<type_traits>";
  }
  return {};
}

}  // namespace

bool is_standard_class_template(std::string_view name) {
  return std::ranges::any_of(
      headers, [&](const StandardHeader& each) { return is_among(each.class_templates, name); });
}

std::vector<std::string_view> standard_headers_of(std::string_view code) {
  const std::vector<Token> tokens = tokens_of(code);
  std::vector<std::string_view> needed;
  for (std::size_t at = 2; at < tokens.size(); ++at) {
    if (tokens[at - 2].text != "std" || tokens[at - 1].text != "::") continue;
    if (const std::string_view header = header_of(tokens[at].text); !header.empty())
      needed.push_back(header);
  }
  return needed;
}

}  // namespace lmf::templates
