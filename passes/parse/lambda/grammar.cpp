#include <ranges>

#include "lambda.hpp"
#include "lmf/parse/parser.hpp"

namespace lmf::lambda {
namespace {

using namespace syntax;
using parse::Token;

parse::Lexicon lexicon() {
  return {
      .keywords = {"L", "as", "case", "concat", "else", "false", "fix", "if", "in", "iszero",
                   "lambda", "let", "letrec", "of", "pred", "succ", "then", "true"},
      .marks = {"(", ")", "[", "]", "{", "}", "<", ">", ",", ";", ":", ".", "=", "=>", "->", "|",
                "λ"},
      .comment_open = "(*",
      .comment_close = "*)",
  };
}

class Grammar : public parse::Parser {
 public:
  Grammar(Program& tree, const SourceFile& file) : Parser(tree, tokenize(tree, file, lexicon())) {}

  void statements() {
    while (!at_end()) {
      if (accept(";")) continue;
      const std::size_t start = position();
      if (!attempt([&] { statement(); })) recover(start);
    }
  }

  Node* term() {
    const Nesting nesting(*this);
    if (at("lambda") || at("L") || at("λ")) return function();
    if (at("let") || at("letrec")) return let();
    if (at("if")) return conditional();
    if (at("case")) return match();
    Node* result = application();
    while (at("as")) result = ascribed(result);
    return result;
  }

 private:
  // Statements. Each is shown when it is run.

  void statement() {
    const Span start = peek().span;
    const bool is_alias = peek().is_upper_name();
    Binder* named = at(Token::Kind::Name) && peek(1).is("=") ? binder("a name") : nullptr;
    if (named) next();
    Node* body = named && is_alias ? type() : term();
    const Span span = span_from(start);
    expect(";");

    auto* command = make<Command>(span, body, named ? named->name : Symbol());
    if (named && is_alias) {
      auto* synonym = make<Synonym>(span, named, std::span<Binder*>(), body);
      tree_.declarations.push_back(named->declaration = synonym);
      command->term = tree_.unit(span);
      command->echo = synonym;
    } else if (named) {
      tree_.declarations.push_back(tree_.group(span, tree_.define(named, body), false));
      command->term = tree_.use(named, named->span);
    }
    tree_.declarations.push_back(command);
  }

  /// Skips to the end of the statement. What it was to define becomes an error.
  void recover(std::size_t start) {
    while (!at_end() && !at(";")) next();
    const Token& first = token_at(start);
    if (first.kind != Token::Kind::Name || !token_at(start + 1).is("=")) return;
    Binder* named = tree_.bind(context_.intern(first.text), first.span);
    Node* error = make<Error>(first.span);
    if (first.is_upper_name())
      named->declaration = make<Synonym>(first.span, named, std::span<Binder*>(), error);
    tree_.declarations.push_back(named->declaration
                                     ? named->declaration
                                     : tree_.group(first.span, tree_.define(named, error), false));
  }

  // Types.

  Node* type() {
    const Nesting nesting(*this);
    std::vector<Node*> parts{type_atom()};
    while (accept("->")) parts.push_back(type_atom());
    Node* result = nullptr;
    for (Node* part : std::views::reverse(parts)) {
      result = result ? tree_.arrow(span_from(part->span), part, result) : part;
    }
    return result;
  }

  Node* type_atom() {
    const Token& first = peek();
    if (at("List") && peek(1).is("[")) return list_type(next());
    if (first.is_upper_name()) return variable("a type");
    if (at("{")) return braces<RecordType>(&Grammar::type);
    if (accept("<")) {
      const std::span<Field> fields = list_until(">", first, [&] { return field(&Grammar::type); });
      return make<VariantType>(span_from(first.span), fields);
    }
    if (!accept("(")) expected("a type");
    Node* inner = type();
    close(")", first);
    return parenthesized(first, inner);
  }

  /// The `[T]` after `word`, as the type `List[T]`.
  Node* list_type(const Token& word) {
    const Token& opening = expect("[");
    Node* element = type();
    close("]", opening);
    return tree_.call(span_from(word.span), BuiltinId::ListType, {element});
  }

