#include "lmf/syntax/construct.hpp"

namespace lmf::syntax {

std::vector<Piece> pieces_of(const Extension& node) {
  const Construct& construct = *node.construct;
  if (construct.print) return construct.print(node);
  if (!construct.is_infix()) return {std::string(node.text.empty() ? construct.opens : node.text)};
  return {node.parts[0].node, " " + construct.follows + " ", node.parts[1].node};
}

std::string fault_of(const Construct& construct) {
  if (!construct.predefined_values.empty() || !construct.predefined_types.empty()) {
    const bool has_words = !construct.opens.empty() || !construct.follows.empty();
    return has_words ? "has both words and predefined names" : "";
  }
  if (construct.opens.empty() && construct.follows.empty()) return "has no `opens` or `follows`";
  if (construct.parse && !construct.print) return "has `parse` but no `print`";
  if (construct.fixity.precedence < 0 || construct.fixity.precedence > 9)
    return "has a precedence that is not from 0 to 9";
  if (construct.follows.empty()) return "";
  if (construct.sort == Sort::Declaration)
    return construct.opens == "data" ? "" : "is a declaration, which cannot have `follows`";
  if (construct.is_infix()) return construct.parse ? "is infix, so it cannot have `parse`" : "";
  if (construct.opens != "(" && construct.opens != "[" && construct.opens != "{")
    return "has `follows`, so `opens` must be `(`, `[` or `{`";
  return construct.parse ? "" : "has no `parse` to read its closing bracket";
}

}  // namespace lmf::syntax
