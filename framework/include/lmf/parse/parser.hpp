// The base of every syntax's recursive-descent parser: a cursor over tokens, literals, infix
// operators, the limit on nesting, and errors with recovery.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "lmf/parse/lexer.hpp"
#include "lmf/syntax/tree.hpp"

namespace lmf::parse {

/// Thrown once a syntax error has been reported. `Parser::attempt` catches it.
struct SyntaxError : Abort {};

/// How deeply expressions, patterns and types may nest.
inline constexpr std::uint32_t max_nesting = 50'000;

class Parser {
 public:
  Parser(syntax::Program& tree, std::vector<Token> tokens)
      : tree_(tree), context_(tree.context), tokens_(std::move(tokens)) {}

  virtual ~Parser() = default;

  // The cursor. It never passes the `End` token.

  const Token& token_at(std::size_t index) const {
    return tokens_[std::min(index, tokens_.size() - 1)];
  }
  const Token& peek() const { return tokens_[position_]; }
  const Token& peek(std::size_t ahead) const { return token_at(position_ + ahead); }
  const Token& previous() const { return tokens_[position_ > 0 ? position_ - 1 : 0]; }
  const Token& next() { return at_end() ? peek() : tokens_[position_++]; }
  std::size_t position() const { return position_; }
  void seek(std::size_t index) { position_ = std::min(index, tokens_.size() - 1); }

  /// Hands the tokens on to another parser. This one can read no more.
  std::vector<Token> release_tokens() { return std::move(tokens_); }

  bool at(std::string_view word) const { return peek().is(word); }
  bool at(Token::Kind kind) const { return peek().kind == kind; }
  bool at_end() const { return at(Token::Kind::End); }
  bool accept(std::string_view word) { return at(word) && (++position_, true); }
  const Token& expect(std::string_view word) { return at(word) ? next() : missing(word); }
  /// Expects the `word` that ends what `opening` began. Takes it off the front of a longer mark.
  void close(std::string_view word, const Token& opening);

  /// From the start of `first` to the end of the last token taken.
  Span span_from(Span first) const { return first.to(previous().span); }

  // Names and literals. `what` is for messages, as in "a parameter".

  Symbol name(std::string_view what);
  syntax::Binder* binder(std::string_view what);
  syntax::Variable* variable(std::string_view what);
  /// Decimal, `0x` hexadecimal or `0o` octal. If `negative`, the caller has taken a minus sign.
  std::int64_t integer(bool negative = false);
  /// The same without a sign, up to the largest number of 64 bits.
  std::uint64_t natural();
  /// Reads the escapes `\" \\ \n \t \r` and, up to 7f, `\xHH`.
  std::string_view string();

  // Errors.

  /// Reports "expected `what`, found ..." at the cursor, or what is wrong with the token there.
  /// Only the first error at a token is reported, since the others follow from it.
  Diagnostic& report_expected(std::string_view what);
  /// Reports an error that is found with the cursor where it is now.
  Diagnostic& report(Span where, std::string message);
  [[noreturn]] void expected(std::string_view what, std::string hint = "");
  [[noreturn]] void fail(Span where, std::string message, std::string hint = "");

  /// Runs `read`, and returns whether it met no syntax error. After one, the caller moves the
  /// cursor to where parsing can go on.
  template <class Read>
  bool attempt(const Read& read) {
    try {
      read();
      return true;
    } catch (const SyntaxError&) {
      return false;
    }
  }

  /// What `read` returns for one element between brackets, which ends at a comma or at `closing`.
  /// After a syntax error in it, the cursor moves there, and the element is an `Error` node.
  template <class Read>
  syntax::Node* element(std::string_view closing, const Token& opening, const Read& read) {
    const std::size_t start = position_;
    syntax::Node* result = nullptr;
    const bool parsed = attempt([&] {
      result = read();
      if (!at(",") && !at(closing)) missing_closer(closing, opening);
    });
    return parsed ? result : skip_element(start, closing);
  }

  /// The term that `read` returns, if that is the whole input; otherwise an `Error` node.
  template <class Read>
  syntax::Node* whole_input(const Read& read) {
    // A `;` at the very end separates nothing.
    while (tokens_.size() > position_ + 1 && tokens_.end()[-2].is(";"))
      tokens_.erase(tokens_.end() - 2);
    syntax::Node* term = nullptr;
    const bool parsed = attempt([&] {
      term = read();
      if (!at_end()) expected("the end of the expression");
    });
    return parsed ? term : make<syntax::Error>(peek().span);
  }

