#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace lmf::unicode {

/// Converts UTF-8, UTF-16 or Windows-1252 to UTF-8, drops a byte-order mark and makes every line
/// end a `\n`. UTF-16 is told by its mark or its zero bytes; what is not valid UTF-8, and has no
/// mark, is taken for Windows-1252. A damaged character becomes U+FFFD.
std::string decode(std::string_view bytes);

/// Removes the first character from `text`, which is not empty, and returns it. Where `text`
/// does not start with valid UTF-8, removes one byte and returns `invalid`.
char32_t take(std::string_view& text);
inline constexpr char32_t invalid = 0x110000;

void append(std::string& text, char32_t character);

std::size_t length(std::string_view text);

/// The terminal columns that a character fills: 0, 1 or 2.
std::size_t width(char32_t character);

}  // namespace lmf::unicode
