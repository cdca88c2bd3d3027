#include <array>

#include "simpl.hpp"

namespace lmf::simpl {
namespace {

using parse::Token;
using syntax::BuiltinId;
using syntax::Grouping;
using syntax::Node;

constexpr Operator all_operators[] = {
    {";", BuiltinId::Sequence, Sequence},
    {":=", BuiltinId::WriteRef, Assignment, Grouping::None},
    {"orelse", BuiltinId::Or, Disjunction, Grouping::Right},
    {"andalso", BuiltinId::And, Conjunction, Grouping::Right},
    {"=", BuiltinId::Same, Comparison, Grouping::None},
    {"<", BuiltinId::Less, Comparison, Grouping::None},
    {"<=", BuiltinId::LessEqual, Comparison, Grouping::None},
    {">", BuiltinId::Greater, Comparison, Grouping::None},
    {">=", BuiltinId::GreaterEqual, Comparison, Grouping::None},
    {"::", BuiltinId::Cons, Cons, Grouping::Right},
    {";;", BuiltinId::StreamCons, Cons, Grouping::Right},
    {"+", BuiltinId::Add, Sum},
    {"-", BuiltinId::Subtract, Sum},
    {"*", BuiltinId::Multiply, Product},
    {"/", BuiltinId::Divide, Product},
    {"%", BuiltinId::Remainder, Product},
    {"~", BuiltinId::Negate, Prefix},
    {"not", BuiltinId::Not, Prefix},
    {"!", BuiltinId::ReadRef, Prefix},
    {"ref", BuiltinId::NewRef, Prefix},
};

/// The predefined functions that are no built-ins. Each use is written out where it stands, so
/// that a failure points there.
constexpr std::array<std::string_view, 8> library = {"fst",    "snd",    "hd",   "tl",
                                                     "iszero", "isZero", "pred", "succ"};

parse::Lexicon lexicon() {
  return {
      .keywords = {"let", "in", "end", "if", "then", "else", "while", "do", "fn", "rec", "ref",
                   "not", "andalso", "orelse", "true", "false", "nil"},
      .marks = {";", ":=", "=", "<>", "<", "<=", ">", ">=", "::", ";;", "+",   "-",  "*",
                "/", "%",  "~", "!",  "(", ")",  ",", "=>", "@",  ".",  "{-#", "#-}"},
      .comment_open = "(*",
      .comment_close = "*)",
  };
}

const Operator* find_operator(const Token& token, bool prefix) {
  const std::string_view spelling = token.is("<>") ? "=" : token.text;
  for (const Operator& each : all_operators) {
    if (each.spelling == spelling && (each.level == Prefix) == prefix) return &each;
  }
  return nullptr;
}

class Grammar : public parse::Parser {
 public:
  using Parser::Parser;

  Node* expression() {
    const auto fixity = [](const Token& token) -> std::optional<syntax::Fixity> {
      const Operator* found = find_operator(token, false);
      if (!found) return std::nullopt;
      return syntax::Fixity{found->level, found->grouping};
    };
    const auto combine = [&](const Token& token, Node* left, Node* right) {
      Node* result = infix(tree_.call(token.span, find_operator(token, false)->id), left, right);
      return token.is("<>") ? tree_.call(result->span, BuiltinId::Not, {result}) : result;
    };
    return operators([&] { return application(); }, fixity, combine);
  }

 private:
  bool at_operand() const {
    constexpr std::string_view openers[] = {"(",  "let",   "true", "false", "nil",
                                            "fn", "while", "rec",  "if",    "@"};
    return at(Token::Kind::Name) || at(Token::Kind::Integer) || find_operator(peek(), true) ||
           std::ranges::count(openers, peek().text) > 0;
  }

  Node* application() {
    const Token& first = peek();
    Node* function = is_library(first) ? library_use(true) : operand();
    while (at_operand()) {
      const bool eager = accept("@");
      Node* argument = operand();
      function = make<syntax::Apply>(span_from(first.span), function, argument,
                                     syntax::Passing::Explicit, eager);
    }
    return function;
  }

  Node* operand() {
    const Nesting nesting(*this);
    const Token& first = peek();
    if (const Operator* prefix = find_operator(first, true)) {
      next();
      // The least integer has no positive counterpart to negate.
      if (first.is("~") && at("9223372036854775808")) return number(first, true);
      Node* inner = operand();
      return tree_.call(span_from(first.span), prefix->id, {inner});
    }
    if (at(Token::Kind::Integer)) return number(first, false);
    if (is_library(first)) return library_use(false);
    if (first.is_lower_name()) return variable("a name");
    if (accept("true") || accept("false"))
      return make<syntax::Boolean>(first.span, first.is("true"));
    if (accept("nil")) return make<syntax::List>(first.span);
    if (accept("(")) return parentheses(first);
    if (accept("let")) return let(first);
    if (accept("fn")) return function(first);
    if (accept("rec")) {
      Node* step = function(first);
      return tree_.call(step->span, BuiltinId::Fix, {step});
    }
    if (accept("if")) return conditional(first);
    if (accept("while")) return loop(first);
    expected("an expression", hint_for(first));
  }

