// Declarations, and blocks of clauses and signatures.
#include "grammar.hpp"
#include "layout.hpp"
#include "lmf/syntax/fragments.hpp"
#include "mistakes.hpp"

namespace lmf::nri {

using namespace syntax;
using TokenKind = parse::Token::Kind;

namespace {

Symbol eliminator_name(Context& context, std::string_view type) {
  std::string name(type);
  name[0] = static_cast<char>(name[0] - 'A' + 'a');
  return context.intern(name);
}

}  // namespace

Grammar::Grammar(Program& tree, std::vector<Token> tokens, const Module& module,
                 const Operators& operators, const Constructs& constructs)
    : Reader(tree, std::move(tokens)),
      module_(module),
      operators_(operators),
      constructs_(constructs) {
  tree.has_surface_forms = true;
  for (const Module* each : with_earlier_inputs(tree, module)) {
    for (const Module::Import& import : each->imports) {
      const std::string_view qualifier = (import.alias ? import.alias : import.name).text();
      qualifiers_.insert(qualifier);
      longest_qualifier_ = std::max(longest_qualifier_, qualifier.size());
    }
  }
  if (std::ranges::all_of(constructs, &std::vector<std::string>::empty, &Construct::marks)) return;
  ScopedMarks::Tokens whole;
  for (std::size_t index = 0; whole.empty() || whole.back().kind != TokenKind::End; ++index)
    whole.push_back(token_at(index));
  marks_.emplace(context_.sources, operators.lexicon_outside(constructs), constructs, whole);
  marks_->is_idle() ? marks_.reset() : exchange_tokens(marks_->tokens_within({}));
}

void Grammar::declarations() {
  std::uint32_t column = 1;
  while (!at_end()) {
    if (accept(";")) continue;
    const std::size_t start = position();
    if (peek().starts_line) column = peek().column;
    around_ = {.start = start, .top_column = column, .item_column = column};
    if (!attempt([&] { tree_.declarations.push_back(declaration()); })) recover(start);
  }
  correct_transcript();
}

Node* Grammar::whole_expression() {
  Node* term = whole_input([&] { return expression(); });
  correct_transcript();
  return term;
}

bool Grammar::at_next_declaration() const {
  return peek().starts_line && peek().column <= around_.top_column && position() > around_.start &&
         (opens_declaration(*this, position()) || construct_opening(Sort::Declaration));
}

void Grammar::explain(Diagnostic& error, std::string_view what) const {
  explain_mistake(*this, around_.start, what, error,
                  [&](std::string_view spelling) { return operators_.find(spelling) != nullptr; });
}

Node* Grammar::declaration() {
  Node* node = nullptr;
  if (const Construct* construct = construct_opening(Sort::Declaration)) {
    node = extension(*construct, peek());
  } else if (at("data")) {
    node = data();
  } else if (at("assume") || at("extern")) {
    node = external();
  } else if (at("type") && peek(1).is_upper_name()) {
    node = synonym();
  } else if (peek().is_lower_name()) {
    node = item();
  } else {
    expected("a declaration",
             peek().is_upper_name() ? "a definition's name starts in lower case" : "");
  }
  const bool is_keyword = at("data") || at("assume") || at("extern");
  const bool is_set_apart =
      peek().starts_line && (peek().column <= around_.top_column || is_keyword);
  if (!at(";") && !is_set_apart) {
    expected("the end of the declaration",
             peek().starts_line && at_next_item() ? "start a declaration in column 1" : "");
  }
  return node;
}

/// Skips the declaration at `start`, and keeps enough of its names that nothing else is blamed.
void Grammar::recover(std::size_t start) {
  const std::size_t end = next_declaration(*this, start, position(), [&](const Token& token) {
    return opens_construct_declaration(token);
  });
  const Token& first = token_at(start);
  const Token& second = token_at(start + 1);
  const bool is_item = first.is_lower_name() && !(first.is("type") && second.is_upper_name()) &&
                       !opens_construct_declaration(first);
  if (is_item) {
    const Span span = first.span.to(token_at(end - 1).span);
    const Symbol defined = context_.intern(first.text);
    Node* unknown = make<Error>(first.span);
    tree_.declarations.push_back(
        second.is(":") ? static_cast<Node*>(make<Signature>(span, defined, first.span, unknown))
                       : make<Clause>(span, defined, first.span, Arm{.body = unknown}, true));
  }
  std::vector<Symbol>& lost_names = tree_.attached<ScopeNotes>().lost_names;
  if (first.is("data") && second.is_upper_name())
    lost_names.push_back(eliminator_name(context_, second.text));
  for (std::size_t index = start; index < end; ++index) {
    const Token& token = token_at(index);
    const bool may_be_declared = token.column <= first.column || (index == start + 1 && !is_item) ||
                                 (first.is("data") && token.is_upper_name()) ||
                                 opens_construct_declaration(first);
    if (may_be_declared) lost_names.push_back(context_.intern(token.text));
  }
  note_fragment(start, end, nullptr, is_item && !second.is(":"));
  seek(end);
}

/// Keeps the names among the tokens from `start` up to `end`, which did not parse.
void Grammar::note_fragment(std::size_t start, std::size_t end, const Node* stand_in,
                            bool is_clause) {
  if (start >= end) return;
  Fragment fragment{token_at(start).span.to(token_at(end - 1).span), stand_in};
  const std::size_t cursor = position();
  bool in_parameters = is_clause;
  bool in_type = token_at(start).is("data") || token_at(start).is("type");
  for (seek(is_clause ? start + 1 : start); position() < end && !at_end();) {
    in_parameters = in_parameters && !at("=") && !at("|") && !at("if");
    in_type = at(":") || (in_type && !at(")") && !at("="));
    const bool is_label = ((previous().is(".") || previous().is("#")) && peek().attached) ||
                          ((previous().is("{") || previous().is(",") || previous().is("with")) &&
                           (peek(1).is("=") || peek(1).is(":")));
    if (!at(TokenKind::Name) || at("_") || is_label) {
      next();
    } else if (in_parameters && !in_type && !at_qualified_upper_name()) {
      fragment.parameters.push_back(binder("a name"));
    } else {
      fragment.names.push_back(
          {&qualified_variable()->cast<Variable>(), in_type ? Sort::Type : Sort::Term});
    }
  }
  seek(cursor);
  tree_.attached<Fragments>().add(std::move(fragment));
}

Binder* Grammar::upper_binder(std::string_view what) {
  if (!peek().is_upper_name()) {
    expected(what, at(TokenKind::Name) ? "its name starts with a capital letter" : "");
  }
  return binder(what);
}

std::span<Binder*> Grammar::type_parameters() {
  std::vector<Binder*> parameters;
  while (at(TokenKind::Name) && !at_next_declaration() && !data_clause({})) {
    if (!peek().is_lower_name()) expected("a type variable", "its name starts in lower case");
    parameters.push_back(binder("a type variable"));
  }
  return keep(parameters);
}

Node* Grammar::data() {
  const Span start = next().span;
  auto* node = make<Data>(start, upper_binder("the name of a type"));
  node->parameters = type_parameters();
  std::vector<Data::Constructor> constructors;
  if (accept("=")) {
    accept("|");
    do {
      Binder* constructor = upper_binder("a constructor");
      constructor->declaration = node;
      constructor->index = static_cast<std::uint32_t>(constructors.size());
      std::vector<Data::Slot> slots;
      while (at("~") || (at_type_atom() && !data_clause(node->parameters))) {
        const bool lazy = accept("~");
        slots.push_back({type_atom(), lazy});
      }
      constructors.push_back({constructor, keep(slots)});
    } while (accept("|"));
  }
  std::vector<Node*> clauses;
  while (const Construct* clause = data_clause(node->parameters))
    clauses.push_back(extension(*clause, peek()));
  node->clauses = keep(clauses);
  node->span = span_from(start);
  node->constructors = keep(constructors);
  node->eliminator =
      tree_.bind(eliminator_name(context_, node->binder->name.text()), node->binder->span);
  node->binder->declaration = node->eliminator->declaration = node;
  return node;
}

/// The clause that starts at the cursor, unless its word is one of the type's parameters.
const Construct* Grammar::data_clause(std::span<Binder* const> parameters) const {
  const Construct* clause = construct_following(Sort::Declaration, "data");
  const auto hides_it = [&](const Binder* parameter) { return at(parameter->name.text()); };
  return clause && !at_next_item() && std::ranges::none_of(parameters, hides_it) ? clause : nullptr;
}

Node* Grammar::synonym() {
  const Span start = next().span;
  Binder* named = upper_binder("the name of a type");
  const std::span<Binder*> parameters = type_parameters();
  expect("=");
  Node* meaning = type();
  return named->declaration = make<Synonym>(span_from(start), named, parameters, meaning);
}

Node* Grammar::external() {
  const Token& keyword = next();
  Binder* named = binder("a name");
  expect(":");
  Node* declared = type();
  std::string_view code;
  if (keyword.is("extern")) {
    expect("=");
    code = string();
    if (code.empty()) fail(previous().span, "an `extern` needs some C++ to stand for");
  }
  return named->declaration = make<External>(span_from(keyword.span), named, declared, code);
}

Node* Grammar::item() {
  const Token& first = peek();
  const std::uint32_t outer_column = std::exchange(around_.item_column, first.column);
  Node* result = nullptr;
  if (at("(")) {
    Node* taken_apart = pattern_atom();
    Node* value = right_side(first);
    result = make<PatternBinding>(span_from(first.span), taken_apart, value);
  } else if (!first.is_lower_name()) {
    expected("a definition");
  } else if (const Symbol defined = name("a definition"); accept(":")) {
    Node* declared = type();
    result = make<Signature>(span_from(first.span), defined, first.span, declared);
  } else {
    result = clause(first, defined);
  }
  around_.item_column = outer_column;
  return result;
}

Node* Grammar::clause(const Token& first, Symbol defined) {
  std::vector<Node*> patterns;
  while (at_pattern_atom() && !at_next_declaration()) patterns.push_back(pattern_atom());
  Arm arm{span_from(first.span), keep(patterns), nullptr, nullptr};
  if (!patterns.empty() && accept("if")) {
    const Nesting nesting(*this);
    arm.guard = operation();
  }
  const bool has_guards = !arm.guard && at("|") && !at_next_declaration();
  arm.body = has_guards ? with_where(guards(), first.column) : right_side(first);
  return make<Clause>(span_from(first.span), defined, first.span, arm);
}

/// From the `=` of the item that starts with `first`.
Node* Grammar::right_side(const Token& first) {
  const Nesting nesting(*this);
  expect("=");
  return with_where(expression(), first.column);
}

std::span<Node*> Grammar::items() {
  if (peek().starts_line && peek().column <= around_.top_column) refuse_next_item("a definition");
  return bindings(around_.item_column, false);
}

/// The items of a `let` or a `where`. They end at a line that starts no further right than
/// `outer_column` unless, in a `let`, a `;` has asked for more.
std::span<Node*> Grammar::bindings(std::uint32_t outer_column, bool until_in) {
  if (until_in) outer_column = std::min(outer_column, peek().column - 1);
  std::vector<Node*> lines;
  while (true) {
    lines.push_back(item());
    const std::size_t ahead = at(";") ? 1 : 0;
    const Token& following = peek(ahead);
    const bool is_item = opens_definition(*this, position() + ahead) ||
                         may_open_signature(*this, position() + ahead);
    const bool is_inside = following.starts_line ? following.column > outer_column : ahead > 0;
    if (until_in && accept(";")) {
      if (at("in")) return keep(lines);
    } else if (is_item && is_inside) {
      accept(";");
    } else {
      return keep(lines);
    }
  }
}

Node* Grammar::with_where(Node* body, std::uint32_t owner_column) {
  if (!accept("where")) return body;
  const std::uint32_t outer_column = std::exchange(around_.item_column, owner_column);
  const std::span<Node*> lines = items();
  around_.item_column = outer_column;
  return make<Block>(span_from(body->span), lines, body, true);
}

}  // namespace lmf::nri
