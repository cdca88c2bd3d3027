// Printing the constructs of plugins in a syntax other than `.nri`.
#pragma once

#include <string>

#include "lmf/syntax/construct.hpp"

namespace lmf::parse {

/// Prints a construct in a type, for a syntax that has no form of its own for it. `write(node)`
/// appends a type to `out`. Since the syntax gives it no precedence, it gets parentheses.
template <class Write>
void write_type_construct(const syntax::Extension& node, std::string& out, const Write& write) {
  const bool is_infix = node.construct->is_infix();
  out += is_infix ? "(" : "";
  for (const syntax::Piece& piece : pieces_of(node)) {
    if (!piece.node) {
      out += piece.text;
    } else if (const auto* named = piece.node->as<syntax::Bind>()) {
      write(syntax::Variable{{{{syntax::Kind::Variable, {}}}}, named->binder->name, named->binder});
    } else {
      const bool is_enclosed = is_infix && piece.node->is<syntax::FunctionType>();
      out += is_enclosed ? "(" : "";
      write(*piece.node);
      out += is_enclosed ? ")" : "";
    }
  }
  out += is_infix ? ")" : "";
}

}  // namespace lmf::parse
