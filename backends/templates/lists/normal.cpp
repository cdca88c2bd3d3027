#include "lists/normal.hpp"

#include <algorithm>

#include "boundary/traits.hpp"
#include "lmf/core/walk.hpp"

namespace lmf::templates {

using namespace core;

bool is_harmless(Expr& expr) {
  if (expr.is<Lambda>() || expr.is<Delay>()) return true;
  if (is_traversal(intrinsic_of(expr))) {
    auto* function = expr.cast<Foreign>().arguments[0]->as<Lambda>();
    if (!function || !is_harmless(*function->body)) return false;
  } else if (can_fail(expr) && !is_total(expr)) {
    return false;
  }
  bool harmless = true;
  for_each_child(expr, [&](Expr* child) { harmless = harmless && is_harmless(*child); });
  return harmless;
}

bool is_failure(const Expr& expr) {
  return expr.is<Primitive>() && info(expr.cast<Primitive>().operation).effect == Effect::Fails;
}

bool is_nil(const Expr& expr) {
  const auto* construct = expr.as<Construct>();
  return construct && construct->constructor->shape() == Shape::List && construct->fields.empty();
}

std::span<Expr*> cell_of(Expr& expr) {
  auto* construct = expr.as<Construct>();
  return construct && construct->constructor->shape() == Shape::List ? construct->fields
                                                                     : std::span<Expr*>();
}

DefUse::DefUse(Context& context, Expr& expr) : context_(context) {
  walk(context, expr, [&](Expr& each) {
    if (const Variable* variable = variable_of(each)) ++uses_[variable];
    if (auto* let = each.as<Let>()) definitions_[let->variable] = let->value;
  });
}

int DefUse::uses(const Variable* variable) const {
  const auto found = uses_.find(variable);
  return found == uses_.end() ? 0 : found->second;
}

void DefUse::forget_uses(Expr& dropped) {
  walk(context_, dropped, [&](Expr& each) {
    if (const Variable* variable = variable_of(each)) --uses_[variable];
  });
}

Expr& DefUse::definition(Expr& expr) const {
  const auto found = definitions_.find(variable_of(expr));
  return found == definitions_.end() ? expr : *found->second;
}

std::optional<std::vector<Expr*>> DefUse::literal(Expr& list) const {
  std::vector<Expr*> elements;
  Expr* rest = &definition(list);
  for (; !cell_of(*rest).empty(); rest = &definition(*cell_of(*rest)[1]))
    elements.push_back(cell_of(*rest)[0]);
  return is_nil(*rest) ? std::optional(elements) : std::nullopt;
}

std::vector<Expr*> leaves_of(Expr* block) {
  while (block->is<Let>()) block = block->cast<Let>().body;
  if (is_failure(*block)) return {};
  if (!block->is<Case>()) return {block};
  std::vector<Expr*> leaves;
  for_each_child(*block, [&](Expr* child) {
    if (child == block->cast<Case>().subject) return;
    for (Expr* leaf : leaves_of(child)) leaves.push_back(leaf);
  });
  return leaves;
}

Expr* replace_leaves(Program& program, Expr* block, const std::function<Expr*(Expr*)>& replace) {
  if (is_failure(*block)) return block;
  if (!block->is<Let>() && !block->is<Case>()) return replace(block);
  Expr* copy = shallow_copy(program, *block);
  // The first child is the value or the subject.
  bool is_first = true;
  for_each_child(*copy, [&](Expr*& child) {
    if (!std::exchange(is_first, false)) child = replace_leaves(program, child, replace);
  });
  return copy;
}

}  // namespace lmf::templates
