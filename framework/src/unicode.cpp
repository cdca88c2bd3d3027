#include "lmf/unicode.hpp"

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <optional>

namespace lmf::unicode {
namespace {

constexpr char32_t replacement = 0xFFFD;
constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

enum class ByteOrder : std::uint8_t { Little, Big };

bool is_high_surrogate(char32_t unit) { return unit >= 0xD800 && unit < 0xDC00; }
bool is_low_surrogate(char32_t unit) { return unit >= 0xDC00 && unit < 0xE000; }
bool is_continuation(char byte) { return (static_cast<unsigned char>(byte) & 0xC0) == 0x80; }

bool is_utf8(std::string_view bytes) {
  while (!bytes.empty()) {
    if (static_cast<unsigned char>(bytes.front()) < 0x80) {
      bytes.remove_prefix(1);
    } else if (take(bytes) == invalid) {
      return false;
    }
  }
  return true;
}

std::optional<ByteOrder> utf16_order(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE")) return ByteOrder::Little;
  if (bytes.starts_with("\xFE\xFF")) return ByteOrder::Big;
  if (bytes.size() % 2 != 0) return std::nullopt;
  // Source is mostly ASCII, and in UTF-16 the same half of each such character is zero.
  const std::string_view sample = bytes.substr(0, 512);
  std::size_t zeros[2] = {0, 0};
  for (std::size_t i = 0; i < sample.size(); ++i) zeros[i % 2] += sample[i] == '\0' ? 1 : 0;
  if (zeros[1] * 4 > sample.size() && zeros[0] * 8 < zeros[1]) return ByteOrder::Little;
  if (zeros[0] * 4 > sample.size() && zeros[1] * 8 < zeros[0]) return ByteOrder::Big;
  return std::nullopt;
}

std::string hexadecimal(char32_t unit) {
  char digits[8];
  return "0x" + std::string(digits, std::to_chars(digits, std::end(digits), unit + 0U, 16).ptr);
}

std::string from_utf16(std::string_view bytes, ByteOrder order, std::optional<Damage>& damage) {
  const auto unit_at = [&](std::size_t i) -> char32_t {
    if (i + 1 >= bytes.size()) return replacement;
    const auto first = static_cast<unsigned char>(bytes[i]);
    const auto second = static_cast<unsigned char>(bytes[i + 1]);
    return order == ByteOrder::Little ? second << 8 | first : first << 8 | second;
  };
  std::string text;
  for (std::size_t i = 0; i < bytes.size(); i += 2) {
    char32_t character = unit_at(i);
    if (is_high_surrogate(character) && is_low_surrogate(unit_at(i + 2))) {
      i += 2;
      character = 0x10000 + ((character & 0x3FF) << 10 | (unit_at(i) & 0x3FF));
    } else if (is_high_surrogate(character) || is_low_surrogate(character)) {
      if (!damage)
        damage = {text.size(),
                  "the unit " + hexadecimal(character) + " is half a UTF-16 character"};
      character = replacement;
    }
    append(text, character);
  }
  return text;
}

char32_t from_windows_1252(char byte) {
  // The one block where the code page differs from Latin-1.
  constexpr std::u16string_view from_0x80 =
      u"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
  static_assert(from_0x80.size() == 32);
  const char32_t code = static_cast<unsigned char>(byte);
  return code >= 0x80 && code < 0xA0 ? static_cast<char32_t>(from_0x80[code - 0x80]) : code;
}

std::string repair_utf8(std::string_view bytes, std::optional<Damage>& damage) {
  std::string text;
  bool has_utf8 = false;
  while (!bytes.empty()) {
    const char first = bytes.front();
    const char32_t character = take(bytes);
    const std::size_t offset = text.size();
    append(text, character == invalid ? from_windows_1252(first) : character);
    has_utf8 = has_utf8 || (character != invalid && character >= 0x80);
    if (character != invalid || damage) continue;
    damage = {offset, "the byte " + hexadecimal(static_cast<unsigned char>(first)) +
                          " is not UTF-8, as other text in this file is; it is read as `" +
                          text.substr(offset) + "`"};
  }
  if (!has_utf8) damage.reset();
  return text;
}

std::string to_utf8(std::string_view bytes, std::optional<Damage>& damage) {
  if (const auto order = utf16_order(bytes)) return from_utf16(bytes, *order, damage);
  return is_utf8(bytes) ? std::string(bytes) : repair_utf8(bytes, damage);
}

void unify_line_ends(std::string& text) {
  std::size_t kept = 0;
  bool after_return = false;
  for (const char byte : text) {
    if (byte != '\n' || !after_return) text[kept++] = byte == '\r' ? '\n' : byte;
    after_return = byte == '\r';
  }
  text.resize(kept);
}

}  // namespace

std::string decode(std::string_view bytes, std::optional<Damage>* damage) {
  const auto tidy = [](std::string text) {
    if (text.starts_with(utf8_mark)) text.erase(0, utf8_mark.size());
    if (text.find('\r') != std::string::npos) unify_line_ends(text);
    return text;
  };
  std::optional<Damage> found;
  std::string text = to_utf8(bytes, found);
  if (found && damage) *damage = {tidy(text.substr(0, found->offset)).size(), found->message};
  return tidy(std::move(text));
}

char32_t take(std::string_view& text) {
  const auto lead = static_cast<unsigned char>(text.front());
  text.remove_prefix(1);
  if (lead < 0x80) return lead;

  const std::size_t rest = 1 + (lead >= 0xE0 ? 1 : 0) + (lead >= 0xF0 ? 1 : 0);
  if (lead < 0xC0 || lead > 0xF4 || text.size() < rest) return invalid;
  char32_t character = lead & (0x3F >> rest);
  for (const char byte : text.substr(0, rest)) {
    if (!is_continuation(byte)) return invalid;
    character = character << 6 | (byte & 0x3F);
  }
  constexpr char32_t smallest[] = {0, 0x80, 0x800, 0x10000};
  if (character < smallest[rest] || character >= invalid) return invalid;
  if (is_high_surrogate(character) || is_low_surrogate(character)) return invalid;
  text.remove_prefix(rest);
  return character;
}

void append(std::string& text, char32_t character) {
  const int rest =
      (character >= 0x80 ? 1 : 0) + (character >= 0x800 ? 1 : 0) + (character >= 0x10000 ? 1 : 0);
  constexpr char32_t lead[] = {0, 0xC0, 0xE0, 0xF0};
  text += static_cast<char>(lead[rest] | character >> (6 * rest));
  for (int i = rest - 1; i >= 0; --i)
    text += static_cast<char>(0x80 | (character >> (6 * i) & 0x3F));
}

std::size_t length(std::string_view text) {
  return text.size() -
         static_cast<std::size_t>(std::count_if(text.begin(), text.end(), is_continuation));
}

// `wcwidth` would answer by the process's locale, and diagnostics must not depend on that.
std::size_t width(char32_t character) {
  struct Range {
    char32_t first, last;
    std::size_t width;
  };
  constexpr Range ranges[] = {
      {0x0300, 0x036F, 0},   {0x1100, 0x115F, 2},   {0x200B, 0x200F, 0},   {0x20D0, 0x20FF, 0},
      {0x2E80, 0xA4CF, 2},   {0xAC00, 0xD7A3, 2},   {0xF900, 0xFAFF, 2},   {0xFE00, 0xFE0F, 0},
      {0xFE30, 0xFE6F, 2},   {0xFF00, 0xFF60, 2},   {0xFFE0, 0xFFE6, 2},   {0x1F300, 0x1F64F, 2},
      {0x1F680, 0x1F6FF, 2}, {0x1F900, 0x1FAFF, 2}, {0x20000, 0x3FFFD, 2},
  };
  for (const Range& range : ranges) {
    if (character >= range.first && character <= range.last) return range.width;
  }
  return 1;
}

}  // namespace lmf::unicode