  /// Counts one level of nesting while it lives. Every cycle in a grammar needs one.
  class Nesting {
   public:
    explicit Nesting(Parser& parser) : parser_(parser) {
      if (parser.depth_ == max_nesting) parser.too_deep();
      parser.context_.check_stack(parser.peek().span);
      ++parser.depth_;
    }
    Nesting(const Nesting&) = delete;
    Nesting& operator=(const Nesting&) = delete;
    ~Nesting() { --parser_.depth_; }

   private:
    Parser& parser_;
  };

  // Building.

  template <class T, class... Fields>
  T* make(Span span, Fields&&... fields) {
    return tree_.make<T>(span, std::forward<Fields>(fields)...);
  }

  template <class T>
  std::span<T> keep(const std::vector<T>& items) {
    return context_.arena.copy(items);
  }

  /// `function left right`, spanning both operands.
  syntax::Node* infix(syntax::Node* function, syntax::Node* left, syntax::Node* right);

  /// Gives `inner` the span of its parentheses, from `opening` to the last token taken, unless it
  /// is a name.
  syntax::Node* parenthesized(const Token& opening, syntax::Node* inner);

  /// The items that `read` returns, between commas, up to and including `closing`.
  template <class Read>
  auto list_until(std::string_view closing, const Token& opening, const Read& read) {
    std::vector<decltype(read())> items;
    if (!at(closing)) {
      do items.push_back(read());
      while (accept(","));
    }
    close(closing, opening);
    return keep(items);
  }

  /// Reads operands between infix operators, however many, without recursion. `operand()` gives a
  /// node, `fixity(token)` an optional `Fixity`, and `combine(token, left, right)` a node.
  template <class Operand, class FixityOf, class Combine>
  syntax::Node* operators(const Operand& operand, const FixityOf& fixity, const Combine& combine) {
    std::vector<Pending> pending;
    syntax::Node* right = operand();
    while (true) {
      const std::optional<syntax::Fixity> following = fixity(peek());
      for (; !pending.empty() && binds_first(pending.back(), following); pending.pop_back()) {
        right = combine(*pending.back().token, pending.back().left, right);
      }
      if (!following) return right;
      pending.push_back({right, &next(), *following});
      right = operand();
    }
  }

  /// Reads `if a then b else c` with the given readers. A chain of `else if` is long, not deep.
  template <class Condition, class Branch>
  syntax::Node* conditionals(const Condition& condition, const Branch& branch) {
    std::vector<syntax::If*> chain;
    while (at("if")) {
      const Token& opening = next();
      auto* link = chain.emplace_back(make<syntax::If>(opening.span, condition()));
      close("then", opening);
      link->consequent = branch();
      close("else", opening);
    }
    syntax::Node* result = branch();
    for (; !chain.empty(); chain.pop_back()) {
      chain.back()->span = span_from(chain.back()->span);
      chain.back()->alternative = std::exchange(result, chain.back());
    }
    return result;
  }

 protected:
  /// Whether the cursor is at the start of another declaration. What is missing there is then
  /// reported at the end of this one.
  virtual bool at_next_declaration() const { return false; }
  /// May reword `error`, which says that `what` was expected at the cursor, where the tokens show
  /// a known mistake.
  virtual void explain(Diagnostic& /*error*/, std::string_view /*what*/) const {}

  /// Exchanges the tokens for `others`, which are the same text divided in another way. The cursor
  /// keeps its place in the text, and references to tokens stay valid.
  void exchange_tokens(std::vector<Token>& others);
  /// The index of the first token that ends after `place`.
  std::size_t index_at(std::uint32_t place) const;

  syntax::Program& tree_;
  Context& context_;

 private:
  struct Pending {
    syntax::Node* left;
    const Token* token;
    syntax::Fixity fixity;
  };

  Diagnostic& describe_expected(std::string_view what);
  bool binds_first(const Pending& earlier, std::optional<syntax::Fixity> following);
  [[noreturn]] const Token& missing(std::string_view word);
  [[noreturn]] void missing_closer(std::string_view word, const Token& opening);
  /// Throws `SyntaxError` if the element has no end within its declaration.
  syntax::Node* skip_element(std::size_t start, std::string_view closing);
  [[noreturn]] void too_deep();

  std::vector<Token> tokens_;
  std::size_t position_ = 0;
  std::uint32_t depth_ = 0;
  /// Where the cursor was at the last error, and what takes the place of a further one there.
  std::size_t last_error_ = SIZE_MAX;
  Diagnostic unreported_;
  /// Skipping may look at this many more tokens, which keeps a file full of errors linear.
  std::size_t skipping_left_ = 4 * tokens_.size() + 1000;
};

}  // namespace lmf::parse
