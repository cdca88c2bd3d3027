// What lmf knows of the names in namespace `std` that quotations often use.
#pragma once

#include <string_view>
#include <vector>

namespace lmf::templates {

/// Whether `std::name` is a class template, and so no other name for something else.
bool is_standard_class_template(std::string_view name);

/// The headers that declare the `std::` names in `code`, as far as they are known.
std::vector<std::string_view> standard_headers_of(std::string_view code);

}  // namespace lmf::templates
