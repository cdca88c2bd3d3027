// Makes the user's C++ wait until it is needed, even if it mentions no argument.
//
// Within a template, a compiler still evaluates at once whatever depends on no parameter, as
// `std::enable_if_t<sizeof(long) == 16, long>` does. lmf does not know what the names in such a
// text mean, so it changes only parts whose form shows whether they are types or values.
#pragma once

#include <string_view>

#include "lmf/cpp/tree.hpp"

namespace lmf::templates {

/// `code`, which is a type or else a constant, with the same meaning but depending on `zero`, a
/// template parameter of integer type.
cpp::Node waiting_for(const cpp::Node& zero, std::string_view code, bool is_type);

}  // namespace lmf::templates
