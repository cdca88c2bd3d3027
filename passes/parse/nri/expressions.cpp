#include <ranges>

#include "grammar.hpp"
#include "layout.hpp"

namespace lmf::nri {

using namespace syntax;
using TokenKind = parse::Token::Kind;

Node* Grammar::expression() {
  const Nesting nesting(*this);
  Node* result = operation();
  while (accept(":")) {
    Node* annotation = type();
    result = operation(make<Annotated>(span_from(result->span), result, annotation));
  }
  return result;
}

/// Operands and infix operators. The first operand may have been read already.
Node* Grammar::operation(Node* first) {
  const auto fixity = [&](const Token& token) -> std::optional<Fixity> {
    if (token.kind != TokenKind::Mark) return std::nullopt;
    if (token.is("!") && peek(1).is("=") && peek(1).attached) {
      fail(token.span.to(peek(1).span), "there is no operator `!=`", "write `/=`");
    }
    const Operators::Entry* entry = operators_.find(token.text);
    return entry ? std::optional(entry->fixity) : std::nullopt;
  };
  return operators([&] { return first ? std::exchange(first, nullptr) : operand(); }, fixity,
                   [&](const Token& token, Node* left, Node* right) {
                     return infix(operator_function(token), left, right);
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
  return application();
}

Node* Grammar::application() {
  refuse_next_item("an expression");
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
  if (at(TokenKind::Name)) {
    return !(around_.wants_then && at("then")) && !(around_.wants_of && at("of")) &&
           !at_next_item();
  }
  if (at("(")) return !at_next_item();
  return at_pattern_atom() || at("\\") || at("/\\") || at("let") || at("case");
}

/// Whether the cursor, where the text so far could end, is at the next definition or signature.
bool Grammar::at_next_item() const {
  const Token& token = peek();
  if (!token.starts_line) return false;
  if (opens_definition(*this, position())) return true;
  const bool aligned = token.column <= around_.top_column || token.column == around_.item_column;
  return aligned ? may_open_signature(*this, position())
                 : surely_opens_signature(*this, position());
}

/// Keeps a declaration that breaks off from swallowing the next one.
void Grammar::refuse_next_item(std::string_view what) {
  if (!peek().starts_line || position() == 0) return;
  if (opens_definition(*this, position()) || surely_opens_signature(*this, position())) {
    fail(previous().span, "expected " + std::string(what) + " after " + quote(previous().text));
  }
}

Node* Grammar::atom() {
  const Token& first = peek();
  if (at("_")) fail(first.span, "`_` is a pattern, and has no value");
  if (at(TokenKind::Name)) return qualified_variable();
  if (at("(")) return in_parentheses();
  if (at("\\")) return lambda();
  if (at("/\\")) return type_lambda();
  if (at("let")) return let();
  if (at("case")) return match();
  if (at("#")) return variant(false, nullptr);
  if (accept("[")) {
    const std::span<Node*> elements = list_until("]", first, [&] { return expression(); });
    return make<List>(span_from(first.span), elements);
  }
  if (at("{")) {
    const std::span<Field> members = fields("=", "}", &Grammar::expression);
    return make<Record>(span_from(first.span), members);
  }
  if (!at_pattern_atom()) expected("an expression");
  return literal();
}

Node* Grammar::in_parentheses() {
  const Token& opening = next();
  if (peek(1).is(")") && operators_.find(peek().text)) {
    Node* function = operator_function(next());
    next();
    function->span = span_from(opening.span);
    return function;
  }
  const Surroundings outside = around_;
  around_ = {
      .start = outside.start, .top_column = outside.top_column, .item_column = outside.item_column};
  const std::span<Node*> elements =
      list_until(")", opening, [&] { return with_where(expression(), around_.top_column); });
  around_ = outside;
  return tuple_or_single(opening, elements);
}

Node* Grammar::lambda() {
  const Span start = next().span;
  std::vector<Node*> parameters;
  do parameters.push_back(pattern_atom());
  while (at_pattern_atom());
  if (!accept("->")) expected("`->`", at(".") ? "a function is written `\\x -> body`" : "");
  Node* body = expression();
  const Span span = span_from(start);
  return function(span, context_.arena.copy({Arm{span, keep(parameters), nullptr, body}}));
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

/// A `let` that follows an `in` at once adds to the same node, and so is no deeper.
Node* Grammar::let() {
  const Span start = peek().span;
  std::vector<Group*> groups;
  while (at("let")) {
    const Token& opening = next();
    const std::vector<Item> items = block(around_.top_column, true);
    close("in", opening);
    for (Definition* definition : definitions(items)) {
      groups.push_back(tree_.group(definition->binder->span, definition, true));
    }
  }
  Node* body = expression();
  return make<Let>(span_from(start), keep(groups), body);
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
  while (!is_outer(peek()) && accept("|"));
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
