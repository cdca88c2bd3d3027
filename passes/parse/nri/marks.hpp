// The marks that count only within a construct. With a construct that has `<-`, the lexer reads
// `x<-1` as three tokens. This divides such tokens again wherever their construct is not open.
#pragma once

#include <map>
#include <vector>

#include "words.hpp"

namespace lmf::nri {

class ScopedMarks {
 public:
  using Tokens = std::vector<parse::Token>;

  /// `tokens` have been read with the marks of all `constructs`, and `outside` has none of those.
  ScopedMarks(const Sources& sources, const parse::Lexicon& outside, const Constructs& constructs,
              const Tokens& tokens);

  /// Whether the text has no such mark, so that its tokens are the same everywhere.
  bool is_idle() const { return marks_.empty(); }

  /// Where the tokens are kept for a place within the constructs `open`, which are sorted.
  Tokens& tokens_within(const Constructs& open);

  /// Notes that the parser has read the text in `span` within the constructs `open`.
  void note_read(Span span, const Constructs& open);
  /// Divides the marks in `transcript` as the parser has read them.
  void correct(std::vector<syntax::Transcripts::Lexeme>& transcript) const;

 private:
  struct Mark {
    std::string_view text;
    Tokens pieces;
    bool is_read_whole = false;
  };

  Tokens whole_;
  /// By where the mark starts.
  std::map<std::uint32_t, Mark> marks_;
  std::map<Constructs, Tokens> divided_;
};

}  // namespace lmf::nri
