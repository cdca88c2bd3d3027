#include "lmf/typing/rewrites.hpp"

#include "lmf/syntax/walk.hpp"

namespace lmf::typing {

void Rewrites::apply(syntax::Program& program) {
  if (changes_.empty()) return;
  const auto replace = [&](syntax::Node* node) {
    if (const auto found = changes_.extract(node)) {
      for (const Change& change : found.mapped()) node = change(node);
    }
    return node;
  };
  for (syntax::Node*& declaration : program.declarations)
    declaration = syntax::rewrite(program.context, declaration, replace);
}

}  // namespace lmf::typing
