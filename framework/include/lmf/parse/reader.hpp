#pragma once

#include <initializer_list>
#include <span>
#include <string_view>

#include "lmf/parse/parser.hpp"

namespace lmf::parse {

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

  syntax::Program& tree() { return tree_; }
};

}  // namespace lmf::parse
