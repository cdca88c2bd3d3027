// Traversals and analyses of core that most passes need.
#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "lmf/core/program.hpp"
#include "lmf/graph.hpp"

namespace lmf::core {

/// Calls `visit(Expr*&)` on each direct subexpression, in the order of evaluation.
template <class Visit>
void for_each_child(Expr& expr, const Visit& visit) {
  const auto each = [&](std::span<Expr*> children) {
    for (Expr*& child : children) visit(child);
  };
  switch (expr.kind) {
    case Kind::Use:
    case Kind::Integer:
    case Kind::String: return;
    case Kind::Lambda: visit(expr.cast<Lambda>().body); return;
    case Kind::Apply:
      visit(expr.cast<Apply>().function);
      each(expr.cast<Apply>().arguments);
      return;
    case Kind::Let:
      visit(expr.cast<Let>().value);
      visit(expr.cast<Let>().body);
      return;
    case Kind::Fix:
      for (Binding& binding : expr.cast<Fix>().bindings) visit(binding.value);
      visit(expr.cast<Fix>().body);
      return;
    case Kind::Construct: each(expr.cast<Construct>().fields); return;
    case Kind::Case:
      visit(expr.cast<Case>().subject);
      for (Arm& arm : expr.cast<Case>().arms) visit(arm.body);
      if (expr.cast<Case>().otherwise) visit(expr.cast<Case>().otherwise);
      return;
    case Kind::Project: visit(expr.cast<Project>().subject); return;
    case Kind::Primitive: each(expr.cast<Primitive>().operands); return;
    case Kind::Foreign: each(expr.cast<Foreign>().arguments); return;
    case Kind::Delay: visit(expr.cast<Delay>().body); return;
    case Kind::Force: visit(expr.cast<Force>().delayed); return;
  }
}

/// Calls `visit(Variable*&)` on each variable that `expr` itself binds.
template <class Visit>
void for_each_binder(Expr& expr, const Visit& visit) {
  if (auto* lambda = expr.as<Lambda>()) {
    for (Variable*& parameter : lambda->parameters) visit(parameter);
  } else if (auto* let = expr.as<Let>()) {
    visit(let->variable);
  } else if (auto* fix = expr.as<Fix>()) {
    for (Binding& binding : fix->bindings) visit(binding.variable);
  } else if (auto* match = expr.as<Case>()) {
    for (Arm& arm : match->arms) {
      for (Variable*& field : arm.fields) visit(field);
    }
  }
}

/// Calls `visit(Expr&)` on `expr` and everything within it, parents first.
template <class Visit>
void walk(Context& context, Expr& expr, const Visit& visit) {
  context.check_stack(expr.span);
  visit(expr);
  for_each_child(expr, [&](Expr* child) { walk(context, *child, visit); });
}

/// Replaces each expression, children first, by what `replace(Expr*)` returns for it.
template <class Replace>
Expr* rewrite(Context& context, Expr* expr, const Replace& replace) {
  context.check_stack(expr->span);
  for_each_child(*expr, [&](Expr*& child) { child = rewrite(context, child, replace); });
  return replace(expr);
}

/// Rewrites every definition.
void rewrite(Program& program, const std::function<Expr*(Expr*)>& replace);

/// The variable that `expr` is a use of, or null.
inline Variable* variable_of(const Expr& expr) {
  return expr.is<Use>() ? expr.cast<Use>().variable : nullptr;
}

/// A variable, a literal or a constructor without fields: free to evaluate and to copy.
bool is_atom(const Expr& expr);

/// Whether the node itself, its operands aside, can fail, touch state or go on for ever. One that
/// cannot may be dropped, or evaluated before it is needed.
bool can_fail(const Expr& expr);

/// A new node like `expr`, with its own lists but the same children and binders.
Expr* shallow_copy(Program& program, const Expr& expr);

/// A copy of `expr` that binds fresh variables.
Expr* clone(Program& program, const Expr& expr);

/// The variables that `expr` uses and does not bind, top-level ones too, in order of first use.
std::vector<Variable*> free_variables(Context& context, Expr& expr);

/// The number of nodes in `expr`, or `limit` if there are more.
std::size_t size_up_to(Expr& expr, std::size_t limit);

/// Whether the program has references, so that the order of evaluation shows in its results.
bool uses_state(Program& program);

/// Which of `bindings` each one mentions, by their places.
Graph dependencies(Context& context, std::span<const Binding> bindings);
Graph dependencies(Program& program);

/// Drops the definitions that no export or entry can reach.
void remove_unreachable(Program& program);

}  // namespace lmf::core
