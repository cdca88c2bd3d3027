// How a plugin adds an expression, a pattern, a type or a declaration to `.nri`.
//
//     registry.constructs.add({.name = "the type `?`", .sort = Sort::Type, .opens = "?"});
//
// Each use becomes an `Extension` node. Either `expand` rewrites it in terms of the other nodes,
// and then it works under every type system; or a type system that lists its name in
// `Stage::handles` checks and replaces it. Any other stage that meets it reports it.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "lmf/syntax/tree.hpp"

namespace lmf::parse {
class Reader;
}

namespace lmf::syntax {

/// A part of a construct's printed form: text, or a node that the syntax's printer writes.
struct Piece {
  /// A space at its start may become a line break.
  Piece(const char* words) : text(words) {}
  Piece(std::string words) : text(std::move(words)) {}
  /// If `is_atom`, the node gets parentheses wherever an argument would.
  Piece(const Node* inner, bool is_atom = false) : node(inner), as_atom(is_atom) {}

  std::string text;
  const Node* node = nullptr;
  bool as_atom = false;
};

/// Its words tell where the parser finds it:
///
/// | `opens` | `follows` | It is                                          | Example         |
/// |---------|-----------|------------------------------------------------|-----------------|
/// | a word  |           | an atom or a declaration that starts so        | `?`             |
/// |         | a word    | an infix operator, with `fixity`               | `A & B`         |
/// | bracket | a word    | an atom: the bracket, a first part, that word  | `[e for x in l]`|
/// | `data`  | a word    | a declaration in `Data::clauses`               | `deriving Eq`   |
///
/// A word is a name or a mark. A name is taken only in that place, and stays free elsewhere.
struct Construct {
  /// What messages call it, as in "the type system `hm` has no rule for list comprehensions".
  std::string name;
  Sort sort = Sort::Term;
  std::string opens = {};
  std::string follows = {};
  /// Of an infix operator. The precedence is a level from 0 to 9, as `infixl` takes it; in a type,
  /// `->` has level 0.
  Fixity fixity = {9, Grouping::Left};
  /// Further marks that `parse` expects, and that `.nri` does not have. They count only within the
  /// construct: with the mark `<-`, `x<-1` elsewhere is still `x < -1`.
  std::vector<std::string> marks = {};
  /// Makes `opens` the start of one longer token, such as a quotation. Gives the length of that
  /// token at the front of `rest`, or 0 if there is none. Optional.
  std::function<std::size_t(std::string_view rest)> token = {};
  /// Asked with the cursor at the word; if it says no, the word has its usual meaning. Optional.
  std::function<bool(const parse::Reader& reader)> applies = {};
  /// Whether it is parsed only in a pipeline with a stage that handles it. Other programs can then
  /// go on using its words.
  bool only_where_handled = false;

  /// Reads what comes after the words above, and adds to `parts`, which hold the first part if
  /// there is one. It may also tell `lmf fmt` where lines break; see `Reader::lay_out`. Optional,
  /// and not for an infix operator, whose parts are its operands.
  std::function<void(parse::Reader& reader, std::vector<Part>& parts)> parse = {};
  /// Text that parses back. Optional if there is no `parse`.
  std::function<std::vector<Piece>(const Extension& node)> print = {};
  /// What `desugar` puts in its place, before names are resolved and after its parts have been
  /// rewritten. A declaration may become a `Block` without a body, to give several. Optional.
  std::function<Node*(Program& program, Extension& node)> expand = {};

  /// Names that a declaration of this kind gives every program, in place of having words. They are
  /// found wherever nothing else has the name, and the `declaration` of each is an `Extension`.
  std::vector<std::string> predefined_values = {};
  std::vector<std::string> predefined_types = {};
  /// Whether the types that it declares take arguments, which its type system then counts.
  bool types_take_arguments = false;
  /// Whether a type system without a rule for it may leave out an imported declaration that has
  /// it, as long as nothing uses that declaration. A library can then serve every system.
  bool is_optional = false;
  /// Whether, in `term : T`, it takes `T` as its last part, before `expand` is called.
  bool takes_annotation = false;
  /// Further names that `parse` expects, for editors to highlight and complete.
  std::vector<std::string> keywords = {};
  /// The modules that `expand` refers to by `Program::library_name`. They are read only for a
  /// program that uses the construct.
  std::vector<std::string> imports = {};

  bool is_infix() const { return opens.empty(); }
};

/// What `node` is printed as.
std::vector<Piece> pieces_of(const Extension& node);

/// What is wrong with the description; empty if nothing is.
std::string fault_of(const Construct& construct);

}  // namespace lmf::syntax
