// What the `parse` of a construct reads with: phrases of `.nri`, and blocks of lines.
#pragma once

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <map>
#include <span>
#include <string_view>

#include "lmf/parse/parser.hpp"

namespace lmf::parse {

/// What `lmf fmt` puts between two tokens of a construct.
enum class Spacing : std::uint8_t {
  None,
  Space,
  /// A space or, if the construct does not fit on its line, a new line that is indented.
  Line,
  /// The same, but not indented, as before a closing bracket.
  ClosingLine,
  /// Always a new line that is indented.
  NewLine,
};

/// Attached to a program: the spacing that constructs ask for, by where the next token starts.
struct Spacings {
  std::map<std::uint32_t, Spacing> before;
};

/// The parser of `.nri` as a `syntax::Construct` sees it: the cursor and the errors of `Parser`,
/// and a function for each kind of phrase. Each throws `SyntaxError` after reporting one.
class Reader : public Parser {
 public:
  using Parser::Parser;

  /// Extends as far right as it can, but takes none of the names in `until` as an argument.
  virtual syntax::Node* expression_until(std::initializer_list<std::string_view> until) = 0;
  virtual syntax::Node* expression() = 0;
  virtual syntax::Node* pattern() = 0;
  virtual syntax::Node* type() = 0;

  // The forms that need no parentheses to be an argument.
  virtual syntax::Node* atom() = 0;
  virtual syntax::Node* pattern_atom() = 0;
  virtual syntax::Node* type_atom() = 0;

  /// One or more clauses and signatures, laid out as after `where`.
  virtual std::span<syntax::Node*> items() = 0;

  /// The term or the pattern, perhaps annotated, that is the whole of `text`. That is a part of a
  /// long token. After a syntax error, it gives an `Error` node and does not throw.
  virtual syntax::Node* within_token(syntax::Sort sort, Span text) = 0;

  /// Calls `line` to read each of one or more lines. They stand between braces, with a `;` between
  /// each two, or else each starts in the column of the first. Text that is indented further
  /// continues a line, and text that is indented less ends the block. `lmf fmt` keeps either form.
  void block(const std::function<void()>& line);

  /// Tells `lmf fmt` what goes before the token at the cursor.
  void lay_out(Spacing spacing) { tree_.attached<Spacings>().before[peek().span.begin] = spacing; }

  /// The token after the one at the cursor or, if that opens a bracket, after the closing bracket.
  const Token& peek_past_atom() const;

  syntax::Program& tree() { return tree_; }

 protected:
  /// Whether the cursor has left the current line of a `block`.
  bool is_offside() const { return peek().starts_line && peek().column <= margin_ && has_begun(); }

 private:
  bool has_begun() const { return peek().span.begin != line_start_; }
  void braced_block(const std::function<void()>& line);
  void indented_block(const std::function<void()>& line);

  /// The column of the innermost indented block, or 0; and where its current line starts.
  std::uint32_t margin_ = 0;
  std::uint32_t line_start_ = 0;
};

}  // namespace lmf::parse
