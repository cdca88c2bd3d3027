#include "lmf/parse/lexer.hpp"

#include <algorithm>
#include <array>

#include "lmf/pages.hpp"
#include "lmf/unicode.hpp"

namespace lmf::parse {
namespace {

using Kind = Token::Kind;
using Lexeme = syntax::Transcripts::Lexeme;

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool starts_name(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }
bool continues_name(char c) { return starts_name(c) || is_digit(c) || c == '\''; }

bool is_space(char32_t c) {
  return c == '\t' || c == '\f' || c == '\v' || c == 0xA0 || (c >= 0x2000 && c <= 0x200A) ||
         c == 0x202F || c == 0x205F || c == 0x3000;
}

Lexeme::Kind kind_in_transcript(Kind kind) {
  switch (kind) {
    case Kind::Name: return Lexeme::Kind::Name;
    case Kind::Keyword: return Lexeme::Kind::Keyword;
    case Kind::Mark: return Lexeme::Kind::Mark;
    case Kind::Integer: return Lexeme::Kind::Integer;
    case Kind::String: return Lexeme::Kind::String;
    default: return Lexeme::Kind::Other;
  }
}

class Lexer {
 public:
  /// `text` is a part of the file's own.
  Lexer(const SourceFile& file, std::string_view text, const Lexicon& lexicon,
        std::vector<Lexeme>& transcript)
      : file_(file), lexicon_(lexicon), transcript_(transcript), rest_(text) {
    for (const std::string_view word : lexicon.keywords) words_like(word).push_back(word);
    for (const std::string_view word : lexicon.marks) words_like(word).push_back(word);
  }

  std::vector<Token> run() {
    tokens_.reserve(rest_.size() / 3 + 1);
    prefer_huge_pages(std::as_bytes(std::span(tokens_.data(), tokens_.capacity())));
    transcript_.clear();
    transcript_.reserve(tokens_.capacity());
    const std::uint32_t start = ahead(0).begin;
    while (!rest_.empty()) step();
    // At the end of the last token, an error about the end of the file has a line to show.
    const std::uint32_t end = tokens_.empty() ? start : tokens_.back().span.end;
    tokens_.push_back({Kind::End, true, false, 0, {end, end}, {}});
    return std::move(tokens_);
  }

 private:
  std::vector<std::string_view>& words_like(std::string_view text) {
    return words_[static_cast<unsigned char>(text[0])];
  }

  void step() {
    const char first = rest_[0];
    if (first == ' ' || first == '\n') {
      skip(1);
    } else if (starts_name(first) || is_digit(first)) {
      word();
    } else if (const std::size_t raw = lexicon_.raw ? lexicon_.raw(rest_) : 0) {
      emit(Kind::Raw, raw);
    } else if (first == '"') {
      string();
    } else {
      punctuation();
    }
  }

  /// A number takes the letters that touch it, so that `12ab` is one mistake and not two tokens.
  void word() {
    std::size_t length = 1;
    while (length < rest_.size() && continues_name(rest_[length])) ++length;
    const bool reserved = std::ranges::count(words_like(rest_), rest_.substr(0, length)) > 0;
    const Kind kind = reserved ? Kind::Keyword : Kind::Name;
    emit(is_digit(rest_[0]) ? Kind::Integer : kind, length);
  }

  void string() {
    std::size_t length = 1;
    for (bool escaped = false; length < rest_.size() && rest_[length] != '\n'; ++length) {
      if (!escaped && rest_[length] == '"') return emit(Kind::String, length + 1);
      escaped = !escaped && rest_[length] == '\\';
    }
    emit(Kind::OpenString, length);
  }

  void punctuation() {
    std::size_t mark = 0;
    for (const std::string_view word : words_like(rest_)) {
      if (word.size() > mark && rest_.starts_with(word)) mark = word.size();
    }
    const auto opens = [&](std::string_view comment) {
      return comment.size() > mark && rest_.starts_with(comment);
    };
    if (opens(lexicon_.line_comment)) return comment(std::min(rest_.find('\n'), rest_.size()));
    if (opens(lexicon_.comment_open)) return block_comment();
    if (mark > 0) return emit(Kind::Mark, mark);

    std::string_view after = rest_;
    const bool blank = is_space(unicode::take(after));
    const std::size_t length = rest_.size() - after.size();
    return blank ? skip(length) : emit(Kind::BadCharacter, length);
  }

