#include "copier.hpp"

#include <algorithm>

namespace lmf::format {

Copier::Copier(const SourceFile& file, std::span<const Lexeme> lexemes, Page& page)
    : file_(file), lexemes_(lexemes), page_(page), previous_end_(file.base()) {
  find_next();
}

std::string_view Copier::text(std::size_t index) const {
  const Span span = lexemes_[index].span;
  const std::string_view whole =
      file_.text().substr(span.begin - file_.base(), span.end - span.begin);
  return whole.substr(0, whole.find_last_not_of(" \t") + 1);
}

/// The most that follow each other with only white space between them, up to 2.
std::size_t Copier::line_breaks(std::uint32_t from, std::uint32_t to) const {
  std::size_t most = 0;
  std::size_t run = 0;
  for (const char c : file_.text().substr(from - file_.base(), to - from)) {
    if (c == ';') run = 0;
    if (c == '\n') most = std::max(most, ++run);
  }
  return std::min<std::size_t>(most, 2);
}

void Copier::find_next() {
  for (; next_ < lexemes_.size() && lexemes_[next_].kind == Lexeme::Kind::Comment; ++next_)
    comments_.push_back(next_);
}

void Copier::copy() {
  previous_ = next();
  previous_end_ = lexemes_[next_].span.end;
  page_.word(previous_);
  has_written_ = true;
  drop();
}

void Copier::drop() {
  ++next_;
  find_next();
}

void Copier::gap(Gap gap) {
  const auto new_line = [&](std::size_t breaks) {
    if (has_written_) page_.gap(breaks > 1 && gap == Gap::NewLine ? Gap::EmptyLine : Gap::NewLine);
  };
  std::uint32_t from = previous_end_;
  bool follows_comment = false;
  for (const std::size_t comment : comments_) {
    const std::size_t breaks = line_breaks(from, lexemes_[comment].span.begin);
    breaks > 0 || !has_written_ ? new_line(breaks) : page_.remark(" ");
    page_.remark(text(comment));
    from = lexemes_[comment].span.end;
    follows_comment = has_written_ = true;
  }
  comments_.clear();
  const bool at_end = next_ == lexemes_.size();
  const std::size_t breaks = at_end ? 1 : line_breaks(from, place());
  if (gap == Gap::NewLine || (follows_comment && breaks > 0)) return new_line(breaks);
  page_.gap(follows_comment ? Gap::Space : gap);
}

}  // namespace lmf::format
