// The words of the syntax, and its terms.
#include "grammar.hpp"

#include <absl/container/inlined_vector.h>

#include <algorithm>
#include <cctype>
#include <ranges>

namespace lmf::montuno {

using namespace syntax;

namespace {

/// The length of `[name| code |` at the start of `rest`, or 0.
std::size_t foreign_code(std::string_view rest) {
  if (rest[0] != '[') return 0;
  std::size_t bar = 1;
  while (bar < rest.size() && std::isalnum(static_cast<unsigned char>(rest[bar]))) ++bar;
  if (bar == 1 || !rest.substr(bar).starts_with('|')) return 0;
  // The code may have bars and brackets of its own. It ends at the last bar before the `]`.
  std::size_t last_bar = bar;
  std::size_t depth = 0;
  for (std::size_t i = bar + 1; i < rest.size(); ++i) {
    const bool ends_statement =
        rest[i - 1] == '\n' && !std::isspace(static_cast<unsigned char>(rest[i]));
    if (ends_statement) break;
    if (rest[i] == '|' && depth == 0) last_bar = i;
    if (rest[i] == '[') ++depth;
    if (rest[i] == ']' && depth-- == 0) return last_bar == bar ? 0 : last_bar + 1;
  }
  return 0;
}

/// `case` and `of` are keywords only where `of` has arms after it, and names anywhere else.
void mark_cases(std::vector<Token>& tokens) {
  std::vector<Token*> open;
  for (std::size_t i = 0; i + 2 < tokens.size(); ++i) {
    if (tokens[i].is("case")) open.push_back(&tokens[i]);
    if (open.empty() || !tokens[i].is("of")) continue;
    const bool has_arms = tokens[i + 1].is("|") || (tokens[i + 1].is("{") && tokens[i + 2].is("}"));
    if (!has_arms) continue;
    open.back()->kind = tokens[i].kind = Token::Kind::Keyword;
    open.pop_back();
  }
}

std::vector<Token> tokens_of(syntax::Program& tree, const SourceFile& file) {
  std::vector<Token> tokens =
      parse::tokenize(tree, file,
                      {.keywords = {"let", "in", "_"},
                       .marks = {"(", ")", "{", "}", "]", "{-#", "#-}", "->", "→", "\\", "λ", "*",
                                 "×", ".", ",", ":", ";", "=", "|"},
                       .line_comment = "--",
                       .comment_open = "{-",
                       .comment_close = "-}",
                       .raw = foreign_code});
  mark_cases(tokens);
  return tokens;
}

}  // namespace

Grammar::Grammar(Program& tree, const SourceFile& file, bool has_statements)
    : Parser(tree, tokens_of(tree, file)), has_statements_(has_statements) {}

Node* Grammar::term() {
  const Nesting nesting(*this);
  Node* first = expression();
  if (!sees(",")) return first;
  std::vector<Node*> elements{first};
  while (take(",")) elements.push_back(expression());
  return paired(elements);
}

/// Lambdas, lets and arrows reach as far right as they can. A chain of them is long, not deep.
Node* Grammar::expression() {
  Node* result = nullptr;
  Node** rest = &result;
  absl::InlinedVector<Node*, 8> chain;
  const auto link = [&](Node* node, Node*& body) {
    *std::exchange(rest, &body) = chain.emplace_back(node);
  };
  while (true) {
    const Span first = peek().span;
    if (take("\\") || take("λ")) {
      for (Lambda* each : lambdas(first)) link(each, each->body);
    } else if (sees("let")) {
      Let* let = lets();
      link(let, let->body);
    } else if (std::vector<Parameter> parameters = product_or_parameters(*rest); !*rest) {
      for (const Parameter& parameter : parameters) {
        auto* function = make<FunctionType>(first, parameter);
        link(function, function->result);
      }
    } else {
      break;
    }
  }
  for (Node* node : chain) node->span = span_from(node->span);
  return result;
}

/// Reads up to and including an arrow, and returns the parameters; or else sets `product`.
std::vector<Parameter> Grammar::product_or_parameters(Node*& product) {
  const Span first = peek().span;
  std::vector<Parameter> factors;
  Node* last = nullptr;
  while (!last) {
    std::vector<Parameter> group = telescope();
    if (group.empty()) {
      Node* operand = sees("\\") || sees("λ") || sees("let") ? term() : match_or_application();
      take_times() ? factors.push_back({.type = operand}) : void(last = operand);
    } else if (factors.empty() && take_arrow()) {
      return group;
    } else if (all_explicit(group) && take_times()) {
      factors.insert(factors.end(), group.begin(), group.end());
    } else {
      last = annotated_name(group);
    }
  }
  for (const Parameter& factor : std::views::reverse(factors))
    last = make<PairType>(span_from(first), factor, last);
  if (take_arrow()) return {{.type = last}};
  product = last;
  return {};
}

bool Grammar::all_explicit(const std::vector<Parameter>& group) {
  return std::ranges::all_of(
      group, [](const Parameter& each) { return each.passing == Passing::Explicit; });
}

/// `(f x : A)` that binds nothing after all, but annotates `f x`.
Node* Grammar::annotated_name(const std::vector<Parameter>& group) {
  const Parameter& first = group.front();
  const auto is_foreign = [&](const Parameter& each) {
    return !each.binder || each.type != first.type;
  };
  if (!all_explicit(group) || std::ranges::any_of(group, is_foreign)) expected("`->` or `*`");
  Node* term = nullptr;
  const Span span = span_from(first.binder->span);
  for (const Parameter& each : group) {
    Node* name = make<Variable>(each.binder->span, each.binder->name);
    term = term ? make<Apply>(span, term, name) : name;
  }
  return arguments(projections(make<Annotated>(span, term, first.type)));
}

bool Grammar::at_typed_names() const {
  if (!sees("(")) return false;
  std::size_t ahead = 1;
  while (at_name(ahead)) ++ahead;
  return ahead > 1 && peek(ahead).is(":");
}

std::vector<Parameter> Grammar::telescope() {
  std::vector<Parameter> parameters;
  while (sees("{") || at_typed_names()) bracketed_names(parameters);
  return parameters;
}

/// `(x y : A)`, `{x y}` or `{x y : A}`.
void Grammar::bracketed_names(std::vector<Parameter>& parameters) {
  const Token& opening = next();
  const std::size_t first = parameters.size();
  const Passing passing = opening.is("{") ? Passing::Implicit : Passing::Explicit;
  do parameters.push_back({parameter_name(), nullptr, passing});
  while (at_name());
  Node* type = accept(":") ? term() : nullptr;
  for (Parameter& each : std::span(parameters).subspan(first)) each.type = type;
  close(opening.is("{") ? "}" : ")", opening);
}

std::vector<Lambda*> Grammar::lambdas(Span first) {
  std::vector<Lambda*> result;
  do {
    std::vector<Parameter> parameters;
    Symbol wanted;
    if (at_next_declaration()) expected(result.empty() ? "a parameter" : "`.`");
    if (at("{") && peek(2).is("=")) {
      const Token& opening = next();
      wanted = label();
      parameters.push_back({parameter_name(), nullptr, Passing::Implicit});
      close("}", opening);
    } else if (at("{") || at("(")) {
      bracketed_names(parameters);
    } else {
      if (!result.empty() && !at_name()) expected("`.` or a parameter");
      parameters.push_back({parameter_name()});
    }
    for (const Parameter& each : parameters)
      result.push_back(make<Lambda>(first, each, nullptr, wanted));
  } while (!take("."));
  return result;
}

Let* Grammar::lets() {
  const Span first = peek().span;
  std::vector<Group*> groups;
  while (sees("let")) {
    const Token& opening = next();
    Binder* name =
        accept("_") ? tree_.bind(context_.intern("_"), previous().span) : binder("a name");
    Node* type = take(":") ? term() : nullptr;
    need("=");
    Node* value = term();
    groups.push_back(tree_.group(span_from(opening.span), tree_.define(name, value, type), false));
    close("in", opening);
  }
  return make<Let>(first, keep(groups));
}

bool Grammar::at_atom() const {
  return !at_next_declaration() &&
         (at_name() || at(Token::Kind::Integer) || at(Token::Kind::Raw) || at("("));
}

/// The `A` of `{A = ...}`, if there is one.
Symbol Grammar::label() {
  if (!peek(1).is("=")) return {};
  const Symbol result = name("the name of an implicit parameter");
  next();
  return result;
}

Node* Grammar::paired(const std::vector<Node*>& elements) {
  Node* result = elements.back();
  for (Node* first : std::views::reverse(elements) | std::views::drop(1))
    result = make<Tuple>(first->span.to(result->span), context_.arena.copy({first, result}));
  return result;
}

Node* Grammar::arguments(Node* function) {
  const Span first = function->span;
  while (true) {
    Apply* call = nullptr;
    if (sees("{")) {
      const Token& opening = next();
      const Symbol parameter = label();
      call = make<Apply>(first, function, term(), Passing::Implicit, false, parameter);
      close("}", opening);
    } else if (at_atom()) {
      call = make<Apply>(first, function, projections(atom()));
    } else if (sees("\\") || sees("λ")) {
      const Nesting nesting(*this);
      call = make<Apply>(first, function, expression());
    } else {
      return function;
    }
    call->span = span_from(first);
    function = call;
  }
}

Node* Grammar::projections(Node* subject) {
  while (take(".")) {
    auto* project = make<Project>(subject->span, subject);
    if (at("1") || at("2")) {
      project->index = next().is("1") ? 0 : 1;
    } else {
      project->label = name("`1`, `2` or the name of a component");
    }
    project->span = span_from(subject->span);
    subject = project;
  }
  return subject;
}

Node* Grammar::atom() {
  if (!at_atom()) expected("a term");
  const Token& first = peek();
  if (at(Token::Kind::Name)) return variable("a term");
  if (at(Token::Kind::Integer)) return make<Integer>(first.span, integer());
  if (at(Token::Kind::Raw)) return foreign();
  if (next().is("_")) return make<Hole>(first.span);
  if (accept(")")) return universe(span_from(first.span));
  Node* inner = term();
  if (take(":")) inner = make<Annotated>(first.span, inner, term());
  close(")", first);
  return parenthesized(first, inner);
}

Node* Grammar::foreign() {
  const Token& token = next();
  const std::size_t bar = token.text.find('|');
  Node* type = term();
  expect("]");
  return make<Foreign>(span_from(token.span), context_.intern(token.text.substr(1, bar - 1)),
                       token.text.substr(bar + 1, token.text.size() - bar - 2), type);
}

void parse_program(Compilation& compilation, const SourceFile& file) {
  Grammar(*compilation.tree, file, true).program();
}

Node* parse_term(Compilation& compilation, const SourceFile& file) {
  Grammar grammar(*compilation.tree, file, false);
  return grammar.whole_input([&] { return grammar.term(); });
}

}  // namespace lmf::montuno
