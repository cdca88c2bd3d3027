#include "text.hpp"

#include <algorithm>
#include <cctype>
#include <utility>

namespace lmf::quotations {
namespace {

using Kind = Atom::Kind;

/// Each level reads those within it again.
constexpr int deepest = 32;

bool is_space(char c) { return c == ' ' || c == '\t' || c == '\r' || c == '\n'; }

bool is_word_character(char c) {
  const auto byte = static_cast<unsigned char>(c);
  return std::isalnum(byte) != 0 || c == '_' || byte > 0x7F;
}

/// Whether a line that is not indented starts after the first character.
bool breaks_off(std::string_view rest) {
  return rest.empty() || (rest[0] == '\n' && (rest.size() == 1 || !is_space(rest[1])));
}

/// A name of `.nri` may have primes, and a number of C++ may have them between its digits.
std::size_t length_of_word(std::string_view rest, bool takes_primes) {
  const auto continues = [&](char c) {
    return is_word_character(c) || (takes_primes && c == '\'');
  };
  return std::ranges::find_if_not(rest, continues) - rest.begin();
}

/// Of a string or a character; 1 if it is not closed on its line.
std::size_t length_of_literal(std::string_view rest) {
  for (std::size_t length = 1; length < rest.size() && rest[length] != '\n'; ++length) {
    if (rest[length] == rest[0]) return length + 1;
    if (rest[length] == '\\') ++length;
  }
  return 1;
}

Atom plain_atom_at(std::string_view rest) {
  const bool is_number = std::isdigit(static_cast<unsigned char>(rest[0])) != 0;
  if (is_word_character(rest[0]))
    return {is_number ? Kind::Literal : Kind::Word,
            rest.substr(0, length_of_word(rest, is_number))};
  if ((rest[0] == '"' || rest[0] == '\'') && length_of_literal(rest) > 1)
    return {Kind::Literal, rest.substr(0, length_of_literal(rest))};
  for (const std::string_view mark : {"...", "::", "->", "<<", "<=", "//", "/*"}) {
    if (rest.starts_with(mark)) return {Kind::Mark, rest.substr(0, mark.size())};
  }
  return {Kind::Mark, rest.substr(0, 1)};
}

}  // namespace

Text::Text(std::string_view rest, int depth) : length(std::min(rest.find('\n'), rest.size())) {
  bool is_spaced = false;
  for (std::string_view left = rest.substr(1); depth < deepest && !breaks_off(left);) {
    if (left[0] == '`') {
      length = rest.size() - left.size() + 1;
      is_closed = true;
      return;
    }
    if (is_space(left[0])) {
      is_spaced = true;
      left.remove_prefix(1);
      continue;
    }
    atoms.push_back(left[0] == '$' ? splice_at(left, depth) : plain_atom_at(left));
    if (atoms.back().text.empty()) return;
    atoms.back().is_spaced = std::exchange(is_spaced, false);
    left.remove_prefix(atoms.back().text.size());
  }
}

/// Of the `.nri` from a `{` to the `}` that closes it; 0 if none does.
std::size_t Text::length_of_braces(std::string_view rest, int depth) {
  int open = 0;
  for (std::string_view left = rest; !breaks_off(left);) {
    std::size_t step = std::max<std::size_t>(length_of_word(left, left[0] != '\''), 1);
    if (left[0] == '"' || left[0] == '\'') step = length_of_literal(left);
    if (left[0] == '`') {
      const Text inner(left, depth + 1);
      if (!inner.is_closed) return 0;
      step = inner.length;
    }
    if (left[0] == '{') ++open;
    if (left[0] == '}' && --open == 0) return rest.size() - left.size() + 1;
    left.remove_prefix(step);
  }
  return 0;
}

/// A `$` without a name is a mark. The text is empty if a brace is left open.
Atom Text::splice_at(std::string_view rest, int depth) {
  const bool has_braces = rest.starts_with("${");
  const std::size_t size =
      has_braces ? length_of_braces(rest.substr(1), depth) : length_of_word(rest.substr(1), true);
  if (size == 0) return {Kind::Mark, rest.substr(0, has_braces ? 0 : 1)};
  const std::string_view inner = has_braces ? rest.substr(2, size - 2) : rest.substr(1, size);
  std::string_view after = rest.substr(size + 1);
  if (after.starts_with("...")) return {Kind::PackSplice, rest.substr(0, size + 4), false, inner};
  after.remove_prefix(std::min(after.find_first_not_of(' '), after.size()));
  const bool has_arguments = !after.empty() && plain_atom_at(after).is("<");
  return {has_arguments ? Kind::TemplateSplice : Kind::Splice, rest.substr(0, size + 1), false,
          inner};
}

}  // namespace lmf::quotations
