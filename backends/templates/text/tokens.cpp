#include "text/tokens.hpp"

#include <absl/strings/ascii.h>

#include <algorithm>

namespace lmf::templates {
namespace {

bool is_word_character(char character) {
  return absl::ascii_isalnum(character) || character == '_' ||
         static_cast<unsigned char>(character) > 0x7F;
}

/// The length of the start of `code`, up to and with the first `end`.
std::size_t length_through(std::string_view code, std::string_view end) {
  const std::size_t found = code.find(end);
  return found == std::string_view::npos ? code.size() : found + end.size();
}

std::size_t length_of_word(std::string_view code) {
  const bool is_number = absl::ascii_isdigit(code[0]);
  const auto continues = [&](char character) {
    return is_word_character(character) || (is_number && (character == '.' || character == '\''));
  };
  return std::ranges::find_if_not(code, continues) - code.begin();
}

std::size_t length_of_quoted(std::string_view code) {
  std::size_t length = 1;
  while (length < code.size() && code[length] != code[0]) length += code[length] == '\\' ? 2 : 1;
  return std::min(length + 1, code.size());
}

/// Only symbols that could be mistaken for a bracket or a colon are kept whole.
std::size_t length_of_symbol(std::string_view code) {
  for (const std::string_view symbol : {"::", "<<", "<=", ">=", "->", "##", "..."}) {
    if (code.starts_with(symbol)) return symbol.size();
  }
  return 1;
}

std::size_t length_to_skip(std::string_view code) {
  if (absl::ascii_isspace(code[0])) return 1;
  if (code.starts_with("//") || code.starts_with("#include")) return length_through(code, "\n");
  if (code.starts_with("/*")) return length_through(code, "*/");
  const bool is_directive = code.size() > 1 && code[0] == '#' && absl::ascii_isalpha(code[1]);
  return is_directive ? 1 + length_of_word(code.substr(1)) : 0;
}

}  // namespace

std::vector<Token> tokens_of(std::string_view code) {
  std::vector<Token> tokens;
  while (!code.empty()) {
    if (const std::size_t skipped = length_to_skip(code); skipped > 0) {
      code.remove_prefix(skipped);
      continue;
    }
    if (is_word_character(code[0])) {
      tokens.push_back({absl::ascii_isdigit(code[0]) ? Token::Kind::Literal : Token::Kind::Name,
                        code.substr(0, length_of_word(code))});
    } else if (code[0] == '$' && code.size() > 1 && absl::ascii_isdigit(code[1])) {
      tokens.push_back(
          {Token::Kind::Hole, code.substr(0, code.find_first_not_of("0123456789", 1))});
    } else if (code[0] == '"' || code[0] == '\'') {
      tokens.push_back({Token::Kind::Literal, code.substr(0, length_of_quoted(code))});
    } else {
      tokens.push_back({Token::Kind::Symbol, code.substr(0, length_of_symbol(code))});
    }
    code.remove_prefix(tokens.back().text.size());
  }
  return tokens;
}

}  // namespace lmf::templates
