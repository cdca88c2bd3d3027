// Do-notation for `Maybe`. The first line that gives `Nothing` ends the block:
//
//     do x <- lookup 1 table
//        let y = x + 1
//        Just (x * y)
#include <lmf/parse/reader.hpp>
#include <lmf/plugin.hpp>

namespace {

using namespace lmf::syntax;
using lmf::parse::Spacing;

/// Each line gives a pattern, whose role tells how it is bound, and then a term.
void parse(lmf::parse::Reader& reader, std::vector<Part>& parts) {
  reader.block([&] {
    const bool is_let = reader.accept("let");
    if (is_let || reader.peek_past_atom().is("<-")) {
      parts.push_back({Sort::Pattern, reader.pattern_atom(), is_let ? "let" : "<-"});
      reader.lay_out(Spacing::Space);
      reader.expect(is_let ? "=" : "<-");
      reader.lay_out(Spacing::Space);
    } else {
      parts.push_back({Sort::Pattern, reader.make<Hole>({})});
    }
    parts.push_back({Sort::Term, reader.expression()});
  });
  if (const Part& last = parts.end()[-2]; !last.role.empty())
    reader.fail(last.node->span, "the last line of a `do` gives its value, and binds nothing");
}

std::vector<Piece> print(const Extension& node) {
  std::vector<Piece> pieces{"do {"};
  for (std::size_t i = 0; i < node.parts.size(); i += 2) {
    const Piece pattern{node.parts[i].node, true};
    pieces.emplace_back(" ");
    if (node.parts[i].role == "let") pieces.insert(pieces.end(), {"let ", pattern, " = "});
    if (node.parts[i].role == "<-") pieces.insert(pieces.end(), {pattern, " <- "});
    pieces.insert(pieces.end(), {node.parts[i + 1].node, i + 2 < node.parts.size() ? ";" : " }"});
  }
  return pieces;
}

/// `p <- m` before `rest` is `and_then (\p -> rest) m`, whatever the user means by `and_then`.
Node* expand(Program& tree, Extension& node) {
  Node* rest = node.parts.back().node;
  for (std::size_t end = node.parts.size() - 2; end > 0; end -= 2) {
    const Part& pattern = node.parts[end - 2];
    Node* value = node.parts[end - 1].node;
    const lmf::Span span = value->span.to(node.span);
    Node* next = tree.make<PatternLambda>(span, tree.context.arena.copy({pattern.node}), rest);
    if (pattern.role != "let")
      next = tree.make<Apply>(span, tree.library_name("std.maybe", "and_then", span), next);
    rest = tree.make<Apply>(span, next, value);
  }
  return rest;
}

}  // namespace

LMF_PLUGIN(registry) {
  registry.constructs.add({.name = "`do`",
                           .opens = "do",
                           .marks = {"<-"},
                           .parse = parse,
                           .print = print,
                           .expand = expand,
                           .imports = {"std.maybe"}});
}
