#include "occurrences.hpp"

#include "lmf/core/walk.hpp"

namespace lmf::simplify {

using namespace core;

void Occurrences::add(Expr& expr, std::uint32_t depth) {
  context_.check_stack(expr.span);
  if (const Variable* used = variable_of(expr)) {
    Entry& entry = entries_[used];
    ++entry.count;
    entry.under_lambda = entry.under_lambda || depth > entry.depth;
    return;
  }
  if (expr.is<Apply>()) {
    if (const Variable* callee = variable_of(*expr.cast<Apply>().function)) {
      entries_[callee].called = true;
    }
  }
  if (expr.is<Lambda>()) ++depth;
  for_each_binder(expr, [&](const Variable* variable) { entries_[variable] = {.depth = depth}; });
  for_each_child(expr, [&](Expr* child) { add(*child, depth); });
}

void Occurrences::remove(Expr& expr) {
  walk(context_, expr, [&](const Expr& node) {
    if (const Variable* used = variable_of(node)) --entries_[used].count;
  });
}

bool Occurrences::can_move(const Variable* variable, const Expr& value) {
  const Entry& entry = entries_[variable];
  return entry.count == 1 && (!entry.under_lambda || (entry.called && value.is<Lambda>()));
}

}  // namespace lmf::simplify
