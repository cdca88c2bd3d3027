// `(+ 1)` and `(1 +)`: an operator with one of its operands.
#include "grammar.hpp"

namespace lmf::nri {

using namespace syntax;

namespace {

/// The parts of a section are in source order, and the operator has its spelling as its role.
bool starts_with_operator(const Extension& section) { return !section.parts[0].role.empty(); }

std::vector<Piece> print_section(const Extension& node) {
  if (starts_with_operator(node))
    return {"(" + std::string(node.parts[0].role), " ", node.parts[1].node, ")"};
  return {"(", node.parts[0].node, " " + std::string(node.parts[1].role) + ")"};
}

/// `(+ e)` is `let y = e in \x -> x + y`, so that all calls share one evaluation of `e`.
Node* expand_section(Program& tree, Extension& node) {
  const Span span = node.span;
  if (!starts_with_operator(node))
    return tree.make<Apply>(span, node.parts[1].node, node.parts[0].node);
  Node* given = node.parts[1].node;
  const bool is_evaluated = given->is<Variable>() || given->is<Integer>() || given->is<String>();
  Binder* left = tree.generate("left", span);
  Binder* right = is_evaluated ? nullptr : tree.generate("right", given->span);
  Node* call = tree.make<Apply>(span, node.parts[0].node, tree.use(left, span));
  call = tree.make<Apply>(span, call, right ? tree.use(right, given->span) : given);
  Node* function = tree.make<Lambda>(span, Parameter{left}, call);
  if (!right) return function;
  Group* shared = tree.group(given->span, tree.define(right, given), false);
  return tree.make<Let>(span, tree.context.arena.copy({shared}), function);
}

const Construct& sections() {
  static const Construct construct{
      .name = "sections", .opens = "(", .print = print_section, .expand = expand_section};
  return construct;
}

}  // namespace

bool Grammar::is_operator(const Token& token) const {
  return token.kind == Token::Kind::Mark && operators_.find(token.text);
}

Node* Grammar::gap_of_section() {
  if (!at(")") || around_.bracket != "(" || gap_ || !is_operator(previous())) return nullptr;
  return gap_ = make<Hole>(previous().span);
}

/// A section is read as an operation with a gap, which must then be an operand of the whole.
Node* Grammar::section_or_expression(const Token& opening) {
  struct Restore {
    Node*& place;
    Node* outer;
    ~Restore() { place = outer; }
  } const restore{gap_, std::exchange(gap_, nullptr)};
  const Token& first = peek();
  const bool lacks_left = is_operator(first) && !at("-");
  if (lacks_left) gap_ = make<Hole>(first.span);
  const auto after_gap = [&] {
    const Nesting nesting(*this);
    return operation(gap_);
  };
  Node* whole = lacks_left ? after_gap() : expression();
  if (!gap_) return whole;

  const Token& sign = lacks_left ? first : previous();
  const auto* outer = whole->as<Apply>();
  const auto* inner = outer ? outer->function->as<Apply>() : nullptr;
  if (!inner || (lacks_left ? inner->argument : outer->argument) != gap_) {
    fail(sign.span, quote(sign.text) + " lacks an operand",
         "for a section, put its one operand in parentheses");
  }
  if (!at(")")) close(")", opening);
  const Part function{Sort::Term, inner->function, sign.text};
  const Part operand{Sort::Term, lacks_left ? outer->argument : inner->argument};
  return make<Extension>(
      opening.span.to(peek().span), &sections(),
      lacks_left ? keep<Part>({function, operand}) : keep<Part>({operand, function}), opening.text);
}

}  // namespace lmf::nri
