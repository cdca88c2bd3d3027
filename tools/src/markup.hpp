#pragma once

#include <string>
#include <string_view>

namespace lmf {

/// `text` as it can stand in HTML or SVG.
/// XML has no way to write a control character or a stray byte, so those become U+FFFD.
std::string escape_markup(std::string_view text);

}  // namespace lmf
