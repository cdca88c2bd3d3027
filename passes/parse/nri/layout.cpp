#include "layout.hpp"

namespace lmf::nri {
namespace {

using parse::Parser;
using parse::Token;
using Kind = Token::Kind;

/// 1 for an opening bracket, -1 for a closing one.
int bracket(const Token& token) {
  if (token.is("(") || token.is("[") || token.is("{")) return 1;
  return token.is(")") || token.is("]") || token.is("}") ? -1 : 0;
}

bool fits_between_parameters(const Token& token) {
  return token.kind == Kind::Name || token.kind == Kind::Integer || token.kind == Kind::String ||
         token.kind == Kind::Raw || token.is("True") || token.is("False") || token.is("#") ||
         token.is(".") || token.is("@");
}

bool is_below(const Token& token, const Token& first) {
  return token.starts_line && token.column <= first.column;
}

}  // namespace

bool opens_guard(const Parser& parser, std::size_t index) {
  const Token& bar = parser.token_at(index);
  if (!bar.is("|")) return false;
  if (parser.token_at(index + 1).is("if")) return true;
  for (int depth = 0; depth >= 0;) {
    const Token& token = parser.token_at(++index);
    if (is_below(token, bar)) return false;
    // No pattern has any of these.
    if (token.is("\\") || token.is("let") || token.is("case")) return true;
    if (depth == 0 && token.is("=")) return true;
    if (depth == 0 && (token.is("->") || token.is("if") || token.is("|") || token.is(";")))
      return false;
    depth += bracket(token);
  }
  return false;
}

bool opens_declaration(const Parser& parser, std::size_t index) {
  const Token& token = parser.token_at(index);
  return token.is("data") || token.is("assume") || token.is("extern") ||
         may_open_signature(parser, index) ||
         (token.kind == Kind::Name && opens_definition(parser, index));
}

bool opens_definition(const Parser& parser, std::size_t index) {
  const Token& first = parser.token_at(index);
  if (first.kind != Kind::Name && !first.is("(")) return false;
  for (int depth = bracket(first); depth >= 0;) {
    const Token& token = parser.token_at(++index);
    if (depth == 0 && token.is("=")) return true;
    if (is_below(token, first) || token.is(";")) return false;
    if (depth == 0 && bracket(token) == 0 && !fits_between_parameters(token))
      return token.is("if") || opens_guard(parser, index);
    depth += bracket(token);
  }
  return false;
}

bool may_open_signature(const Parser& parser, std::size_t index) {
  return parser.token_at(index).is_lower_name() && parser.token_at(index + 1).is(":");
}

bool surely_opens_signature(const Parser& parser, std::size_t index) {
  if (!may_open_signature(parser, index)) return false;
  const Token& first = parser.token_at(index);
  do ++index;
  while (!is_below(parser.token_at(index), first));
  return parser.token_at(index).is(first.text);
}

std::size_t next_declaration(const Parser& parser, std::size_t start, std::size_t stuck,
                             const std::function<bool(const Token&)>& is_keyword) {
  const Token& first = parser.token_at(start);
  // Within a `let` or after a `where`, a `;` is followed by a local definition.
  int open_blocks = 0;
  for (std::size_t index = start + 1;; ++index) {
    const Token& before = parser.token_at(index - 1);
    const Token& token = parser.token_at(index);
    if (token.kind == Kind::End || (token.kind == Kind::OpenComment && index > stuck)) return index;
    if (before.is("let") || before.is("where")) ++open_blocks;
    if (before.is("in")) --open_blocks;
    if (index < stuck) continue;
    const bool after_end = before.is(";") && open_blocks <= 0;
    if ((after_end || is_keyword(token)) && is_below(token, first)) return index;
    if ((after_end || is_below(token, first)) && opens_declaration(parser, index)) return index;
  }
}

}  // namespace lmf::nri
