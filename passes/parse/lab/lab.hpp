// The `.lab` syntax. The tree has no nodes of its own for these forms, so the parser writes them
// out and the printer recognizes them:
//
// | Form             | Tree                          |
// |------------------|-------------------------------|
// | `a != b`         | `~(a == b)`                   |
// | `fst p`, `snd p` | a projection by position      |
// | `void`           | a variant type without labels |
#pragma once

#include <string>
#include <string_view>

#include "lmf/dialect.hpp"
#include "lmf/stage.hpp"
#include "lmf/syntax/tree.hpp"

namespace lmf::lab {

/// How tightly a form binds, the loosest first.
enum Level : std::uint8_t {
  Open,
  Or,
  And,
  Equality,
  Order,
  Sum,
  Product,
  Projection,
  Sign,
  Application,
  Atom
};

/// All group to the left.
struct Operator {
  std::string_view spelling;
  Level level;
  syntax::BuiltinId id;
};

inline constexpr Operator infix_operators[] = {
    {"|", Or, syntax::BuiltinId::Or},
    {"&", And, syntax::BuiltinId::And},
    {"==", Equality, syntax::BuiltinId::Same},
    {"!=", Equality, syntax::BuiltinId::Same},
    {"<", Order, syntax::BuiltinId::Less},
    {"<=", Order, syntax::BuiltinId::LessEqual},
    {">", Order, syntax::BuiltinId::Greater},
    {">=", Order, syntax::BuiltinId::GreaterEqual},
    {"+", Sum, syntax::BuiltinId::Add},
    {"-", Sum, syntax::BuiltinId::Subtract},
    {"*", Product, syntax::BuiltinId::Multiply},
    {"/", Product, syntax::BuiltinId::Divide},
};

syntax::Node* parse_term(Compilation& compilation, const SourceFile& file);

std::string print_program(const syntax::Program& program);
std::string print_type(const syntax::Node& type);
ResultNotation::Caption caption(const syntax::Command& command);
std::string print_result(const syntax::Command& command, const syntax::Node& value);

}  // namespace lmf::lab
