// Tokens leave the compiler as constants in an object file. Nothing is linked or run, so a header's
// libraries are not needed, and a cross compiler answers for its own target.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "tokens.hpp"

namespace lmf::cxx {

/// C++ that includes `includes`, each with its quotes or angle brackets, and stores the tokens that
/// the export `exported` of `header` gives.
std::string storing_source(std::span<const std::string> includes, std::string_view header,
                           std::string_view exported);

/// In the order to read them; nothing if `object` does not have them all.
std::optional<std::vector<Token>> stored_tokens(std::string_view object);

}  // namespace lmf::cxx
