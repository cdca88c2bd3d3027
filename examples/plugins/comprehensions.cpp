// One construct for `.nri`: `[x * x for x in xs if x > 1]`, with any number of `for` and `if`.
// It is rewritten before types are checked, so it works under every type system that has lists.
#include <lmf/parse/reader.hpp>
#include <lmf/plugin.hpp>

namespace {

using namespace lmf::syntax;
using Parts = std::span<const Part>;

/// The parser has read `[`, the element and the first `for`.
void parse(lmf::parse::Reader& reader, std::vector<Part>& parts) {
  do {
    parts.push_back({Sort::Pattern, reader.pattern(), "for"});
    reader.expect("in");
    parts.push_back({Sort::Term, reader.expression_until({"for"}), "in"});
    while (reader.accept("if"))
      parts.push_back({Sort::Term, reader.expression_until({"for"}), "if"});
  } while (reader.accept("for"));
  reader.expect("]");
}

std::vector<Piece> print(const Extension& node) {
  std::vector<Piece> pieces{"[", node.parts[0].node};
  for (const Part& part : node.parts.subspan(1))
    pieces.insert(pieces.end(), {" " + std::string(part.role) + " ", part.node});
  pieces.emplace_back("]");
  return pieces;
}

/// The list of `element` for each way through `clauses`, in front of the list that `rest()` gives.
Node* gather(Program& tree, Node* element, Parts clauses, const std::function<Node*()>& rest) {
  if (clauses.empty()) return tree.call(element->span, BuiltinId::Cons, {element, rest()});
  Node* first = clauses[0].node;
  tree.context.check_stack(first->span);
  if (clauses[0].role == "if")
    return tree.make<If>(first->span, first, gather(tree, element, clauses.subspan(1), rest),
                         rest());

  // fix (\again list -> case list of | p :: tail -> ... | _ :: tail -> again tail | [] -> rest)
  // source
  Node* source = clauses[1].node;
  const lmf::Span span = source->span;
  Binder* again = tree.generate("again" + std::to_string(clauses.size()), span);
  Binder* list = tree.generate("list", span);
  const auto arm = [&](Node* head, Parts inner, bool yields) {
    Binder* tail = tree.generate("tail" + std::to_string(clauses.size()), span);
    const auto next = [&] {
      return tree.make<Apply>(span, tree.use(again, span), tree.use(tail, span));
    };
    Node* cell = tree.call(head->span, BuiltinId::Cons, {head, tree.make<Bind>(span, tail)});
    return Arm{span, tree.context.arena.copy({cell}), nullptr,
               yields ? gather(tree, element, inner, next) : next()};
  };
  // The second arm is nowhere in the source, so it draws no warning where the first always matches.
  const std::vector<Arm> arms{
      arm(first, clauses.subspan(2), true),
      arm(tree.make<Hole>({}), {}, false),
      {span, tree.context.arena.copy<Node*>({tree.make<List>(span)}), nullptr, rest()}};
  Node* body = tree.make<Case>(span, tree.context.arena.copy({tree.use(list, span)}),
                               tree.context.arena.copy(arms));
  body = tree.make<Lambda>(span, Parameter{again}, tree.make<Lambda>(span, Parameter{list}, body));
  return tree.call(span, BuiltinId::Fix, {body, source});
}

Node* expand(Program& tree, Extension& node) {
  Node* loop = gather(tree, node.parts[0].node, node.parts.subspan(1),
                      [&] { return tree.make<List>(node.span); });
  loop->span = node.span;
  return loop;
}

}  // namespace

LMF_PLUGIN(registry) {
  registry.constructs.add({.name = "list comprehensions",
                           .opens = "[",
                           .follows = "for",
                           .parse = parse,
                           .print = print,
                           .expand = expand});
  registry.pipelines.add({"comprehensions-eval",
                          "description: Hindley-Milner with list comprehensions, evaluated\n"
                          "stages: [include: hm-eval]"});
}
