#include "text.hpp"

#include <absl/strings/ascii.h>
#include <absl/strings/str_format.h>

#include <algorithm>
#include <charconv>
#include <cstring>
#include <filesystem>

#include "lmf/unicode.hpp"

namespace lmf::lsp {
namespace {

/// Takes a character from `text`, and gives its length.
std::size_t take_units(Encoding encoding, std::string_view& text) {
  const std::size_t before = text.size();
  unicode::take(text);
  const std::size_t bytes = before - text.size();
  if (encoding == Encoding::Utf8) return bytes;
  return encoding == Encoding::Utf16 && bytes == 4 ? 2 : 1;
}

}  // namespace

std::size_t length_in(Encoding encoding, std::string_view text) {
  std::size_t length = 0;
  while (!text.empty()) length += take_units(encoding, text);
  return length;
}

std::size_t offset_of(Place place, std::string_view text, Encoding encoding) {
  std::string_view rest = text;
  const auto line_length = [&] {
    return static_cast<std::size_t>(
        std::ranges::find_if(rest, [](char c) { return c == '\n' || c == '\r'; }) - rest.begin());
  };
  for (std::size_t line = 0; line < place.line && !rest.empty(); ++line) {
    rest.remove_prefix(line_length());
    rest.remove_prefix(std::min<std::size_t>(rest.starts_with("\r\n") ? 2 : 1, rest.size()));
  }
  rest = rest.substr(0, line_length());
  for (std::size_t column = 0; column < place.column && !rest.empty();)
    column += take_units(encoding, rest);
  return static_cast<std::size_t>(rest.data() - text.data());
}

std::string canonical_path(const std::string& path) {
  std::error_code error;
  const std::filesystem::path whole =
      std::filesystem::weakly_canonical(std::filesystem::absolute(path, error), error);
  return error ? path : whole.string();
}

std::string path_of(std::string_view uri) {
  if (!uri.starts_with("file:/")) return "";
  uri.remove_prefix(uri.starts_with("file://") ? std::min(uri.find('/', 7), uri.size()) : 5);
  std::string path;
  for (std::size_t i = 0; i < uri.size(); ++i) {
    std::uint8_t byte = 0;
    const char* digits = uri.data() + i + 1;
    const bool is_escape = uri[i] == '%' && i + 2 < uri.size() &&
                           std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2;
    path += is_escape ? static_cast<char>(byte) : uri[i];
    if (is_escape) i += 2;
  }
  return path;
}

std::string uri_of(const std::string& path) {
  std::string uri = "file://";
  for (const char c : path) {
    const bool is_plain =
        absl::ascii_isalnum(c) || std::string_view("/-._~").find(c) != std::string_view::npos;
    uri += is_plain ? std::string(1, c) : absl::StrFormat("%%%02X", static_cast<unsigned char>(c));
  }
  return uri;
}

std::string identity_of(const std::string& uri) {
  return path_of(uri).empty() ? uri : canonical_path(path_of(uri));
}

std::string escape_markdown(std::string_view text) {
  std::string escaped;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const std::size_t end = text[i] == '`' ? text.find_first_of("`\n", i + 1) : i;
    if (end > i + 1 && end < text.size() && text[end] == '`') {
      escaped += text.substr(i, end + 1 - i);
      i = end;
      continue;
    }
    // At the start of a line, these would make a list or a heading.
    const bool opens_block = (i == 0 || text[i - 1] == '\n') && std::strchr("-+=", text[i]);
    if (opens_block || std::strchr("\\`*_<>[]#&~|", text[i])) escaped += '\\';
    escaped += text[i];
  }
  return escaped;
}

}  // namespace lmf::lsp
