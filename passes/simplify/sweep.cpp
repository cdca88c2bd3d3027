#include "sweep.hpp"

#include <algorithm>

#include "lmf/core/walk.hpp"
#include "values.hpp"

namespace lmf::simplify {
namespace {

using namespace core;

/// Looks for the use of a variable among the first things that an expression evaluates.
class UseFinder {
 public:
  UseFinder(const Variable* variable, bool may_pass_effects)
      : variable_(variable), may_pass_effects_(may_pass_effects) {}

  Expr** find(Expr*& expr) {
    search(expr);
    return found_;
  }

 private:
  /// Returns whether the search may go on past `expr`.
  bool search(Expr*& expr) {
    if (variable_of(*expr) == variable_) found_ = &expr;
    if (found_ || steps_left_ == 0 || expr->is<Fix>()) return false;
    --steps_left_;
    if (is_suspended(*expr)) return true;
    if (auto* match = expr->as<Case>()) return search(match->subject) && may_pass_effects_;
    bool go_on = true;
    for_each_child(*expr, [&](Expr*& child) { go_on = go_on && search(child); });
    return go_on && (may_pass_effects_ || is_harmless(*expr));
  }

  const Variable* variable_;
  bool may_pass_effects_;
  // Keeps the sweep linear, and bounds the nesting that it builds.
  int steps_left_ = 24;
  Expr** found_ = nullptr;
};

class Sweeper {
 public:
  Sweeper(Context& context, Occurrences& occurrences)
      : context_(context), occurrences_(occurrences) {}

  void sweep_within(Expr& expr) {
    for_each_child(expr, [&](Expr*& child) { child = sweep(child); });
  }

 private:
  Expr* sweep(Expr* expr) {
    context_.check_stack(expr->span);
    if (auto* let = expr->as<Let>()) return sweep_let(*let);
    sweep_within(*expr);
    auto* fix = expr->as<Fix>();
    return fix && drop_if_unused(*fix) ? fix->body : expr;
  }

  // The body goes first, since what it drops may have been the last use. The value's operands are
  // still trivial then, so its own node tells whether it is harmless.
  Expr* sweep_let(Let& let) {
    let.body = sweep(let.body);
    const bool harmless = is_harmless(*let.value);
    const std::uint32_t uses = occurrences_.count(let.variable);
    if (uses == 0 && harmless) {
      occurrences_.remove(*let.value);
      return let.body;
    }
    let.value = sweep(let.value);
    Expr** use = uses == 1 ? UseFinder(let.variable, harmless).find(let.body) : nullptr;
    if (!use) return &let;
    *use = let.value;
    return let.body;
  }

  bool drop_if_unused(Fix& fix) {
    for (const Binding& binding : fix.bindings) occurrences_.remove(*binding.value);
    const bool unused = std::all_of(
        fix.bindings.begin(), fix.bindings.end(),
        [&](const Binding& binding) { return occurrences_.count(binding.variable) == 0; });
    if (!unused) {
      for (const Binding& binding : fix.bindings) occurrences_.add(*binding.value);
    }
    return unused;
  }

  Context& context_;
  Occurrences& occurrences_;
};

}  // namespace

void sweep(Context& context, Expr& definition, Occurrences& occurrences) {
  occurrences.add(definition);
  Sweeper(context, occurrences).sweep_within(definition);
}

}  // namespace lmf::simplify
