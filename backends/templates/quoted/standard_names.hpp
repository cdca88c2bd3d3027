// What lmf knows of the names in namespace `std` that quotations often use.
#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "text/tokens.hpp"

namespace lmf::templates {

/// Whether `std::name` is a class template, and so no other name for something else.
bool is_standard_class_template(std::string_view name);

/// What `std::name<...>` is, if `name` is an alias or a variable of the standard library's traits.
struct StandardTrait {
  bool is_type;
  /// Whether its first argument is a type, and not a constant.
  bool takes_type;
};
std::optional<StandardTrait> standard_trait(std::string_view name);

/// The headers that declare the `std::` names in `tokens`, as far as they are known.
std::vector<std::string_view> standard_headers_of(std::span<const Token> tokens);

}  // namespace lmf::templates
