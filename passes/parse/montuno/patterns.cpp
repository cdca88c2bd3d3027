// `case` and its patterns.
#include "grammar.hpp"

namespace lmf::montuno {

using namespace syntax;

Node* Grammar::match_or_application() {
  if (!sees("case") || !at(Token::Kind::Keyword)) return arguments(projections(atom()));
  const Nesting nesting(*this);
  const Token& opening = next();
  std::vector<Node*> subjects;
  do subjects.push_back(expression());
  while (take(","));
  close("of", opening);
  std::vector<Arm> arms;
  // A bar that is set back from the first one belongs to an enclosing `case`.
  const std::uint32_t column = peek().starts_line ? peek().column : 0;
  const auto at_arm = [&] { return sees("|") && (!peek().starts_line || peek().column >= column); };
  if (take("{")) {
    need("}");
  } else {
    do arms.push_back(arm(subjects.size()));
    while (at_arm());
  }
  return make<Case>(span_from(opening.span), keep(subjects), keep(arms));
}

Arm Grammar::arm(std::size_t subject_count) {
  need("|");
  const Span first = peek().span;
  std::vector<Node*> patterns;
  do patterns.push_back(pattern());
  while (take(","));
  if (patterns.size() != subject_count) {
    fail(span_from(first), "this arm has " + count_of(patterns.size(), "pattern") + ", for " +
                               count_of(subject_count, "subject"));
  }
  if (!take_arrow()) expected("`->`");
  Node* body = term();
  return {span_from(first), keep(patterns), nullptr, body};
}

Node* Grammar::pattern() {
  const Nesting nesting(*this);
  Node* result = simple_pattern();
  if (!result->is<Bind>() || !(at_atom() || sees("{"))) return result;
  const Span first = result->span;
  result = make<Variable>(first, result->cast<Bind>().binder->name);
  while (at_atom() || sees("{")) {
    auto* field = make<Apply>(first, result);
    if (const Token& opening = peek(); take("{")) {
      field->passing = Passing::Implicit;
      field->label = label();
      field->argument = pattern();
      close("}", opening);
    } else {
      field->argument = simple_pattern();
    }
    field->span = span_from(first);
    result = field;
  }
  return result;
}

/// A name alone is read as a variable. `desugar` knows whether it is a constructor.
Node* Grammar::simple_pattern() {
  if (!at_atom() || at(Token::Kind::Raw)) expected("a pattern");
  const Token& first = peek();
  if (at(Token::Kind::Name)) return make<Bind>(first.span, binder("a pattern"));
  if (at(Token::Kind::Integer)) return make<Integer>(first.span, integer());
  if (next().is("_")) return make<Hole>(first.span);
  std::vector<Node*> elements{pattern()};
  while (take(",")) elements.push_back(pattern());
  close(")", first);
  return parenthesized(first, paired(elements));
}

}  // namespace lmf::montuno
