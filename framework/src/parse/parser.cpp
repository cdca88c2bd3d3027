#include "lmf/parse/parser.hpp"

#include <charconv>

#include "lmf/lookalikes.hpp"

namespace lmf::parse {
namespace {

using Kind = Token::Kind;

constexpr const char* too_large = "this number does not fit in 64 bits";
constexpr const char* range_of_integers =
    "integers run from -9223372036854775808 to 9223372036854775807";

std::string describe(const Token& token) {
  constexpr std::size_t longest_quoted = 40;
  if (token.kind == Kind::End) return "the end of the input";
  if (token.kind == Kind::String) return "a string";
  if (token.text.size() > longest_quoted) return "something else";
  return (token.kind == Kind::Keyword ? "the keyword " : "") + quote(token.text);
}

}  // namespace

void Parser::close(std::string_view word, const Token& opening) {
  if (accept(word)) return;
  if (Token& token = tokens_[position_]; at(Kind::Mark) && token.text.starts_with(word)) {
    token.text.remove_prefix(word.size());
    token.span.begin += static_cast<std::uint32_t>(word.size());
    return;
  }
  missing_closer(word, opening);
}

std::size_t Parser::index_at(std::uint32_t place) const {
  const auto is_before = [&](const Token& token) { return token.span.end <= place; };
  return std::partition_point(tokens_.begin(), tokens_.end() - 1, is_before) - tokens_.begin();
}

void Parser::exchange_tokens(std::vector<Token>& others) {
  const bool is_at_error = last_error_ == position_;
  const std::uint32_t place = peek().span.begin;
  tokens_.swap(others);
  position_ = index_at(place);
  last_error_ = is_at_error ? position_ : SIZE_MAX;
}

void Parser::missing_closer(std::string_view word, const Token& opening) {
  const bool well_formed = peek().kind < Kind::BadCharacter || at_end();
  Diagnostic& error = report_expected(quote(word));
  if (well_formed) error.note(opening.span, "to go with this " + quote(opening.text));
  throw SyntaxError();
}

syntax::Node* Parser::skip_element(std::size_t start, std::string_view closing) {
  const std::size_t stuck = position_;
  int depth = 0;
  for (position_ = start; skipping_left_ > 0 && depth >= 0; ++position_, --skipping_left_) {
    const bool is_past_error = position_ >= stuck;
    if (at_end() || (is_past_error && at_next_declaration())) break;
    if (is_past_error && depth == 0 && (at(",") || at(closing))) {
      const Span first = tokens_[start].span;
      return make<syntax::Error>(position_ > start ? span_from(first) : first);
    }
    if (at("(") || at("[") || at("{")) ++depth;
    if (at(")") || at("]") || at("}")) --depth;
  }
  position_ = stuck;
  throw SyntaxError();
}

Symbol Parser::name(std::string_view what) {
  if (!at(Kind::Name)) expected(what);
  return context_.intern(next().text);
}

syntax::Binder* Parser::binder(std::string_view what) {
  const Span span = peek().span;
  return tree_.bind(name(what), span);
}

syntax::Variable* Parser::variable(std::string_view what) {
  const Span span = peek().span;
  return make<syntax::Variable>(span, name(what));
}

std::uint64_t Parser::natural() {
  if (!at(Kind::Integer)) expected("a number");
  const Token& token = next();
  std::string_view digits = token.text;
  int base = 10;
  if (digits.starts_with("0x") || digits.starts_with("0X")) base = 16;
  if (digits.starts_with("0o") || digits.starts_with("0O")) base = 8;
  if (base != 10) digits.remove_prefix(2);

  std::uint64_t magnitude = 0;
  const auto [stop, error] =
      std::from_chars(digits.data(), digits.data() + digits.size(), magnitude, base);
  if (stop != std::to_address(digits.end()) || digits.empty())
    fail(token.span, "this is not a number");
  if (error != std::errc()) fail(token.span, too_large, range_of_integers);
  return magnitude;
}

std::int64_t Parser::integer(bool negative) {
  const std::uint64_t magnitude = natural();
  if (magnitude > std::uint64_t{INT64_MAX} + (negative ? 1 : 0))
    fail(previous().span, too_large, range_of_integers);
  return static_cast<std::int64_t>(negative ? 0 - magnitude : magnitude);
}

std::string_view Parser::string() {
  if (!at(Kind::String)) expected("a string");
  const Token& token = next();
  const std::string_view text = token.text;
  std::string value;
  for (std::uint32_t i = 1; i + 1 < text.size(); ++i) {
    if (text[i] != '\\') {
      value += text[i];
      continue;
    }
    const std::size_t simple = std::string_view("\"\\ntr").find(text[++i]);
    const char* digits = &text[i + 1];
    std::uint8_t code = 0;
    if (simple != std::string_view::npos) {
      value += "\"\\\n\t\r"[simple];
    } else if (text[i] == 'x' && i + 3 < text.size() &&
               std::from_chars(digits, digits + 2, code, 16).ptr == digits + 2 && code < 0x80) {
      value += static_cast<char>(code);
      i += 2;
    } else {
      fail({token.span.begin + i - 1, token.span.begin + i}, "unknown escape in a string",
           R"(the escapes are \" \\ \n \t \r and \x00 to \x7f)");
    }
  }
  return context_.arena.copy_text(value);
}

Diagnostic& Parser::report(Span where, std::string message) {
  if (std::exchange(last_error_, position_) == position_) return unreported_ = {};
  return context_.diagnostics.error(where, std::move(message));
}

Diagnostic& Parser::report_expected(std::string_view what) {
  if (std::exchange(last_error_, position_) == position_) return unreported_ = {};
  Diagnostic& error = describe_expected(what);
  explain(error, what);
  return error;
}

Diagnostic& Parser::describe_expected(std::string_view what) {
  Diagnostics& diagnostics = context_.diagnostics;
  const Token& token = peek();
  if (at(Kind::BadCharacter)) return report_character(token.text, token.span, diagnostics);
  if (at(Kind::OpenString)) {
    const bool typographic = token.text.find("\u201D") != std::string_view::npos;
    return diagnostics.error(token.span, "this string is not closed on its line")
        .hint(typographic ? "write `\"` in place of the right double quotation mark (U+201D)" : "");
  }
  if (position_ > 0 && at_next_declaration()) {
    return diagnostics.error(previous().span,
                             "expected " + std::string(what) + " after " + describe(previous()));
  }
  Diagnostic& error = diagnostics.error(
      token.span, at(Kind::OpenComment)
                      ? "this comment is never closed"
                      : "expected " + std::string(what) + ", found " + describe(token));
  error.input_ended_early = at_end() || at(Kind::OpenComment);
  return error;
}

void Parser::expected(std::string_view what, std::string hint) {
  Diagnostic& error = report_expected(what);
  if (error.advice.empty()) error.hint(std::move(hint));
  throw SyntaxError();
}

void Parser::fail(Span where, std::string message, std::string hint) {
  report(where, std::move(message)).hint(std::move(hint));
  throw SyntaxError();
}

const Token& Parser::missing(std::string_view word) { expected(quote(word)); }

void Parser::too_deep() {
  fail(peek().span, "this is nested more than " + std::to_string(max_nesting) + " levels deep",
       "split it into several definitions");
}

syntax::Node* Parser::infix(syntax::Node* function, syntax::Node* left, syntax::Node* right) {
  const Span span = left->span.to(right->span);
  const Span partial = function->span.end > span.begin ? span.to(function->span) : span;
  return make<syntax::Apply>(span, make<syntax::Apply>(partial, function, left), right);
}

syntax::Node* Parser::parenthesized(const Token& opening, syntax::Node* inner) {
  if (!inner->is<syntax::Variable>()) inner->span = span_from(opening.span);
  return inner;
}

bool Parser::binds_first(const Pending& earlier, std::optional<syntax::Fixity> following) {
  if (!following) return true;
  const auto [precedence, grouping] = earlier.fixity;
  if (precedence != following->precedence) return precedence > following->precedence;
  if (grouping != following->grouping || grouping == syntax::Grouping::None) {
    fail(peek().span, quote(peek().text) + " cannot follow " + quote(earlier.token->text) +
                          " without parentheses");
  }
  return grouping == syntax::Grouping::Left;
}

}  // namespace lmf::parse
