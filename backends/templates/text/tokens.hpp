// Splits C++ into tokens, for the little that lmf needs to know of a text: its names and brackets.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace lmf::templates {

struct Token {
  /// A name may be a keyword. A literal is a number, a character or a string. A hole is `$1`.
  enum class Kind : std::uint8_t { Name, Literal, Symbol, Hole };

  Kind kind;
  /// A part of the text that was split.
  std::string_view text;
};

/// Leaves out comments, the name of each directive, and the lines that start with `#include`.
std::vector<Token> tokens_of(std::string_view code);

}  // namespace lmf::templates
