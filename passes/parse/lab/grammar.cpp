#include <ranges>

#include "lab.hpp"
#include "lmf/parse/parser.hpp"

namespace lmf::lab {
namespace {

using namespace syntax;
using parse::Token;

parse::Lexicon lexicon() {
  parse::Lexicon words{
      .keywords = {"else", "false", "fix", "fst", "if", "in", "let", "snd", "then", "true"},
      .marks = {"(", ")", "{", "}", ",", ":", ".", "=", "->", "\\", "~", ";"},
      .line_comment = "//",
      .comment_open = "/*",
      .comment_close = "*/",
      .comments_nest = false,
  };
  for (const Operator& each : infix_operators) words.marks.push_back(each.spelling);
  return words;
}

const Operator* operator_at(const Token& token) {
  const auto* found = std::ranges::find(infix_operators, token.text, &Operator::spelling);
  return found == std::end(infix_operators) ? nullptr : found;
}

class Grammar : public parse::Parser {
 public:
  Grammar(Program& tree, const SourceFile& file) : Parser(tree, tokenize(tree, file, lexicon())) {}

  Node* term() {
    const Nesting nesting(*this);
    const auto fixity = [](const Token& token) {
      const Operator* found = operator_at(token);
      return found ? std::optional(Fixity{found->level, Grouping::Left}) : std::nullopt;
    };
    const auto combine = [&](const Token& token, Node* left, Node* right) {
      Node* result = infix(make<Builtin>(token.span, operator_at(token)->id), left, right);
      return token.is("!=") ? tree_.call(result->span, BuiltinId::Not, {result}) : result;
    };
    return operators([&] { return operand(); }, fixity, combine);
  }

 private:
  // Types.

  Node* type() {
    const Nesting nesting(*this);
    std::vector<Node*> parts;
    do parts.push_back(type_atom());
    while (accept("->"));
    Node* result = parts.back();
    for (Node* part : parts | std::views::reverse | std::views::drop(1)) {
      result = tree_.arrow(span_from(part->span), part, result);
    }
    return result;
  }

  Node* type_atom() {
    const Token& first = peek();
    if (accept("int")) return make<Builtin>(first.span, BuiltinId::IntType);
    if (accept("bool")) return make<Builtin>(first.span, BuiltinId::BoolType);
    if (accept("unit")) return tree_.unit(first.span);
    if (accept("void")) return make<VariantType>(first.span);
    if (at("{")) return pair(&Grammar::type);
    if (!at("("))
      expected("a type", "the types are `int`, `bool`, `unit`, `void`, `{a, b}` and `a -> b`");
    return enclosed(&Grammar::type);
  }

  Node* pair(Node* (Grammar::*part)()) {
    const Token& opening = next();
    Node* first = (this->*part)();
    expect(",");
    Node* second = (this->*part)();
    close("}", opening);
    return make<Tuple>(span_from(opening.span), keep<Node*>({first, second}));
  }

  Node* enclosed(Node* (Grammar::*part)()) {
    const Token& opening = next();
    Node* inner = (this->*part)();
    close(")", opening);
    return parenthesized(opening, inner);
  }

  // Terms.

  Parameter parameter() {
    Binder* named = binder("a name");
    if (!accept(":")) expected("`:`", "each name is bound with its type, as in `x : int`");
    return {named, type()};
  }

  Node* function() {
    const Span start = next().span;
    std::vector<Parameter> parameters;
    do parameters.push_back(parameter());
    while (accept(","));
    expect(".");
    Node* result = term();
    for (const Parameter& each : std::views::reverse(parameters)) {
      result = make<Lambda>(span_from(start), each, result);
    }
    return result;
  }

  Node* let() {
    const Span start = peek().span;
    std::vector<Group*> groups;
    while (at("let")) {
      const Token& keyword = next();
      const Parameter bound = parameter();
      expect("=");
      Definition* definition = tree_.define(bound.binder, term(), bound.type);
      groups.push_back(tree_.group(span_from(bound.binder->span), definition, false));
      close("in", keyword);
    }
    Node* body = term();
    return make<Let>(span_from(start), keep(groups), body);
  }

  Node* operand() {
    if (at("\\")) return function();
    if (at("let")) return let();
    const Token& first = peek();
    if (accept("fix")) return prefixed(first, BuiltinId::Fix, term());
    if (!accept("fst") && !accept("snd") && !accept("-") && !accept("~")) return application();

    const Nesting nesting(*this);
    // The least integer has no positive counterpart.
    if (first.is("-") && at("9223372036854775808")) {
      return make<Integer>(first.span.to(peek().span), integer(true));
    }
    Node* inner = operand();
    if (first.is("-")) return prefixed(first, BuiltinId::Negate, inner);
    if (first.is("~")) return prefixed(first, BuiltinId::Not, inner);
    return make<Project>(span_from(first.span), inner, Symbol(), first.is("fst") ? 0U : 1U);
  }

  Node* prefixed(const Token& word, BuiltinId id, Node* inner) {
    return make<Apply>(span_from(word.span), make<Builtin>(word.span, id), inner);
  }

  Node* application() {
    Node* result = atom();
    while (at_atom()) {
      Node* argument = atom();
      result = make<Apply>(span_from(result->span), result, argument);
    }
    return result;
  }

  bool at_atom() const {
    return at(Token::Kind::Name) || at(Token::Kind::Integer) || at("true") || at("false") ||
           at("if") || at("(") || at("{");
  }

  Node* atom() {
    if (!at_atom()) expected("an expression");
    const Span start = peek().span;
    if (at(Token::Kind::Name)) return variable("a name");
    if (at(Token::Kind::Integer)) return make<Integer>(start, integer());
    if (at("if")) return conditionals([&] { return term(); }, [&] { return term(); });
    if (at("{")) return pair(&Grammar::term);
    if (!at("(")) return make<Boolean>(start, next().is("true"));
    if (!peek(1).is(")")) return enclosed(&Grammar::term);
    next();
    return tree_.unit(start.to(next().span));
  }
};

}  // namespace

Node* parse_term(Compilation& compilation, const SourceFile& file) {
  Grammar grammar(*compilation.tree, file);
  return grammar.whole_input([&] { return grammar.term(); });
}

}  // namespace lmf::lab
