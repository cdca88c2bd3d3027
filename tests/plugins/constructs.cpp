// A construct of each sort and of each shape, and a backend with a flag and a REPL command.
#include <lmf/parse/reader.hpp>
#include <lmf/plugin.hpp>

#include <ostream>

namespace {

using namespace lmf::syntax;
using lmf::parse::Reader;

Node* part(const Extension& node, std::size_t index) { return node.parts[index].node; }

/// `unless c then a otherwise b`
const Construct unless{
    .name = "`unless`",
    .opens = "unless",
    .parse =
        [](Reader& reader, std::vector<Part>& parts) {
          parts.push_back({Sort::Term, reader.expression_until({"then"})});
          reader.expect("then");
          parts.push_back({Sort::Term, reader.expression_until({"otherwise"})});
          reader.expect("otherwise");
          parts.push_back({Sort::Term, reader.expression()});
        },
    .print = [](const Extension& node) -> std::vector<Piece> {
      return {"unless ", part(node, 0), " then ", part(node, 1), " otherwise ", part(node, 2)};
    },
    .expand = [](Program& tree, Extension& node) -> Node* {
      return tree.make<If>(node.span, part(node, 0), part(node, 2), part(node, 1));
    }};

/// `a mod b`
const Construct modulo{.name = "`mod`",
                       .follows = "mod",
                       .fixity = {7, Grouping::Left},
                       .expand = [](Program& tree, Extension& node) {
                         return tree.call(node.span, BuiltinId::Remainder,
                                          {part(node, 0), part(node, 1)});
                       }};

/// `$a` is the code of a letter, as a pattern.
const Construct letter{
    .name = "letters",
    .sort = Sort::Pattern,
    .opens = "$",
    .token = [](std::string_view rest) -> std::size_t { return rest.size() > 1 ? 2 : 0; },
    .expand = [](Program& tree, Extension& node) -> Node* {
      return tree.make<Integer>(node.span, node.text[1]);
    }};

/// `A & B` is the type of pairs.
const Construct product{.name = "products",
                        .sort = Sort::Type,
                        .follows = "&",
                        .fixity = {3, Grouping::Right},
                        .expand = [](Program& tree, Extension& node) -> Node* {
                          return tree.make<Tuple>(
                              node.span, tree.context.arena.copy({part(node, 0), part(node, 1)}));
                        }};

/// `enum a b c` defines the names as 0, 1 and 2.
const Construct enumeration{
    .name = "enumerations",
    .sort = Sort::Declaration,
    .opens = "enum",
    .parse =
        [](Reader& reader, std::vector<Part>& parts) {
          do parts.push_back({Sort::Term, reader.variable("a name")});
          while (!reader.peek().starts_line && !reader.at(";"));
        },
    .print =
        [](const Extension& node) {
          std::vector<Piece> pieces{"enum"};
          for (const Part& each : node.parts)
            pieces.emplace_back(" " + each.node->cast<Variable>().name.str());
          return pieces;
        },
    .expand = [](Program& tree, Extension& node) -> Node* {
      std::vector<Node*> items;
      for (const Part& each : node.parts) {
        const lmf::Span span = each.node->span;
        const Arm arm{span, {}, nullptr, tree.make<Integer>(span, std::ssize(items))};
        items.push_back(tree.make<Clause>(span, each.node->cast<Variable>().name, span, arm));
      }
      return tree.make<Block>(node.span, tree.context.arena.copy(items));
    }};

/// `any p holds e` binds the names of `p` in `e`. Nothing rewrites or handles it.
const Construct quantifier{.name = "quantifiers",
                           .opens = "any",
                           .parse =
                               [](Reader& reader, std::vector<Part>& parts) {
                                 parts.push_back({Sort::Pattern, reader.pattern_atom()});
                                 reader.expect("holds");
                                 parts.push_back({Sort::Term, reader.expression()});
                               },
                           .print = [](const Extension& node) -> std::vector<Piece> {
                             return {"any ", {part(node, 0), true}, " holds ", part(node, 1)};
                           }};

/// `total { a; b <- c }` says nothing of its layout, and forgets to import what it uses.
const Construct total{
    .name = "sums",
    .opens = "total",
    .marks = {"<-"},
    .parse =
        [](Reader& reader, std::vector<Part>& parts) {
          reader.expect("{");
          do parts.push_back({Sort::Term, reader.expression()});
          while (reader.accept(";") || reader.accept("<-"));
          reader.expect("}");
        },
    .print =
        [](const Extension& node) {
          std::vector<Piece> pieces{"total {"};
          for (const Part& each : node.parts)
            pieces.insert(pieces.end(), {each.node, &each == &node.parts.back() ? "}" : "; "});
          return pieces;
        },
    .expand = [](Program& tree, Extension& node) -> Node* {
      Node* terms = tree.make<List>(node.span);
      for (const Part& each : node.parts)
        terms = tree.call(node.span, BuiltinId::Cons, {each.node, terms});
      return tree.make<Apply>(node.span, tree.library_name("std.list", "sum", node.span), terms);
    }};

void count_definitions(lmf::Compilation& compilation, const lmf::Options& options) {
  compilation.out << compilation.core->definitions.size() << options.text("unit") << '\n';
}

}  // namespace

LMF_PLUGIN(registry) {
  for (const Construct& each : {unless, modulo, letter, product, enumeration, quantifier, total})
    registry.constructs.add(each);
  registry.constructs.add({.name = "wildcards", .sort = Sort::Pattern, .opens = "*"});
  registry.constructs.add({.name = "axioms", .sort = Sort::Declaration, .opens = "axiom"});
  registry.constructs.add({.name = "`maybe`", .opens = "maybe", .only_where_handled = true});
  registry.stages.add({.name = "census",
                       .help = "Count the definitions",
                       .role = lmf::Role::Backend,
                       .options = {lmf::Option::text("unit", "", "What to print after the count")},
                       .run = count_definitions});
  registry.shortcuts.add({"--unit", "unit", "TEXT", "Counting", "What to print after the count"});
  registry.commands.add({.name = "census", .help = "Count the definitions", .stage = "census"});
}
