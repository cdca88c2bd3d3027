// SimPL, a small dialect of ML with references and streams.
#pragma once

#include <string>
#include <string_view>

#include "lmf/parse/parser.hpp"

namespace lmf::simpl {

/// Operators, loosest first. The forms that extend to the right are looser than all.
enum Level : std::uint8_t {
  Open,
  Sequence,
  Assignment,
  Disjunction,
  Conjunction,
  Comparison,
  Cons,
  Sum,
  Product,
  Application,
  Prefix,
  Atom,
};

struct Operator {
  std::string_view spelling;
  syntax::BuiltinId id;
  Level level;
  syntax::Grouping grouping = syntax::Grouping::Left;
};

/// All but `<>`, which is `not` of `=`.
std::span<const Operator> operators();

/// Reads the pragmas and the expression of a file or, if not `whole_file`, just an expression.
syntax::Node* read(syntax::Program& tree, const SourceFile& file, bool whole_file);

/// Reads the pragmas at the cursor into the tree's `Pragmas`.
void read_pragmas(parse::Parser& parser, syntax::Program& tree);

std::string print_program(const syntax::Program& tree);
std::string print_type(const syntax::Node& type);
std::string print_value(const syntax::Node& value);

}  // namespace lmf::simpl
