// Copies a file's tokens to a page, in order and with the comments between them. So whatever
// decides on the gaps cannot lose a comment or respell a token.
#pragma once

#include <span>

#include "lmf/syntax/attachments.hpp"
#include "page.hpp"

namespace lmf::format {

class Copier {
 public:
  using Lexeme = syntax::Transcripts::Lexeme;

  Copier(const SourceFile& file, std::span<const Lexeme> lexemes, Page& page);

  /// The next token, and where it starts. At the end these are empty and `UINT32_MAX`.
  std::string_view next() const { return next_ < lexemes_.size() ? text(next_) : ""; }
  std::uint32_t place() const {
    return next_ < lexemes_.size() ? lexemes_[next_].span.begin : UINT32_MAX;
  }
  std::string_view previous() const { return previous_; }
  /// Whether the source has nothing between the two.
  bool is_attached() const { return place() == previous_end_; }
  bool starts_line() const { return previous_.empty() || line_breaks(previous_end_, place()) > 0; }

  void copy();
  /// Leaves out a token that only separates, as a line break will.
  void drop();
  /// Writes the comments before the next token, and then `gap`, or a new line where they need one.
  /// Where the gap is a new line, an empty line in the source stays.
  void gap(Gap gap);

 private:
  std::string_view text(std::size_t index) const;
  std::size_t line_breaks(std::uint32_t from, std::uint32_t to) const;
  void find_next();

  const SourceFile& file_;
  std::span<const Lexeme> lexemes_;
  Page& page_;
  std::size_t next_ = 0;
  /// The comments before the next token that are still to be written.
  std::vector<std::size_t> comments_;
  std::string_view previous_;
  std::uint32_t previous_end_ = 0;
  bool has_written_ = false;
};

}  // namespace lmf::format
