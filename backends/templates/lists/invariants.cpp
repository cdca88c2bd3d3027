// Hoisting. A traversal's function is handed each list that it mentions once for every element, so
// a slice that is the same for them all is better made once, outside.
//
//     map (\x -> let s = take n ys in e) xs  =  let s = take n ys in map (\x -> e) xs
#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <ranges>

#include "lists/normal.hpp"
#include "lmf/core/walk.hpp"

namespace lmf::templates {
namespace {

using namespace core;

bool rearranges(const Expr& expr) {
  using enum Intrinsic;
  const Intrinsic intrinsic = intrinsic_of(expr);
  return intrinsic == Take || intrinsic == Drop || intrinsic == Reverse || intrinsic == Append;
}

/// Whether `expr` cannot fail, and reads none of `varying`.
bool is_invariant(Expr& expr, const absl::flat_hash_set<const Variable*>& varying) {
  if (expr.is<Use>() || expr.is<Integer>()) return !varying.contains(variable_of(expr));
  const Intrinsic intrinsic = intrinsic_of(expr);
  const bool is_total =
      rearranges(expr) || intrinsic == Intrinsic::Length || group_of(intrinsic) == Group::Counting;
  return is_total && std::ranges::all_of(expr.cast<Foreign>().arguments,
                                         [&](Expr* each) { return is_invariant(*each, varying); });
}

Expr* hoist_from(Expr* traversal) {
  auto* function = is_traversal(intrinsic_of(*traversal))
                       ? traversal->cast<Foreign>().arguments[0]->as<Lambda>()
                       : nullptr;
  if (!function) return traversal;
  absl::flat_hash_set<const Variable*> varying(function->parameters.begin(),
                                               function->parameters.end());
  std::vector<Let*> hoisted;
  for (auto* let = function->body->as<Let>(); let; let = let->body->as<Let>()) {
    if (is_invariant(*let->value, varying)) {
      hoisted.push_back(let);
    } else {
      varying.insert(let->variable);
    }
  }
  if (std::ranges::none_of(hoisted, [](const Let* let) { return rearranges(*let->value); }))
    return traversal;

  for (Expr** rest = &function->body; (*rest)->is<Let>();) {
    auto& let = (*rest)->cast<Let>();
    if (varying.contains(let.variable)) {
      rest = &let.body;
    } else {
      *rest = let.body;
    }
  }
  for (Let* let : std::views::reverse(hoisted)) let->body = std::exchange(traversal, let);
  return traversal;
}

}  // namespace

Expr* hoist_invariants(Program& program, Expr* expr) {
  return rewrite(program.context, expr, hoist_from);
}

}  // namespace lmf::templates
