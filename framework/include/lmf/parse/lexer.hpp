// The lexer that every syntax shares. A syntax describes its words in a `Lexicon`.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "lmf/syntax/tree.hpp"

namespace lmf::parse {

/// Names are ASCII letters, digits, `_` and `'`, and start with a letter or `_`.
struct Lexicon {
  /// Names that are reserved.
  std::vector<std::string_view> keywords = {};
  /// Operators and punctuation. The longest match wins, over the start of a comment too.
  std::vector<std::string_view> marks = {};
  std::string_view line_comment = {};
  std::string_view comment_open = {};
  std::string_view comment_close = {};
  bool comments_nest = true;
  /// Tried where no name or number starts: the length of a `Raw` token at the start of `rest`, or
  /// 0. Optional.
  std::function<std::size_t(std::string_view rest)> raw = {};
};

struct Token {
  enum class Kind : std::uint8_t {
    Name,
    Keyword,
    Mark,
    Integer,
    String,
    Raw,
    // No parser accepts these three. They are reported only when a parser stops at one.
    BadCharacter,
    OpenString,
    OpenComment,
    End,
  };

  /// Whether this is the given keyword, mark or name.
  bool is(std::string_view word) const { return text == word; }
  bool is_upper_name() const { return kind == Kind::Name && text[0] >= 'A' && text[0] <= 'Z'; }
  bool is_lower_name() const { return kind == Kind::Name && !is_upper_name(); }

  Kind kind;
  /// Whether no token stands before it on its line.
  bool starts_line;
  /// Whether it touches the token before it.
  bool attached;
  /// From 1, with tab stops every 8 columns.
  std::uint32_t column;
  Span span;
  /// As it is written; a string keeps its quotes.
  std::string_view text;
};

/// Never fails, and always ends with an `End` token. Every Unicode space is white space. The tokens
/// and comments are also noted in the `syntax::Transcripts` of `tree`.
std::vector<Token> tokenize(syntax::Program& tree, const SourceFile& file, const Lexicon& lexicon);

/// The same for a part of a file. They are noted nowhere.
std::vector<Token> tokenize(const SourceFile& file, Span part, const Lexicon& lexicon);

/// `text` in double quotes, with the escapes that `Parser::string` reads.
std::string string_literal(std::string_view text);

}  // namespace lmf::parse
