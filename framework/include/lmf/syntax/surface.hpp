// The forms that a parser keeps as they were written, and that `desugar` rewrites in terms of those
// in `tree.hpp`. A formatter or an editor reads them; a type system never meets them.
#pragma once

#include "lmf/syntax/tree.hpp"

namespace lmf::syntax {

struct Parenthesized : NodeOf<Kind::Parenthesized> {
  Node* inner;
};

/// `\p q -> body`, with a pattern for each parameter.
struct PatternLambda : NodeOf<Kind::PatternLambda> {
  std::span<Node*> patterns;
  Node* body;
};

// The next three are items: the lines of a `Block`, or of a module's top level.

/// `f p q if guard = body`. Adjacent clauses of one name make one definition.
struct Clause : NodeOf<Kind::Clause> {
  Symbol name;
  Span name_span;
  Arm arm;
  /// Whether a syntax error hid its parameters.
  bool is_unreadable = false;
  /// What it has come to define. Set by `desugar`.
  Binder* binder = nullptr;
};

/// `f : T`
struct Signature : NodeOf<Kind::Signature> {
  Symbol name;
  Span name_span;
  Node* type;
  /// Set by `desugar`.
  Binder* binder = nullptr;
};

/// `(a, b) = value`
struct PatternBinding : NodeOf<Kind::PatternBinding> {
  Node* pattern;
  Node* value;
};

/// `let items in body`, where each item sees those before it, or `body where items`, where all
/// see each other.
struct Block : NodeOf<Kind::Block> {
  std::span<Node*> items;
  Node* body;
  bool is_where = false;
};

constexpr bool is_surface(Kind kind) { return kind >= Kind::Parenthesized; }

/// The definitions that `items` make, for a construct that has a block of its own. Their parts
/// must hold no surface form, as is so when `Construct::expand` is called.
std::vector<Definition*> definitions_of(Program& program, std::span<Node* const> items);

/// Rewrites every surface form in the program, and every construct that has an `expand`. This is
/// the first step of `desugar`.
void expand_surface(Program& program);

}  // namespace lmf::syntax
