// Types, patterns, and the small forms that they share with expressions.
#include <ranges>

#include "grammar.hpp"

namespace lmf::nri {

using namespace syntax;
using TokenKind = parse::Token::Kind;

Node* Grammar::type() {
  const Nesting nesting(*this);
  std::vector<Node*> parts;
  do {
    if (Node* quantified = quantified_type()) {
      parts.push_back(quantified);
      break;
    }
    refuse_next_item("a type");
    Node* part = type_atom();
    while (at_type_atom()) {
      Node* argument = type_atom();
      part = make<Apply>(span_from(part->span), part, argument);
    }
    parts.push_back(part);
  } while (accept("->"));

  Node* result = parts.back();
  for (std::size_t i = parts.size() - 1; i-- > 0;) {
    result = tree_.arrow(span_from(parts[i]->span), parts[i], result);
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
  if (at("<")) return peek(1).is(">") || (peek(1).kind == TokenKind::Name && peek(2).is(":"));
  return at("[") || at("{") || ((at(TokenKind::Name) || at("(")) && at_atom());
}

Node* Grammar::type_atom() {
  const Token& first = peek();
  if (at(TokenKind::Name) && !at("_")) return qualified_variable();
  if (accept("(")) return tuple_or_single(first, list_until(")", first, [&] { return type(); }));
  if (accept("[")) {
    Node* element = type();
    close("]", first);
    return tree_.call(span_from(first.span), BuiltinId::ListType, {element});
  }
  if (!at("{") && !at("<")) expected("a type");
  const std::span<Field> members = fields(":", at("{") ? "}" : ">", &Grammar::type);
  if (first.is("{")) return make<RecordType>(span_from(first.span), members);
  return make<VariantType>(span_from(first.span), members);
}

Node* Grammar::pattern() {
  const Nesting nesting(*this);
  const auto fixity = [&](const Token& token) -> std::optional<Fixity> {
    const Operators::Entry* entry = operators_.find(token.text);
    if (!entry || entry->builtin.value_or(BuiltinId::Cons) != BuiltinId::Cons) return std::nullopt;
    return entry->fixity;
  };
  return operators([&] { return constructor_pattern(); }, fixity,
                   [&](const Token& token, Node* left, Node* right) {
                     return infix(operator_function(token), left, right);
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
  return at(TokenKind::Name) || at(TokenKind::Integer) || at(TokenKind::String) || at("(") ||
         at("[") || at("{") || at("#") || at("True") || at("False");
}

Node* Grammar::pattern_atom() {
  const Token& first = peek();
  if (!at_pattern_atom()) expected("a pattern");
  if (accept("_")) return make<Hole>(first.span);
  if (at_qualified_upper_name()) return qualified_variable();
  if (at(TokenKind::Name)) return make<Bind>(first.span, binder("a name"));
  if (at("#")) return variant(false, nullptr);
  if (accept("(")) {
    const auto element = [&]() -> Node* {
      Node* inner = pattern();
      if (!accept(":")) return inner;
      Node* annotation = type();
      return make<Annotated>(span_from(inner->span), inner, annotation);
    };
    return tuple_or_single(first, list_until(")", first, element));
  }
  if (accept("[")) {
    const std::span<Node*> elements = list_until("]", first, [&] { return pattern(); });
    return make<List>(span_from(first.span), elements);
  }
  if (!at("{")) return literal();
  const std::span<Field> members = fields("=", "}", &Grammar::pattern);
  return make<Record>(span_from(first.span), members);
}

Node* Grammar::literal() {
  const Span start = peek().span;
  if (at("True") || at("False")) return make<Boolean>(start, next().is("True"));
  if (at(TokenKind::String)) return make<String>(start, string());
  const std::int64_t value = integer(accept("-"));
  return make<Integer>(span_from(start), value);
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

std::span<Field> Grammar::fields(std::string_view separator, std::string_view closing,
                                 Node* (Grammar::*value)()) {
  return list_until(closing, next(), [&] {
    const Span span = peek().span;
    const Symbol label = name("a label");
    expect(separator);
    return Field{label, span, (this->*value)()};
  });
}

Node* Grammar::tuple_or_single(const Token& opening, std::span<Node*> elements) {
  if (elements.size() == 1) return parenthesized(opening, elements[0]);
  return make<Tuple>(span_from(opening.span), elements);
}

}  // namespace lmf::nri
