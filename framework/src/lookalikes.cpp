#include "lmf/lookalikes.hpp"

#include <algorithm>
#include <cstdio>

#include "lmf/unicode.hpp"

namespace lmf {
namespace {

/// What word processors and web pages put in the place of ASCII.
struct Lookalike {
  char32_t character;
  const char* name;
  const char* meant;
};
constexpr Lookalike lookalikes[] = {
    {0x00AB, "left guillemet", "\""},
    {0x00AD, "soft hyphen", ""},
    {0x00BB, "right guillemet", "\""},
    {0x00D7, "multiplication sign", "*"},
    {0x200B, "zero-width space", ""},
    {0x2010, "typographic hyphen", "-"},
    {0x2011, "non-breaking hyphen", "-"},
    {0x2012, "figure dash", "-"},
    {0x2013, "en dash", "-"},
    {0x2014, "em dash", "-"},
    {0x2018, "left single quotation mark", "'"},
    {0x2019, "right single quotation mark", "'"},
    {0x201C, "left double quotation mark", "\""},
    {0x201D, "right double quotation mark", "\""},
    {0x201E, "low double quotation mark", "\""},
    {0x2192, "rightwards arrow", "->"},
    {0x2212, "minus sign", "-"},
    {0x2264, "less-than-or-equal sign", "<="},
    {0x2265, "greater-than-or-equal sign", ">="},
    {0xFEFF, "byte-order mark", ""},
};

const Lookalike* find_lookalike(char32_t character) {
  const auto* found = std::ranges::find(lookalikes, character, &Lookalike::character);
  return found == std::end(lookalikes) ? nullptr : found;
}

}  // namespace

Diagnostic& report_character(std::string_view text, Span span, Diagnostics& diagnostics,
                             Fault fault) {
  std::string_view rest = text;
  const char32_t character = unicode::take(rest);
  char code[16];
  (void)std::snprintf(code, sizeof code, "U+%04X", static_cast<unsigned>(character));
  if (const Lookalike* known = find_lookalike(character)) {
    return diagnostics
        .error(span, std::string("unexpected ") + known->name + " (" + code + ")", fault)
        .hint(*known->meant ? "write " + quote(known->meant) + " instead" : "delete it");
  }
  std::string shown = code;
  if (character > ' ' && character < 0x7F) shown = quote(text);
  if (character > 0xA0) shown = quote(text) + " (" + code + ")";
  return diagnostics.error(span, "unexpected character " + shown, fault);
}

const SourceFile& with_plain_spaces(const SourceFile& yaml, Sources& sources) {
  constexpr char32_t no_break_space = 0xA0;
  // A tab is one level, as wide as the first that the file makes of spaces.
  const std::size_t indented = yaml.text().find("\n ");
  const std::string_view level =
      indented == std::string_view::npos ? "  " : yaml.text().substr(indented + 1);
  const std::size_t tab_width = std::min(level.find_first_not_of(' '), level.size());
  std::string plain;
  bool indents = true;
  bool quoted = false;
  for (std::string_view rest = yaml.text(); !rest.empty();) {
    char32_t character = unicode::take(rest);
    if (!quoted && (character == no_break_space || (character == '\t' && !indents)))
      character = ' ';
    indents = character == '\n' || (indents && (character == ' ' || character == '\t'));
    quoted = character != '\n' && quoted != (character == '"');
    character == '\t' && indents ? void(plain.append(tab_width, ' '))
                                 : unicode::append(plain, character);
  }
  return plain == yaml.text() ? yaml : sources.add(yaml.name(), plain);
}

void report_lookalike_in_yaml(const SourceFile& yaml, Diagnostics& diagnostics) {
  const std::string_view text = yaml.text();
  char32_t before = '\n';
  bool in_comment = false;
  for (std::string_view rest = text; !rest.empty();) {
    const std::size_t start = text.size() - rest.size();
    const char32_t character = unicode::take(rest);
    in_comment = character != '\n' && (in_comment || character == '#');
    if (!in_comment && find_lookalike(character) &&
        std::u32string_view(U"\n:-[{,").find(before) != std::u32string_view::npos) {
      report_character(text.substr(start), yaml.span(start, text.size() - rest.size()), diagnostics,
                       Fault::Command);
      return;
    }
    if (character != ' ') before = character;
  }
}

}  // namespace lmf
