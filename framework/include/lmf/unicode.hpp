// Decoding UTF-8, and the widths of characters on a terminal.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace lmf::unicode {

/// The first place where bytes do not fit the encoding of those around them.
struct Damage {
  /// In the decoded text.
  std::size_t offset;
  std::string message;
};

/// Converts UTF-8, UTF-16 or Windows-1252 to UTF-8, drops a byte-order mark and makes every line
/// end a `\n`. UTF-16 is told by its mark or its zero bytes, and half a character of it becomes
/// U+FFFD. A byte that is no part of a UTF-8 character is taken for Windows-1252; that is damage
/// only where the text has UTF-8 characters too.
std::string decode(std::string_view bytes, std::optional<Damage>* damage = nullptr);

/// Removes the first character from `text`, which is not empty, and returns it. Where `text`
/// does not start with valid UTF-8, removes one byte and returns `invalid`.
char32_t take(std::string_view& text);
inline constexpr char32_t invalid = 0x110000;

void append(std::string& text, char32_t character);

std::size_t length(std::string_view text);

/// The terminal columns that a character fills: 0, 1 or 2.
std::size_t width(char32_t character);

}  // namespace lmf::unicode
