#include <ranges>

#include "grammar.hpp"
#include "layout.hpp"

namespace lmf::nri {

using namespace syntax;
using TokenKind = parse::Token::Kind;

Node* Grammar::expression() {
  const Nesting nesting(*this);
  Node* result = operation();
  while (!is_offside() && accept(":")) {
    Node* annotation = type();
    result = operation(make<Annotated>(span_from(result->span), result, annotation));
  }
  return result;
}

/// Operands and infix operators. The first operand may have been read already.
Node* Grammar::operation(Node* first) {
  const auto fixity = [&](const Token& token) -> std::optional<Fixity> {
    if (is_offside()) return std::nullopt;
    if (token.is("!") && peek(1).is("=") && peek(1).attached) {
      fail(token.span.to(peek(1).span), "there is no operator `!=`", "write `/=`");
    }
    const Operators::Entry* entry =
        token.kind == TokenKind::Mark ? operators_.find(token.text) : nullptr;
    return entry ? entry->fixity : construct_fixity(Sort::Term);
  };
  return operators([&] { return first ? std::exchange(first, nullptr) : operand(); }, fixity,
                   [&](const Token& token, Node* left, Node* right) {
                     return operators_.find(token.text)
                                ? infix(operator_function(token), left, right)
                                : infix_construct(Sort::Term, token, left, right);
                   });
}

Node* Grammar::operator_function(const Token& token) {
  if (const auto builtin = operators_.find(token.text)->builtin) {
    return make<Builtin>(token.span, *builtin);
  }
  return make<Variable>(token.span, context_.intern(token.text));
}

Node* Grammar::operand() {
  const Token& first = peek();
  if (at("-") && peek(1).kind == TokenKind::Integer) return literal();
  if (accept("-") || accept("~") || accept("!")) {
    const Nesting nesting(*this);
    Node* inner = operand();
    Node* function = make<Builtin>(first.span, first.is("!") ? BuiltinId::Not : BuiltinId::Negate);
    return make<Apply>(span_from(first.span), function, inner);
  }
  if (at("if")) return conditional();
  if (at("#")) return variant(true, &Grammar::argument);
  if (Node* gap = gap_of_section()) return gap;
  Node* missing = missing_operand();
  return missing ? missing : application();
}

/// Where an operand is missing before something that can follow one, reports that and gives an
/// `Error` node, so that parsing goes on. Otherwise null.
Node* Grammar::missing_operand() {
  constexpr std::string_view followers[] = {")", "]", "}", ",", ";", "|", "else", "in", "where"};
  if (breaks_off()) {
    report(previous().span, "expected an expression after " + quote(previous().text));
  } else if (!at(TokenKind::Name) && (at_end() || std::ranges::count(followers, peek().text) > 0)) {
    report_expected("an expression");
  } else {
    return nullptr;
  }
  return make<Error>({previous().span.end, previous().span.end});
}

Node* Grammar::application() {
  Node* result = argument();
  while (true) {
    const bool is_type = accept("@");
    if (!is_type && !at_atom()) return result;
    Node* given = is_type ? type_atom() : argument();
    result = make<Apply>(span_from(result->span), result, given,
                         is_type ? Passing::Type : Passing::Explicit);
  }
}

/// An atom and its projections.
Node* Grammar::argument() {
  Node* result = atom();
  while (at(".") && peek().attached && peek(1).attached) {
    next();
    const Symbol label = name("the name of a field");
    result = make<Project>(span_from(result->span), result, label);
  }
  return result;
}

bool Grammar::at_atom() const {
  if (is_offside()) return false;
  if (at(TokenKind::Name)) {
    return at_free_name() && !construct_following(Sort::Term) &&
           !construct_following(Sort::Term, around_.bracket);
  }
  if (at("(")) return !at_next_item();
  return at_shared_atom() || at("\\") || at("/\\") || at("let") || at("case") ||
         construct_opening(Sort::Term);
}

/// Whether the name at the cursor belongs to no enclosing form and to no later line.
bool Grammar::at_free_name() const {
  return !(around_.wants_then && at("then")) && !(around_.wants_of && at("of")) &&
         std::ranges::count(around_.awaited, peek().text) == 0 && !at_next_item();
}

/// Whether the cursor, where the text so far could end, is at the next definition or signature.
bool Grammar::at_next_item() const {
  const Token& token = peek();
  if (!token.starts_line) return false;
  if (opens_definition(*this, position())) return true;
  if (token.column <= around_.top_column && construct_opening(Sort::Declaration)) return true;
  const bool aligned = token.column <= around_.top_column || token.column == around_.item_column;
  return aligned ? may_open_signature(*this, position())
                 : surely_opens_signature(*this, position());
}

/// Whether the cursor, where the text so far cannot end, is at the next definition or signature.
bool Grammar::breaks_off() const {
  return peek().starts_line && position() > 0 &&
         ((is_offside() && !at_end()) || opens_definition(*this, position()) ||
          surely_opens_signature(*this, position()));
}

/// Keeps a declaration that breaks off from swallowing the next one.
void Grammar::refuse_next_item(std::string_view what) {
  if (breaks_off())
    fail(previous().span, "expected " + std::string(what) + " after " + quote(previous().text));
}

Node* Grammar::atom() {
  const Token& first = peek();
  if (const Construct* construct = construct_opening(Sort::Term))
    return extension(*construct, first);
  if (at("_")) {
    explain(report(first.span, "`_` is a pattern, and has no value"), "an expression");
    throw parse::SyntaxError();
  }
  if (at(TokenKind::Name)) return qualified_variable();
  if (at("(")) return in_parentheses();
  if (at("\\")) return lambda();
  if (at("/\\")) return type_lambda();
  if (at("let")) return let();
  if (at("case")) return match();
  if (at("#")) return variant(false, nullptr);
  if (at("[")) return bracketed(Sort::Term);
  if (at("{")) return in_braces();
  if (!at_shared_atom()) expected("an expression");
  return literal();
}

Node* Grammar::in_parentheses() {
  if (!peek(2).is(")") || !operators_.find(peek(1).text)) return bracketed(Sort::Term);
  const Span start = next().span;
  Node* function = operator_function(next());
  function->span = start.to(next().span);
  return function;
}

/// A record, or a construct that starts with a brace and an expression.
Node* Grammar::in_braces() {
  const Token& opening = peek();
  const auto follows_in_construct = [&](const Construct* each) {
    return each->sort == Sort::Term && each->opens == "{" && !each->follows.empty();
  };
  const bool is_expression =
      peek(1).is("(") || peek(1).is("{") ||
      (peek(1).kind == TokenKind::Name &&
       (peek(2).kind != TokenKind::Mark || peek(2).is(".") || peek(2).is("(") || peek(2).is("[")));
  if (!is_expression || std::ranges::none_of(constructs_, follows_in_construct)) {
    const std::span<Field> members = fields(Sort::Term);
    return make<Record>(span_from(opening.span), members);
  }
  next();
  Node* inner = between_brackets(Sort::Term, opening, "}");
  // After an error, the cursor may be at a comma.
  while (inner->is<Error>() && accept(",")) field(Sort::Term, opening, "}");
  close("}", opening);
  if (!inner->is<Error>() && inner->span != span_from(opening.span))
    fail(inner->span, "this field has no label", "a record is written `{x = 1, y = 2}`");
  return inner;
}

Node* Grammar::lambda() {
  const Span start = next().span;
  std::vector<Node*> parameters;
  do parameters.push_back(pattern_atom());
  while (at_pattern_atom());
  if (!accept("->")) expected("`->`", at(".") ? "a function is written `\\x -> body`" : "");
  Node* body = expression();
  return make<PatternLambda>(span_from(start), keep(parameters), body);
}

Node* Grammar::type_lambda() {
  const Span start = next().span;
  std::vector<Binder*> variables;
  do {
    if (!peek().is_lower_name()) expected("a type variable");
    variables.push_back(binder("a type variable"));
  } while (at(TokenKind::Name));
  expect("->");
  Node* result = expression();
  for (Binder* variable : std::views::reverse(variables)) {
    result = make<Lambda>(span_from(start), Parameter{variable, nullptr, Passing::Type}, result);
  }
  return result;
}

/// A `let` that follows an `in` at once is read in the same loop, and so counts as no deeper.
Node* Grammar::let() {
  std::vector<Block*> chain;
  while (at("let")) {
    const Token& opening = next();
    chain.push_back(make<Block>(opening.span, bindings(around_.top_column, true)));
    close("in", opening);
  }
  Node* result = expression();
  for (Block* link : std::views::reverse(chain)) {
    link->span = span_from(link->span);
    link->body = std::exchange(result, link);
  }
  return result;
}

Node* Grammar::conditional() {
  const auto condition = [&] {
    const bool wanted = std::exchange(around_.wants_then, true);
    Node* tested = expression();
    around_.wants_then = wanted;
    return tested;
  };
  return conditionals(condition, [&] { return expression(); });
}

Node* Grammar::match() {
  const Token& opening = next();
  const Surroundings outside = around_;
  around_.wants_of = true;
  std::vector<Node*> subjects;
  do subjects.push_back(expression());
  while (accept(","));
  around_ = outside;
  close("of", opening);

  around_.bar_column = peek().column;
  // A bar that is set back to where an enclosing `case` has its bars belongs to that one.
  const auto is_outer = [&](const Token& bar) {
    return bar.starts_line && bar.column <= outside.bar_column && bar.column < around_.bar_column;
  };
  std::vector<Arm> arms;
  accept("|");
  do arms.push_back(arm(subjects.size()));
  while (!is_outer(peek()) && !at_next_guard() && accept("|"));
  around_ = outside;
  return make<Case>(span_from(opening.span), keep(subjects), keep(arms));
}

Arm Grammar::arm(std::size_t subjects) {
  const Span start = peek().span;
  std::vector<Node*> patterns{pattern()};
  while (patterns.size() < subjects) {
    expect(",");
    patterns.push_back(pattern());
  }
  const Span span = span_from(start);
  const Nesting nesting(*this);
  Node* guard = accept("if") ? operation() : nullptr;
  expect("->");
  return {span, keep(patterns), guard, expression()};
}

}  // namespace lmf::nri
