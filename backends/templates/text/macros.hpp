// Keeps the macros of whoever includes a header from changing it.
#pragma once

#include <set>
#include <string>
#include <string_view>

namespace lmf::templates {

using Names = std::set<std::string, std::less<>>;

/// The names in `code` that a macro may have. Keywords, the compiler's own names and those that
/// start with `LMF_` are not among them.
Names names_in(std::string_view code);

/// `code`, with any macro that has one of `names` put aside while it is read, and defined again
/// after it. Where there is none, that costs one `#if`.
std::string without_macros(const Names& names, std::string_view code);

/// Whether a compiler, the C library or a common system header replaces `name` wherever it stands.
bool is_common_macro(std::string_view name);

}  // namespace lmf::templates
