// Text and file names as the protocol has them.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace lmf::lsp {

/// The unit that a column counts in.
enum class Encoding : std::uint8_t { Utf8, Utf16, Utf32 };

/// Both count from 0.
struct Place {
  std::size_t line = 0;
  std::size_t column = 0;
};

std::size_t length_in(Encoding encoding, std::string_view text);

/// The offset of `place` in `text`, whose lines may end in any way. A column beyond its line is the
/// end of that line, and a line beyond the text is the end of the text.
std::size_t offset_of(Place place, std::string_view text, Encoding encoding);

/// Without links or `..`, so that all names of one file are equal.
std::string canonical_path(const std::string& path);
/// Empty if `uri` is not that of a file.
std::string path_of(std::string_view uri);
std::string uri_of(const std::string& path);
/// The same for all URIs of one document: its canonical path or, if it is no file, `uri` itself.
std::string identity_of(const std::string& uri);

/// Markdown that shows as `text` does. What stands between backticks stays code.
std::string escape_markdown(std::string_view text);

}  // namespace lmf::lsp
