#include "markup.hpp"

#include <absl/strings/str_replace.h>

#include "lmf/unicode.hpp"

namespace lmf {

std::string escape_markup(std::string_view text) {
  std::string legal;
  while (!text.empty()) {
    const char32_t character = unicode::take(text);
    const bool is_legal =
        character >= ' ' && character != unicode::invalid && (character | 1) != 0xFFFF;
    unicode::append(legal, is_legal ? character : 0xFFFD);
  }
  return absl::StrReplaceAll(
      legal, {{"&", "&amp;"}, {"<", "&lt;"}, {">", "&gt;"}, {"\"", "&quot;"}, {"'", "&#39;"}});
}

}  // namespace lmf
