#include "lmf/parse/reader.hpp"

#include <absl/cleanup/cleanup.h>

namespace lmf::parse {
namespace {

/// Whether `token` can only continue a phrase that encloses the block.
bool ends_block(const Token& token) {
  constexpr std::string_view words[] = {")",  "]",  "}",    ",",    ";",    "|",
                                        "in", "of", "then", "else", "where"};
  return std::ranges::count(words, token.text) > 0;
}

}  // namespace

void Reader::block(const std::function<void()>& line) {
  if (is_offside())
    fail(previous().span, "expected an indented line after " + quote(previous().text));
  const absl::Cleanup restore = [this, margin = margin_, start = line_start_] {
    margin_ = margin;
    line_start_ = start;
  };
  at("{") ? braced_block(line) : indented_block(line);
}

void Reader::braced_block(const std::function<void()>& line) {
  margin_ = 0;
  lay_out(Spacing::Space);
  const Token& opening = next();
  do {
    lay_out(Spacing::Line);
    line();
  } while (accept(";") && !at("}"));
  lay_out(Spacing::ClosingLine);
  close("}", opening);
}

void Reader::indented_block(const std::function<void()>& line) {
  margin_ = peek().column;
  do {
    line_start_ = peek().span.begin;
    lay_out(Spacing::NewLine);
    line();
  } while (is_offside() && peek().column == margin_ && !at_end() && !ends_block(peek()) &&
           !at_next_declaration());
}

const Token& Reader::peek_past_atom() const {
  std::size_t ahead = 0;
  int depth = 0;
  do {
    const Token& token = peek(ahead++);
    if (token.kind == Token::Kind::End) break;
    if (token.is("(") || token.is("[") || token.is("{")) ++depth;
    if (token.is(")") || token.is("]") || token.is("}")) --depth;
  } while (depth > 0);
  return peek(ahead);
}

}  // namespace lmf::parse