  static std::string hint_for(const Token& token) {
    if (token.is_upper_name()) return "a name starts with a small letter or `_`";
    if (token.is("-")) return "a negative number is written with `~`, as in `~1`";
    return token.is("{-#") ? "pragmas come before the program" : "";
  }

  Node* number(const Token& first, bool negative) {
    const std::int64_t value = integer(negative);
    return make<syntax::Integer>(span_from(first.span), value);
  }

  Node* parentheses(const Token& opening) {
    if (accept(")")) return tree_.unit(span_from(opening.span));
    Node* first = expression();
    if (!accept(",")) {
      close(")", opening);
      return parenthesized(opening, first);
    }
    Node* second = expression();
    close(")", opening);
    return make<syntax::Tuple>(span_from(opening.span), keep<Node*>({first, second}));
  }

  syntax::Binder* new_name() {
    if (peek().is_upper_name()) expected("a name", hint_for(peek()));
    return binder("a name");
  }

  Node* expression_under(const syntax::Binder* bound) {
    int& count = shadows_[library_index(bound->name.text())];
    ++count;
    Node* body = expression();
    --count;
    return body;
  }

  Node* let(const Token& opening) {
    const bool eager = accept("@");
    syntax::Binder* bound = new_name();
    expect("=");
    syntax::Definition* definition = tree_.define(bound, expression());
    definition->eager = eager;
    syntax::Group* group = tree_.group(span_from(bound->span), definition, false);
    close("in", opening);
    Node* body = expression_under(bound);
    close("end", opening);
    return make<syntax::Let>(span_from(opening.span), keep<syntax::Group*>({group}), body);
  }

  Node* function(const Token& opening) {
    syntax::Binder* parameter = new_name();
    expect("=>");
    Node* body = expression_under(parameter);
    return make<syntax::Lambda>(span_from(opening.span), syntax::Parameter{parameter}, body);
  }

  Node* conditional(const Token& opening) {
    Node* condition = expression();
    close("then", opening);
    Node* consequent = expression();
    close("else", opening);
    Node* alternative = expression();
    return make<syntax::If>(span_from(opening.span), condition, consequent, alternative);
  }

  Node* loop(const Token& opening) {
    Node* condition = expression();
    close("do", opening);
    Node* body = expression();
    return tree_.call(span_from(opening.span), BuiltinId::While, {condition, body});
  }

  // The library.

  /// The size of the library for any other name.
  static std::size_t library_index(std::string_view name) {
    return std::ranges::find(library, name) - library.begin();
  }

  bool is_library(const Token& token) const {
    const std::size_t index = library_index(token.text);
    return index < library.size() && shadows_[index] == 0;
  }

  Node* library_use(bool may_take_argument) {
    const Token& function = next();
    if (may_take_argument && at_operand()) {
      accept("@");
      Node* argument = operand();
      return library_call(function, argument, span_from(function.span));
    }
    const Symbol x = context_.intern("x");
    const Span span = function.span;
    return make<syntax::Lambda>(span, syntax::Parameter{tree_.bind(x, span)},
                                library_call(function, make<syntax::Variable>(span, x), span));
  }

  Node* library_call(const Token& function, Node* argument, Span span) {
    const auto with = [&](BuiltinId id, std::int64_t number) {
      return tree_.call(span, id, {argument, make<syntax::Integer>(span, number)});
    };
    if (function.is("succ")) return with(BuiltinId::Add, 1);
    if (function.is("pred")) return with(BuiltinId::Subtract, 1);
    if (function.is("iszero") || function.is("isZero")) return with(BuiltinId::Equal, 0);
    return selection(function, argument, span);
  }

  /// A case whose first arm names its result after the function.
  Node* selection(const Token& function, Node* argument, Span span) {
    const Symbol part = context_.intern(function.text);
    std::array<Node*, 2> parts = {make<syntax::Bind>(span, tree_.bind(part, span)),
                                  make<syntax::Hole>(span)};
    if (function.is("snd") || function.is("tl")) std::swap(parts[0], parts[1]);
    const bool of_list = function.is("hd") || function.is("tl");
    Node* pattern = of_list ? tree_.call(span, BuiltinId::Cons, {parts[0], parts[1]})
                            : make<syntax::Tuple>(span, context_.arena.copy(parts));
    std::vector<syntax::Arm> arms{
        {span, keep<Node*>({pattern}), nullptr, make<syntax::Variable>(span, part)}};
    if (of_list) {
      const std::string_view message =
          function.is("hd") ? "`hd` of an empty list" : "`tl` of an empty list";
      arms.push_back({span, keep<Node*>({make<syntax::Hole>(span)}), nullptr,
                      tree_.call(span, BuiltinId::Fail, {make<syntax::String>(span, message)})});
    }
    return make<syntax::Case>(span, keep<Node*>({argument}), keep(arms));
  }

  /// How many bindings around the cursor hide each function of the library.
  std::array<int, library.size() + 1> shadows_{};
};

}  // namespace

std::span<const Operator> operators() { return all_operators; }

Node* read(syntax::Program& tree, const SourceFile& file, bool whole_file) {
  Grammar grammar(tree, tokenize(tree, file, lexicon()));
  return grammar.whole_input([&] {
    if (whole_file) read_pragmas(grammar, tree);
    return grammar.expression();
  });
}

}  // namespace lmf::simpl