  bool at_label() const { return at(Token::Kind::Name) || at(Token::Kind::Keyword); }

  Symbol label() {
    if (!at_label()) expected("a label");
    return context_.intern(next().text);
  }

  Field field(Node* (Grammar::*value)()) {
    const Span span = peek().span;
    const Symbol name = label();
    if (value != &Grammar::term || !accept("=")) expect(":");
    return {name, span, (this->*value)()};
  }

  /// A tuple, or a record or its type if the braces are empty or hold labels.
  template <class Labelled>
  Node* braces(Node* (Grammar::*value)()) {
    const Token& opening = next();
    if (at("}") || (at_label() && (peek(1).is(":") || peek(1).is("=")))) {
      const std::span<Field> fields = list_until("}", opening, [&] { return field(value); });
      return make<Labelled>(span_from(opening.span), fields);
    }
    const std::span<Node*> elements = list_until("}", opening, [&] { return (this->*value)(); });
    return make<Tuple>(span_from(opening.span), elements);
  }

  // Terms.

  Node* function() {
    const Span start = next().span;
    Binder* parameter = binder("a parameter");
    expect(":");
    Node* annotation = type();
    expect(".");
    Node* body = term();
    return make<Lambda>(span_from(start), Parameter{parameter, annotation}, body);
  }

  Node* let() {
    const Span start = peek().span;
    std::vector<Group*> groups;
    while (at("let") || at("letrec")) {
      const Token& keyword = next();
      Binder* named = binder("a name");
      Node* signature = keyword.is("letrec") ? (expect(":"), type()) : nullptr;
      expect("=");
      Definition* definition = tree_.define(named, term(), signature);
      groups.push_back(tree_.group(span_from(named->span), definition, signature != nullptr));
      close("in", keyword);
    }
    Node* body = term();
    return make<Let>(span_from(start), keep(groups), body);
  }

  Node* conditional() {
    return conditionals([&] { return term(); }, [&] { return term(); });
  }

  Node* match() {
    const Token& opening = next();
    Node* subject = term();
    close("of", opening);
    accept("|");
    std::vector<Arm> arms;
    do {
      const Span start = peek().span;
      Node* pattern = variant([&] {
        Binder* named = binder("a name");
        return make<Bind>(named->span, named);
      });
      const Span span = span_from(start);
      expect("=>");
      arms.push_back({span, keep<Node*>({pattern}), nullptr, term()});
    } while (accept("|"));
    return make<Case>(span_from(opening.span), keep<Node*>({subject}), keep(arms));
  }

  template <class Payload>
  Node* variant(const Payload& payload) {
    const Token& opening = expect("<");
    const Symbol name = label();
    expect("=");
    Node* carried = payload();
    close(">", opening);
    return make<Variant>(span_from(opening.span), name, carried);
  }

  Node* ascribed(Node* inner) {
    expect("as");
    Node* annotation = type();
    return make<Annotated>(span_from(inner->span), inner, annotation);
  }

  Node* application() {
    Node* result = operation();
    while (at_atom()) {
      Node* given = argument();
      result = make<Apply>(span_from(result->span), result, given);
    }
    return result;
  }

  /// A built-in with its operands, or else an argument.
  Node* operation() {
    const Token& word = peek();
    const bool on_lists =
        peek(1).is("[") && (at("cons") || at("head") || at("tail") || at("isnil"));
    if (on_lists) return list_operation(next());
    if (!accept("succ") && !accept("iszero") && !accept("pred") && !accept("fix") &&
        !accept("concat")) {
      return argument();
    }
    Node* first = argument();
    Node* second = word.is("concat") ? argument() : nullptr;
    const Span span = span_from(word.span);
    const auto builtin = [&](BuiltinId id) { return make<Builtin>(word.span, id); };
    const auto binary = [&](BuiltinId id, Node* right) {
      return make<Apply>(span, make<Apply>(span, builtin(id), first), right);
    };
    if (second) return binary(BuiltinId::Concat, second);
    if (word.is("succ")) return binary(BuiltinId::Add, make<Integer>(span, 1));
    if (word.is("iszero")) return binary(BuiltinId::Equal, make<Integer>(span, 0));
    if (word.is("fix")) return make<Apply>(span, builtin(BuiltinId::Fix), first);
    Binder* number = tree_.bind(context_.intern("n"), span);
    return either(
        span, make<Annotated>(first->span, first, builtin(BuiltinId::IntType)),
        {make<Integer>(span, 0), make<Integer>(span, 0)},
        {make<Bind>(span, number),
         tree_.call(span, BuiltinId::Subtract, {tree_.use(number, span), make<Integer>(span, 1)})});
  }

