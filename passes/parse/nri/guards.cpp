// The `| condition = body` lines of a clause.
#include "grammar.hpp"
#include "layout.hpp"

namespace lmf::nri {

using namespace syntax;

/// With the cursor at the first bar.
Node* Grammar::guards() {
  const Nesting nesting(*this);
  const Span start = peek().span;
  const bool was_in_guard = std::exchange(around_.in_guard, true);
  std::vector<Arm> arms;
  while (at("|")) {
    const Span bar = next().span;
    Node* condition = operation();
    const Span span = span_from(bar);
    if (at("->")) fail(peek().span, "the body of a guard follows `=`", "write `| x > 0 = body`");
    if (at(",")) fail(peek().span, "a guard has one condition", "join conditions with `&&`");
    expect("=");
    arms.push_back({span, keep<Node*>({make<Hole>({})}), condition, expression()});
  }
  around_.in_guard = was_in_guard;
  return make<Case>(span_from(start), keep<Node*>({tree_.unit({})}), keep(arms), true);
}

/// Whether the bar at the cursor ends the body of a guard, and so is no arm of a `case` in it.
bool Grammar::at_next_guard() const { return around_.in_guard && opens_guard(*this, position()); }

}  // namespace lmf::nri