  void block_comment() {
    const std::string_view open = lexicon_.comment_open;
    const std::string_view close = lexicon_.comment_close;
    std::size_t depth = 1;
    for (std::size_t length = open.size(); length < rest_.size();) {
      if (rest_.substr(length).starts_with(close)) {
        length += close.size();
        if (--depth == 0) return comment(length);
      } else if (lexicon_.comments_nest && rest_.substr(length).starts_with(open)) {
        length += open.size();
        ++depth;
      } else {
        ++length;
      }
    }
    const Span rest = ahead(rest_.size());
    emit(Kind::OpenComment, open.size());
    transcript_.back() = {Lexeme::Kind::Comment, rest};
    rest_ = {};
  }

  Span ahead(std::size_t length) const {
    const std::size_t begin = rest_.data() - file_.text().data();
    return file_.span(begin, begin + length);
  }

  void comment(std::size_t length) {
    transcript_.push_back({Lexeme::Kind::Comment, ahead(length)});
    skip(length);
  }

  void emit(Kind kind, std::size_t length) {
    const Span span = ahead(length);
    transcript_.push_back({kind_in_transcript(kind), span});
    const bool attached = !tokens_.empty() && tokens_.back().span.end == span.begin;
    tokens_.push_back({kind, starts_line_, attached, column_, span, rest_.substr(0, length)});
    if (kind == Kind::Name || kind == Kind::Keyword) {
      column_ += static_cast<std::uint32_t>(length);
      rest_.remove_prefix(length);
    } else {
      skip(length);
    }
    starts_line_ = false;
  }

  void skip(std::size_t length) {
    constexpr std::uint32_t tab_width = 8;
    for (const char c : rest_.substr(0, length)) {
      if (c == '\n') {
        column_ = 1;
        starts_line_ = true;
      } else if (c == '\t') {
        column_ += tab_width - (column_ - 1) % tab_width;
      } else if ((c & 0xC0) != 0x80) {
        ++column_;
      }
    }
    rest_.remove_prefix(length);
  }

  const SourceFile& file_;
  const Lexicon& lexicon_;
  std::vector<Lexeme>& transcript_;
  /// The keywords and marks, by their first byte.
  std::array<std::vector<std::string_view>, 256> words_;
  std::string_view rest_;
  std::uint32_t column_ = 1;
  bool starts_line_ = true;
  std::vector<Token> tokens_;
};

}  // namespace

std::vector<Token> tokenize(syntax::Program& tree, const SourceFile& file, const Lexicon& lexicon) {
  return Lexer(file, file.text(), lexicon, tree.attached<syntax::Transcripts>().of(file)).run();
}

std::vector<Token> tokenize(const SourceFile& file, Span part, const Lexicon& lexicon) {
  std::vector<Lexeme> unread;
  const std::string_view text = file.text();
  std::vector<Token> tokens =
      Lexer(file, text.substr(part.begin - file.base(), part.end - part.begin), lexicon, unread)
          .run();
  tokens.front().starts_line = tokens.size() == 1;
  return tokens;
}

std::string string_literal(std::string_view text) {
  constexpr std::string_view special = "\"\\\n\t\r";
  constexpr std::string_view hexadecimal = "0123456789abcdef";
  std::string literal = "\"";
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if (const std::size_t place = special.find(c); place != std::string_view::npos) {
      literal += {'\\', "\"\\ntr"[place]};
    } else if (byte < ' ' || byte == 0x7F) {
      literal += {'\\', 'x', hexadecimal[byte / 16], hexadecimal[byte % 16]};
    } else {
      literal += c;
    }
  }
  return literal + '"';
}

}  // namespace lmf::parse