  Node* list_operation(const Token& word) {
    Node* annotation = list_type(word);
    Node* first = argument();
    Node* rest = word.is("cons") ? argument() : nullptr;
    const Span span = span_from(word.span);
    if (rest)
      return make<Annotated>(span, tree_.call(span, BuiltinId::Cons, {first, rest}), annotation);

    Node* subject = make<Annotated>(first->span, first, annotation);
    if (word.is("isnil")) {
      return either(span, subject, {make<List>(span), make<Boolean>(span, true)},
                    {make<Hole>(span), make<Boolean>(span, false)});
    }
    Binder* part = tree_.bind(context_.intern("x"), span);
    Node* parts[] = {make<Bind>(span, part), make<Hole>(span)};
    if (word.is("tail")) std::swap(parts[0], parts[1]);
    Node* complaint =
        make<String>(span, word.is("head") ? "head of an empty list" : "tail of an empty list");
    return either(span, subject,
                  {tree_.call(span, BuiltinId::Cons, {parts[0], parts[1]}), tree_.use(part, span)},
                  {make<Hole>(span), tree_.call(span, BuiltinId::Fail, {complaint})});
  }

  /// A case with two arms, each a pattern and a body.
  Node* either(Span span, Node* subject, std::pair<Node*, Node*> first,
               std::pair<Node*, Node*> second) {
    const auto arm = [&](std::pair<Node*, Node*> parts) {
      return Arm{span, keep<Node*>({parts.first}), nullptr, parts.second};
    };
    return make<Case>(span, keep<Node*>({subject}), keep<Arm>({arm(first), arm(second)}));
  }

  bool at_atom() const {
    return at(Token::Kind::Name) || at(Token::Kind::Integer) || at(Token::Kind::String) ||
           at("true") || at("false") || at("(") || at("{") || at("<");
  }

  /// An atom and its projections.
  Node* argument() {
    Node* result = atom();
    while (accept(".")) {
      const Symbol name = at(Token::Kind::Integer) ? Symbol() : label();
      const std::int64_t index = name ? 0 : integer();
      if (index > UINT32_MAX) fail(previous().span, "no tuple has this many parts");
      result =
          make<Project>(span_from(result->span), result, name, static_cast<std::uint32_t>(index));
    }
    return result;
  }

  Node* atom() {
    const Token& first = peek();
    if (!at_atom()) expected("a term");
    if (at("nil") && peek(1).is("[")) {
      Node* annotation = list_type(next());
      return make<Annotated>(annotation->span, make<List>(annotation->span), annotation);
    }
    if (at(Token::Kind::Name)) return variable("a name");
    if (at(Token::Kind::Integer)) return make<Integer>(first.span, integer());
    if (at(Token::Kind::String)) return make<String>(first.span, string());
    if (at("{")) return braces<Record>(&Grammar::term);
    if (at("<")) {
      Node* tagged = variant([&] { return term(); });
      return at("as") ? ascribed(tagged) : tagged;
    }
    if (!accept("(")) return make<Boolean>(first.span, next().is("true"));
    Node* inner = term();
    close(")", first);
    return parenthesized(first, inner);
  }
};

}  // namespace

void parse_program(Compilation& compilation, const SourceFile& file) {
  compilation.tree->attached<Pragmas>().settings.push_back({{}, "strategy", "strict"});
  Grammar(*compilation.tree, file).statements();
}

Node* parse_term(Compilation& compilation, const SourceFile& file) {
  Grammar grammar(*compilation.tree, file);
  return grammar.whole_input([&] { return grammar.term(); });
}

}  // namespace lmf::lambda
