#include "marks.hpp"

#include <algorithm>

namespace lmf::nri {
namespace {

bool has_mark(const Constructs& constructs, std::string_view text) {
  return std::ranges::any_of(constructs, [&](const syntax::Construct* each) {
    return std::ranges::count(each->marks, text) > 0;
  });
}

/// The tokens that `mark` is to `lexicon`. None if it is still one, or if it would open a comment.
ScopedMarks::Tokens divide(const parse::Token& mark, const Sources& sources,
                           const parse::Lexicon& lexicon) {
  ScopedMarks::Tokens pieces = tokenize(*sources.file_of(mark.span), mark.span, lexicon);
  pieces.pop_back();
  if (pieces.size() < 2 || pieces.back().span.end != mark.span.end) return {};
  for (parse::Token& piece : pieces) piece.column += mark.column - 1;
  pieces.front().starts_line = mark.starts_line;
  pieces.front().attached = mark.attached;
  return pieces;
}

}  // namespace

ScopedMarks::ScopedMarks(const Sources& sources, const parse::Lexicon& outside,
                         const Constructs& constructs, const Tokens& tokens) {
  for (const parse::Token& token : tokens) {
    if (token.kind != parse::Token::Kind::Mark || !has_mark(constructs, token.text)) continue;
    if (Tokens pieces = divide(token, sources, outside); !pieces.empty())
      marks_.emplace(token.span.begin, Mark{token.text, std::move(pieces)});
  }
  if (!is_idle()) whole_ = tokens;
}

ScopedMarks::Tokens& ScopedMarks::tokens_within(const Constructs& open) {
  const auto [entry, is_new] = divided_.try_emplace(open);
  Tokens& tokens = entry->second;
  if (!is_new) return tokens;
  for (const parse::Token& token : whole_) {
    const auto mark = marks_.find(token.span.begin);
    if (mark == marks_.end() || has_mark(open, token.text)) {
      tokens.push_back(token);
    } else {
      tokens.insert(tokens.end(), mark->second.pieces.begin(), mark->second.pieces.end());
    }
  }
  return tokens;
}

void ScopedMarks::note_read(Span span, const Constructs& open) {
  for (auto mark = marks_.lower_bound(span.begin); mark != marks_.end() && mark->first < span.end;
       ++mark)
    mark->second.is_read_whole = has_mark(open, mark->second.text);
}

void ScopedMarks::correct(std::vector<syntax::Transcripts::Lexeme>& transcript) const {
  if (is_idle()) return;
  for (const auto& lexeme : std::exchange(transcript, {})) {
    const auto mark = marks_.find(lexeme.span.begin);
    if (mark == marks_.end() || mark->second.is_read_whole) {
      transcript.push_back(lexeme);
      continue;
    }
    for (const parse::Token& piece : mark->second.pieces)
      transcript.push_back({lexeme.kind, piece.span});
  }
}

}  // namespace lmf::nri
