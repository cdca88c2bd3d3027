// Declarations, and blocks of definitions with their clauses and signatures.
#include <absl/container/flat_hash_map.h>

#include <ranges>

#include "grammar.hpp"
#include "layout.hpp"
#include "lmf/syntax/walk.hpp"

namespace lmf::nri {

using namespace syntax;
using TokenKind = parse::Token::Kind;

namespace {

Symbol eliminator_name(Context& context, std::string_view type) {
  std::string name(type);
  name[0] = static_cast<char>(name[0] - 'A' + 'a');
  return context.intern(name);
}

/// Whether a clause has the only form that Norri knows. Two such in a row are two definitions.
bool is_plain(const Arm& clause) {
  return !clause.guard &&
         std::ranges::all_of(clause.patterns, [](const Node* node) { return node->is<Bind>(); });
}

/// For those who write what Haskell would have.
const char* hint_after_parameters(const parse::Token& found) {
  if (found.is("::")) return "a signature has one colon, and a list pattern needs parentheses";
  return found.is("|") ? "a guard is written `f x if x > 0 = ...`" : "";
}

}  // namespace

Grammar::Grammar(Program& tree, std::vector<Token> tokens, const Module& module,
                 const Operators& operators)
    : Parser(tree, std::move(tokens)), operators_(operators) {
  for (const Module* each = &module; each; each = each->earlier) {
    for (const Module::Import& import : each->imports) {
      const std::string_view qualifier = (import.alias ? import.alias : import.name).text();
      qualifiers_.insert(qualifier);
      longest_qualifier_ = std::max(longest_qualifier_, qualifier.size());
    }
  }
}

void Grammar::declarations() {
  std::vector<Item> items;
  std::uint32_t column = 1;
  while (!at_end()) {
    if (accept(";")) continue;
    const std::size_t start = position();
    if (peek().starts_line) column = peek().column;
    around_ = {.start = start, .top_column = column, .item_column = column};
    if (!attempt([&] { declaration(items); })) recover(start, items);
  }
  for (Definition* definition : definitions(items)) {
    tree_.declarations.push_back(tree_.group(definition->binder->span, definition, true));
  }
}

bool Grammar::at_next_declaration() const {
  return peek().starts_line && peek().column <= around_.top_column && position() > around_.start &&
         opens_declaration(*this, position());
}

void Grammar::declaration(std::vector<Item>& items) {
  Node* node = nullptr;
  std::optional<Item> line;
  if (at("data")) {
    node = data();
  } else if (at("assume") || at("extern")) {
    node = external();
  } else if (at("type") && peek(1).is_upper_name()) {
    node = synonym();
  } else if (peek().is_lower_name()) {
    line = item();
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
  if (line) items.push_back(*line);
  if (node) tree_.declarations.push_back(node);
}

/// Skips the declaration at `start`, and keeps enough of its names that nothing else is blamed.
void Grammar::recover(std::size_t start, std::vector<Item>& items) {
  const std::size_t end = next_declaration(*this, start, position());
  const Token& first = token_at(start);
  const Token& second = token_at(start + 1);
  const bool is_synonym = first.is("type") && second.is_upper_name();
  if (first.is_lower_name() && !is_synonym) {
    items.push_back({second.is(":") ? Item::Form::Signature : Item::Form::Unreadable,
                     context_.intern(first.text),
                     first.span,
                     {.body = make<Error>(first.span)}});
  }
  if (first.is("data") && second.is_upper_name()) {
    tree_.lost_names.push_back(eliminator_name(context_, second.text));
  }
  for (std::size_t index = start; index < end; ++index) {
    const Token& token = token_at(index);
    const bool may_be_declared = token.column <= first.column ||
                                 (index == start + 1 && (is_synonym || !first.is_lower_name())) ||
                                 (first.is("data") && token.is_upper_name());
    if (may_be_declared) tree_.lost_names.push_back(context_.intern(token.text));
  }
  seek(end);
}

Binder* Grammar::upper_binder(std::string_view what) {
  if (!peek().is_upper_name()) {
    expected(what, at(TokenKind::Name) ? "its name starts with a capital letter" : "");
  }
  return binder(what);
}

std::span<Binder*> Grammar::type_parameters() {
  std::vector<Binder*> parameters;
  while (at(TokenKind::Name) && !at_next_declaration()) {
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
      while (at("~") || at_type_atom()) {
        const bool lazy = accept("~");
        slots.push_back({type_atom(), lazy});
      }
      constructors.push_back({constructor, keep(slots)});
    } while (accept("|"));
  }
  node->span = span_from(start);
  node->constructors = keep(constructors);
  node->eliminator =
      tree_.bind(eliminator_name(context_, node->binder->name.text()), node->binder->span);
  node->binder->declaration = node->eliminator->declaration = node;
  return node;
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

Grammar::Item Grammar::item() {
  const Token& first = peek();
  const std::uint32_t outer_column = std::exchange(around_.item_column, first.column);
  Item line{at("(") ? Item::Form::Pattern : Item::Form::Clause, {}, first.span, {}};
  if (line.form == Item::Form::Clause) {
    if (!first.is_lower_name()) expected("a definition");
    line.name = name("a definition");
    if (accept(":")) line.form = Item::Form::Signature;
  }
  if (line.form == Item::Form::Signature) {
    line.arm.body = type();
  } else {
    std::vector<Node*> patterns;
    if (line.form == Item::Form::Pattern) patterns.push_back(pattern_atom());
    while (line.name && at_pattern_atom() && !at_next_declaration())
      patterns.push_back(pattern_atom());
    line.arm = {span_from(first.span), keep(patterns), nullptr, nullptr};
    const Nesting nesting(*this);
    if (line.name && !patterns.empty() && accept("if")) line.arm.guard = operation();
    if (!accept("=")) expected("`=`", hint_after_parameters(peek()));
    line.arm.body = with_where(expression(), first.column);
  }
  around_.item_column = outer_column;
  return line;
}

/// The items of a `let` or a `where`. They end at a line that starts no further right than
/// `outer_column` unless, in a `let`, a `;` has asked for more.
std::vector<Grammar::Item> Grammar::block(std::uint32_t outer_column, bool until_in) {
  if (until_in) outer_column = std::min(outer_column, peek().column - 1);
  std::vector<Item> items;
  while (true) {
    items.push_back(item());
    const std::size_t ahead = at(";") ? 1 : 0;
    const Token& following = peek(ahead);
    const bool is_item = opens_definition(*this, position() + ahead) ||
                         may_open_signature(*this, position() + ahead);
    const bool is_inside = following.starts_line ? following.column > outer_column : ahead > 0;
    if (until_in && accept(";")) {
      if (at("in")) return items;
    } else if (is_item && is_inside) {
      accept(";");
    } else {
      return items;
    }
  }
}

Node* Grammar::with_where(Node* body, std::uint32_t owner_column) {
  if (!at("where")) return body;
  const Span keyword = next().span;
  if (peek().starts_line && peek().column <= around_.top_column) refuse_next_item("a definition");
  const std::vector<Item> items = block(owner_column, false);
  Group* group = make<Group>(span_from(keyword), keep(definitions(items)), true);
  return make<Let>(span_from(body->span), context_.arena.copy({group}), body);
}

std::vector<Definition*> Grammar::definitions(std::span<const Item> items) {
  const auto continues = [](const Item& last, const Item& line) {
    if (line.name != last.name || line.form == Item::Form::Signature) return false;
    if (line.form == Item::Form::Unreadable || last.form == Item::Form::Unreadable) return true;
    return !line.arm.patterns.empty() && !last.arm.patterns.empty() &&
           !(is_plain(last.arm) && is_plain(line.arm));
  };
  std::vector<Definition*> result;
  for (std::size_t first = 0, end = 1; first < items.size(); first = end++) {
    if (items[first].form == Item::Form::Pattern) {
      define_pattern(items[first], result);
    } else if (items[first].form != Item::Form::Signature) {
      while (end < items.size() && continues(items[end - 1], items[end])) ++end;
      result.push_back(definition(items.subspan(first, end - first)));
    }
  }
  attach_signatures(items, result);
  return result;
}

Definition* Grammar::definition(std::span<const Item> clauses) {
  const Item& first = clauses.front();
  Binder* named = tree_.bind(first.name, first.name_span);
  std::vector<Arm> arms;
  for (const Item& clause : clauses) {
    if (clause.form == Item::Form::Unreadable) return tree_.define(named, clause.arm.body);
    if (clause.arm.patterns.size() != first.arm.patterns.size()) {
      context_.diagnostics
          .error(clause.arm.span, "the clauses of " + quote(first.name.text()) +
                                      " differ in their number of parameters")
          .note(first.arm.span, "the first has " + std::to_string(first.arm.patterns.size()));
      return tree_.define(named, make<Error>(first.name_span));
    }
    arms.push_back(clause.arm);
  }
  return tree_.define(named, function(first.name_span.to(arms.back().body->span), arms));
}

/// `(a, b) = e` names each part of one shared match, which is made when a part is first needed.
void Grammar::define_pattern(const Item& item, std::vector<Definition*>& definitions) {
  const Span span = item.arm.span;
  std::vector<Binder*> names;
  std::vector<Node*> uses;
  walk(context_, *item.arm.patterns[0], [&](const Node& node) {
    if (!node.is<Bind>()) return;
    names.push_back(node.cast<Bind>().binder);
    uses.push_back(make<Variable>(node.span, names.back()->name));
  });
  const auto take_apart = [&](Node* subject, Node* pattern, Node* body) {
    const Arm only{span, context_.arena.copy({pattern}), nullptr, body};
    return make<Case>(span, context_.arena.copy({subject}), context_.arena.copy({only}));
  };
  // Nested pairs, so that each name costs the same however many there are.
  Node* parts = tree_.unit(span);
  for (Node* use : std::views::reverse(uses)) parts = make<Tuple>(span, keep<Node*>({use, parts}));
  Node* rest = take_apart(item.arm.body, item.arm.patterns[0], parts);
  if (names.empty()) definitions.push_back(tree_.define(generated("_", span), rest));
  for (const Binder* part : names) {
    Binder* pair = generated("_from_" + part->name.str(), span);
    const auto half = [&](std::size_t index) {
      std::vector<Node*> halves{make<Hole>(span), make<Hole>(span)};
      halves[index] = make<Bind>(span, tree_.bind(part->name, part->span));
      return take_apart(make<Variable>(span, pair->name), make<Tuple>(span, keep(halves)),
                        make<Variable>(part->span, part->name));
    };
    definitions.push_back(tree_.define(pair, rest));
    definitions.push_back(tree_.define(tree_.bind(part->name, part->span), half(0)));
    rest = half(1);
  }
}

/// A signature goes to the next definition of its name or, if there is none, to the last.
void Grammar::attach_signatures(std::span<const Item> items,
                                std::vector<Definition*>& definitions) {
  const auto is_signature = [](const Item& line) { return line.form == Item::Form::Signature; };
  if (std::ranges::none_of(items, is_signature)) return;
  absl::flat_hash_map<Symbol, std::vector<Definition*>> by_name;
  for (Definition* definition : definitions)
    by_name[definition->binder->name].push_back(definition);

  for (const Item& line : items | std::views::filter(is_signature)) {
    std::vector<Definition*>& candidates = by_name[line.name];
    if (candidates.empty()) {
      if (!line.arm.body->is<Error>() && std::ranges::count(tree_.lost_names, line.name) == 0) {
        context_.diagnostics
            .error(line.name_span, quote(line.name.text()) + " has a signature but no definition")
            .hint("`assume` declares a name that is defined in C++")
            .input_ended_early = at_end() && &line == &items.back();
      }
      Binder* named = tree_.bind(line.name, line.name_span);
      candidates.push_back(definitions.emplace_back(tree_.define(named, make<Error>(named->span))));
    }
    const auto is_earlier = [&](const Definition* definition) {
      return definition->binder->span.begin < line.name_span.begin;
    };
    Node*& signature =
        (*std::partition_point(candidates.begin(), candidates.end() - 1, is_earlier))->signature;
    if (!signature) {
      signature = line.arm.body;
    } else if (!signature->is<Error>() && !line.arm.body->is<Error>()) {
      context_.diagnostics.error(line.name_span, quote(line.name.text()) + " has two signatures")
          .note(signature->span, "the first is here");
    }
  }
}

/// Lambdas over a `Case`. With one clause, a parameter that is only a name stays out of the case.
Node* Grammar::function(Span span, std::span<Arm> clauses) {
  Arm& first = clauses.front();
  const bool is_alone = clauses.size() == 1 && !first.guard;
  std::vector<Parameter> parameters;
  std::vector<Node*> subjects;
  std::vector<Node*> patterns;
  for (Node* pattern : first.patterns) {
    Parameter& parameter = parameters.emplace_back();
    if (const auto* annotated = pattern->as<Annotated>()) {
      parameter.type = annotated->type;
      pattern = annotated->term;
    }
    if (is_alone && pattern->is<Bind>()) {
      parameter.binder = pattern->cast<Bind>().binder;
    } else if (!is_alone || !pattern->is<Hole>()) {
      parameter.binder = generated("_" + std::to_string(parameters.size()), pattern->span);
      subjects.push_back(make<Variable>(pattern->span, parameter.binder->name));
      patterns.push_back(pattern);
    }
  }
  Node* result = first.body;
  if (!subjects.empty()) {
    first.patterns = keep(patterns);
    result = make<Case>(span, keep(subjects), context_.arena.copy(clauses));
  }
  for (const Parameter& parameter : std::views::reverse(parameters)) {
    result = make<Lambda>(span, parameter, result);
  }
  return result;
}

Binder* Grammar::generated(const std::string& name, Span span) {
  Binder* made = tree_.bind(context_.intern(name + "'"), span);
  made->generated = true;
  return made;
}

}  // namespace lmf::nri
