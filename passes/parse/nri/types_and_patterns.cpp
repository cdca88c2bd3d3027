// Types, patterns, and the small forms that they share with expressions.
#include <ranges>

#include "grammar.hpp"

namespace lmf::nri {

using namespace syntax;
using TokenKind = parse::Token::Kind;

Node* Grammar::type() {
  const Nesting nesting(*this);
  constexpr Fixity arrow{precedence_of_level(0), Grouping::Right};
  return operators(
      [&] { return type_operand(); },
      [&](const Token& token) { return token.is("->") ? arrow : construct_fixity(Sort::Type); },
      [&](const Token& token, Node* left, Node* right) {
        return token.is("->") ? tree_.arrow(left->span.to(right->span), left, right)
                              : infix_construct(Sort::Type, token, left, right);
      });
}

Node* Grammar::type_operand() {
  if (Node* quantified = quantified_type()) return quantified;
  refuse_next_item("a type");
  Node* result = type_atom();
  while (at_type_atom()) {
    Node* argument = type_atom();
    result = make<Apply>(span_from(result->span), result, argument);
  }
  return result;
}

/// Null unless the cursor is at `forall a b.`; without the dot, `forall` is a name.
Node* Grammar::quantified_type() {
  if (!at("forall")) return nullptr;
  std::size_t dot = 1;
  while (peek(dot).is_lower_name()) ++dot;
  if (dot == 1 || !peek(dot).is(".")) return nullptr;

  const Span start = next().span;
  std::vector<Binder*> variables;
  while (!accept(".")) variables.push_back(binder("a type variable"));
  Node* result = type();
  for (Binder* variable : std::views::reverse(variables)) {
    result =
        make<FunctionType>(span_from(start), Parameter{variable, nullptr, Passing::Type}, result);
  }
  return result;
}

bool Grammar::at_type_atom() const {
  if (is_offside()) return false;
  if (at("<")) return peek(1).is(">") || (peek(1).kind == TokenKind::Name && peek(2).is(":"));
  if (at(TokenKind::Name)) {
    return at_free_name() && !construct_following(Sort::Type) &&
           !construct_following(Sort::Type, around_.bracket);
  }
  return at("[") || at("{") || (at("(") && !at_next_item()) || construct_opening(Sort::Type);
}

Node* Grammar::type_atom() {
  const Token& first = peek();
  if (const Construct* construct = construct_opening(Sort::Type))
    return extension(*construct, first);
  if (at(TokenKind::Name) && !at("_")) return qualified_variable();
  if (at("(") || at("[")) return bracketed(Sort::Type);
  if (!at("{") && !at("<")) expected("a type");
  return labelled_type();
}

Node* Grammar::labelled_type() {
  const Token& opening = next();
  const std::string_view closing = opening.is("{") ? "}" : ">";
  std::vector<Field> members;
  if (!at(closing) && !at("|")) {
    do members.push_back(field(Sort::Type, opening, closing));
    while (accept(","));
  }
  Node* rest = nullptr;
  if (accept("|")) {
    if (!peek().is_lower_name()) expected("a type variable", "it stands for the other labels");
    rest = variable("a type variable");
  }
  close(closing, opening);
  if (opening.is("{")) return make<RecordType>(span_from(opening.span), keep(members), rest);
  return make<VariantType>(span_from(opening.span), keep(members), rest);
}

Node* Grammar::pattern() {
  const Nesting nesting(*this);
  const auto constructor = [&](const Token& token) -> const Operators::Entry* {
    const Operators::Entry* entry = operators_.find(token.text);
    return entry && entry->builtin.value_or(BuiltinId::Cons) == BuiltinId::Cons ? entry : nullptr;
  };
  const auto fixity = [&](const Token& token) {
    const Operators::Entry* entry = constructor(token);
    return entry ? entry->fixity : construct_fixity(Sort::Pattern);
  };
  return operators([&] { return constructor_pattern(); }, fixity,
                   [&](const Token& token, Node* left, Node* right) {
                     return constructor(token) ? infix(operator_function(token), left, right)
                                               : infix_construct(Sort::Pattern, token, left, right);
                   });
}

Node* Grammar::constructor_pattern() {
  if (at("-")) return literal();
  if (at("#")) return variant(true, &Grammar::pattern_atom);
  const bool takes_fields = at_qualified_upper_name();
  Node* result = pattern_atom();
  while (takes_fields && at_pattern_atom()) {
    Node* field = pattern_atom();
    result = make<Apply>(span_from(result->span), result, field);
  }
  return result;
}

bool Grammar::at_pattern_atom() const {
  if (is_offside()) return false;
  if (at(TokenKind::Name)) return !construct_following(Sort::Pattern);
  return at_shared_atom() || construct_opening(Sort::Pattern);
}

/// Whether a literal, a bracket or a label starts here, as in both terms and patterns.
bool Grammar::at_shared_atom() const {
  return at(TokenKind::Integer) || at(TokenKind::String) || at("(") || at("[") || at("{") ||
         at("#") || at("True") || at("False");
}

Node* Grammar::pattern_atom() {
  const Token& first = peek();
  if (const Construct* construct = construct_opening(Sort::Pattern))
    return extension(*construct, first);
  if (!at_pattern_atom()) expected("a pattern");
  if (accept("_")) return make<Hole>(first.span);
  if (at_qualified_upper_name()) return qualified_variable();
  if (at(TokenKind::Name)) return named_pattern();
  if (at("#")) return variant(false, nullptr);
  if (at("(") || at("[")) return bracketed(Sort::Pattern);
  if (!at("{")) return literal();
  const std::span<Field> members = fields(Sort::Pattern);
  return make<Record>(span_from(first.span), members);
}

Node* Grammar::named_pattern() {
  Binder* named = binder("a name");
  if (!accept("@")) return make<Bind>(named->span, named);
  const Nesting nesting(*this);
  Node* inner = pattern_atom();
  return make<Bind>(span_from(named->span), named, inner);
}

/// `(x:xs)` is a pattern with a type, though it is seldom meant as one.
void Grammar::warn_of_colon(const Annotated& pattern) {
  const auto* tail = pattern.type->as<Variable>();
  if (!tail || !previous().is_lower_name() || tail->qualifier) return;
  const std::string name = tail->name.str();
  const bool names_a_list =
      name == "rest" || name == "tail" || name == "tl" || (name.size() > 1 && name.ends_with('s'));
  if (!names_a_list && !(name == "t" && context_.sources.text_of(pattern.span) == "h:t")) return;
  const std::string head(context_.sources.text_of(pattern.term->span));
  context_.diagnostics.warning(pattern.span, quote(name) + " is read as a type here")
      .hint("to take a list apart, write " + quote("(" + head + " :: " + name + ")"));
}

Node* Grammar::literal() {
  const Span start = peek().span;
  if (at("True") || at("False")) return make<Boolean>(start, next().is("True"));
  if (at(TokenKind::String)) return make<String>(start, string());
  const bool is_negative = accept("-");
  const auto value = is_negative ? integer(true) : static_cast<std::int64_t>(natural());
  return make<Integer>(span_from(start), value, value < 0 && !is_negative);
}

/// How many tokens at the cursor make up `qualifier.` before a name; 0 if none do.
std::size_t Grammar::qualifier_length() const {
  std::size_t longest = 0;
  const auto is_step = [&](std::size_t dot) {
    return peek(dot).attached && peek(dot).is(".") && peek(dot + 1).attached &&
           peek(dot + 1).kind == TokenKind::Name;
  };
  for (std::size_t dot = 1; is_step(dot); dot += 2) {
    const std::string_view prefix = context_.sources.text_of(peek().span.to(peek(dot - 1).span));
    if (prefix.size() > longest_qualifier_) break;
    if (qualifiers_.contains(prefix)) longest = dot + 1;
  }
  return longest;
}

bool Grammar::at_qualified_upper_name() const {
  return at(TokenKind::Name) && peek(qualifier_length()).is_upper_name();
}

Node* Grammar::qualified_variable() {
  const Token& first = peek();
  Symbol qualifier;
  if (const std::size_t length = qualifier_length()) {
    qualifier = context_.intern(context_.sources.text_of(first.span.to(peek(length - 2).span)));
    seek(position() + length);
  }
  const Symbol last = name("a name");
  return make<Variable>(span_from(first.span), last, nullptr, qualifier);
}

Node* Grammar::variant(bool has_payload, Node* (Grammar::*payload)()) {
  const Span start = expect("#").span;
  const Symbol label = name("a label");
  has_payload = has_payload && (payload == &Grammar::argument ? at_atom() : at_pattern_atom());
  Node* carried = has_payload ? (this->*payload)() : tree_.unit(span_from(start));
  return make<Variant>(span_from(start), label, carried);
}

Field Grammar::field(Sort sort, const Token& opening, std::string_view closing) {
  const Span span = peek().span;
  const Symbol label = name("a label");
  expect(sort == Sort::Type ? ":" : "=");
  return {label, span, between_brackets(sort, opening, closing)};
}

std::span<Field> Grammar::fields(Sort sort) {
  const Token& opening = next();
  return list_until("}", opening, [&] { return field(sort, opening, "}"); });
}

Node* Grammar::phrase(Sort sort) {
  if (sort == Sort::Type) return type();
  return sort == Sort::Term ? expression() : pattern();
}

/// One element. What encloses the brackets has no say within parentheses, or within a type.
Node* Grammar::between_brackets(Sort sort, const Token& opening, std::string_view closing) {
  const Surroundings outside = around_;
  const bool is_round = opening.is("(");
  if (is_round || sort == Sort::Type)
    around_ = {outside.start, outside.top_column, outside.item_column};
  around_.awaited = {};
  around_.bracket = &previous() == &opening ? opening.text : std::string_view();
  const auto read = [&]() -> Node* {
    const bool may_be_section = sort == Sort::Term && around_.bracket == "(";
    Node* result = may_be_section ? section_or_expression(opening) : phrase(sort);
    if (is_round && sort == Sort::Term) result = with_where(result, around_.top_column);
    if (is_round && sort == Sort::Pattern && accept(":")) {
      Node* annotation = type();
      result = make<Annotated>(span_from(result->span), result, annotation);
      warn_of_colon(result->cast<Annotated>());
    }
    const std::string_view bracket = std::exchange(around_.bracket, {});
    const Construct* construct = bracket.empty() ? nullptr : construct_following(sort, bracket);
    if (!construct) return result;
    result = extension(*construct, opening, {{sort, result}});
    // The construct has read the closing bracket, which is the caller's to take.
    if (!previous().is(closing)) expected(quote(closing));
    seek(position() - 1);
    return result;
  };
  // A pattern with a gap would leave its names unknown, so only terms recover.
  const std::size_t start = position();
  Node* result = sort == Sort::Term ? element(closing, opening, read) : read();
  if (result->is<Error>()) note_fragment(start, position(), result, false);
  around_ = outside;
  return result;
}

/// A tuple, a list, a phrase in parentheses, or a construct that starts like one of these.
Node* Grammar::bracketed(Sort sort) {
  const Token& opening = next();
  const std::string_view closing = opening.is("(") ? ")" : "]";
  const auto read = [&] { return between_brackets(sort, opening, closing); };
  const bool is_list_type = sort == Sort::Type && opening.is("[");
  const std::span<Node*> elements =
      is_list_type ? keep<Node*>({read()}) : list_until(closing, opening, read);
  if (is_list_type) close(closing, opening);
  const Span span = span_from(opening.span);
  if (elements.size() == 1 && elements[0]->is<Extension>() && elements[0]->span == span)
    return elements[0];
  if (is_list_type) return tree_.call(span, BuiltinId::ListType, {elements[0]});
  if (opening.is("[")) return make<List>(span, elements);
  if (elements.size() == 1) return make<Parenthesized>(span, elements[0]);
  return make<Tuple>(span, elements);
}

}  // namespace lmf::nri
