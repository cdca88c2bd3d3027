#include <absl/container/flat_hash_set.h>

#include <algorithm>

#include "boundary/traits.hpp"
#include "lists/normal.hpp"
#include "lmf/core/walk.hpp"

namespace lmf::templates {
namespace {

using namespace core;

/// The most nodes that are copied into the arms of a case.
constexpr std::size_t largest_copied = 40;

int mentions(Context& context, Expr& expr, const Variable* variable) {
  int count = 0;
  walk(context, expr, [&](const Expr& each) { count += variable_of(each) == variable ? 1 : 0; });
  return count;
}

bool is_force_of(const Expr& expr, const Variable* variable) {
  return expr.is<Force>() && variable_of(*expr.cast<Force>().delayed) == variable;
}

/// Moves the delay that a let binds towards its uses, and evaluates it where it is certain to be
/// forced.
class Sinker {
 public:
  Sinker(Program& program, Let& let)
      : program_(program),
        make_(program, let.span),
        variable_(let.variable),
        delay_(let.value->cast<Delay>()) {}

  /// `block` with the delay within it, or null if that would only stay in front.
  Expr* into(Expr* block) {
    Expr* placed = place(block);
    return has_moved_ ? placed : nullptr;
  }

 private:
  int uses_in(Expr& expr) { return mentions(program_.context, expr, variable_); }

  Expr* place(Expr* block) {
    if (uses_in(*block) == 0) return block;
    if (forces_at_once(block)) {
      has_moved_ = true;
      return make_.let(delay_.body, [&](Variable* value) {
        return make_.let(variable_, make_.delay(make_.use(value)), block);
      });
    }
    if (auto* let = block->as<Let>()) {
      if (uses_in(*let->value) == 0) return make_.let(let->variable, let->value, place(let->body));
      const bool has_inside = let->value->is<Case>() || let->value->is<Delay>();
      if (has_inside && uses_in(*let->body) == 0)
        return make_.let(let->variable, place(let->value), let->body);
    } else if (auto* delay = block->as<Delay>()) {
      return make_.delay(place(delay->body));
    } else if (block->is<Case>() &&
               (uses_in(*block) == 1 || size_up_to(delay_, largest_copied) < largest_copied)) {
      Expr* copy = shallow_copy(program_, *block);
      for_each_child(*copy, [&](Expr*& child) { child = place(child); });
      return copy;
    }
    return make_.let(variable_, &delay_, block);
  }

  bool forces_at_once(Expr* block) {
    for (; block->is<Let>(); block = block->cast<Let>().body) {
      if (is_force_of(*block->cast<Let>().value, variable_)) return true;
    }
    return is_force_of(*block, variable_);
  }

  Program& program_;
  Make make_;
  Variable* variable_;
  Delay& delay_;
  bool has_moved_ = false;
};

/// Whether `block` only hands `list` over to C++. It then costs less in each arm that makes the
/// list.
bool only_hands_over(Expr& block, const Variable* list) {
  const Intrinsic intrinsic = intrinsic_of(block);
  return (intrinsic == Intrinsic::Like || intrinsic == Intrinsic::Pack ||
          intrinsic == Intrinsic::ToSequence) &&
         variable_of(*block.cast<Foreign>().arguments.back()) == list;
}

class Tidier {
 public:
  Tidier(Program& program, Expr& block, Unused unused)
      : program_(program), facts_(program.context, block), unused_(unused) {}

  /// Drops all that is unused, or else makes one other change. Returns whether it did either.
  bool improve(Expr*& block) {
    sweep(block);
    if (!changed_) rearrange(block, true);
    return changed_;
  }

 private:
  /// drop-unused:  let v = e in b = b, where `b` does not use `v`
  void sweep(Expr*& expr) {
    auto* let = expr->as<Let>();
    if (!let) return for_each_child(*expr, [&](Expr*& child) { sweep(child); });
    sweep(let->body);
    if (facts_.uses(let->variable) > 0 ||
        (unused_ == Unused::IfHarmless && !is_harmless(*let->value)))
      return sweep(let->value);
    facts_.forget_uses(*let->value);
    expr = let->body;
    changed_ = true;
  }

  void rearrange(Expr*& expr, bool starts_block) {
    changed_ = changed_ || (starts_block && fuse(program_, expr, facts_));
    if (changed_) return;
    auto* let = expr->as<Let>();
    if (Expr* moved = let ? move(*let) : nullptr) {
      expr = moved;
      changed_ = true;
      return;
    }
    for_each_child(*expr, [&](Expr*& child) { rearrange(child, !let); });
  }

  /// Whether `step` is a case on what the arms of the let's value make, so that each can go
  /// straight to its own arm.
  bool only_chooses_by(Let& let, Expr& step) {
    const auto* match = step.as<Case>();
    if (!match || variable_of(*match->subject) != let.variable || facts_.uses(let.variable) != 1)
      return false;
    absl::flat_hash_set<const Constructor*> made;
    const std::vector<Expr*> leaves = leaves_of(let.value);
    for (Expr* leaf : leaves) {
      const auto* construct = facts_.definition(*leaf).as<Construct>();
      if (!construct) return false;
      made.insert(construct->constructor);
    }
    const bool copies_nothing =
        made.size() == leaves.size() && leaves.size() <= match->arms.size() + 1 &&
        std::ranges::all_of(match->arms,
                            [&](const Arm& arm) { return made.contains(arm.constructor); });
    return copies_nothing || size_up_to(step, largest_copied) < largest_copied;
  }

  /// `block` with `let` in the one arm of its last case that uses the variable; null if there is
  /// none.
  Expr* into_only_arm(Let& let, Expr* block) {
    const Make make(program_, let.span);
    const auto uses_in = [&](Expr* expr) {
      return mentions(program_.context, *expr, let.variable);
    };
    if (auto* next = block->as<Let>()) {
      Expr* rest = uses_in(next->value) == 0 ? into_only_arm(let, next->body) : nullptr;
      return rest ? make.let(next->variable, next->value, rest) : nullptr;
    }
    if (!block->is<Case>()) return nullptr;
    auto& match = shallow_copy(program_, *block)->cast<Case>();
    for (Arm& arm : match.arms) {
      if (uses_in(arm.body) != facts_.uses(let.variable)) continue;
      arm.body = make.let(let.variable, let.value, arm.body);
      return &match;
    }
    return nullptr;
  }

  /// sink-thunk:      let t = delay e in case s of A -> force t | B -> b
  ///                    = case s of A -> e | B -> b
  /// sink-traversal:  let v = op xs in case s of A -> f v | B -> b
  ///                    = case s of A -> f (op xs) | B -> b, where `op` cannot fail
  /// case-of-case:    let v = (case s of A -> a | B -> b) in k v
  ///                    = case s of A -> k a | B -> k b, where `k` then chooses or converts at once
  Expr* move(Let& let) {
    if (let.value->is<Delay>()) return Sinker(program_, let).into(let.body);
    if (intrinsic_of(*let.value) != Intrinsic::None && is_harmless(*let.value))
      return into_only_arm(let, let.body);
    if (!let.value->is<Case>()) return nullptr;
    const Make make(program_, let.span);
    const auto in_each_leaf = [&](Expr* block) {
      return replace_leaves(program_, let.value,
                            [&](Expr* leaf) { return make.let(let.variable, leaf, block); });
    };
    if (leaves_of(let.value).size() == 1 || only_hands_over(*let.body, let.variable) ||
        only_chooses_by(let, *let.body))
      return in_each_leaf(let.body);
    auto* next = let.body->as<Let>();
    if (!next || !only_chooses_by(let, *next->value)) return nullptr;
    return make.let(next->variable, in_each_leaf(next->value), next->body);
  }

  Program& program_;
  DefUse facts_;
  Unused unused_;
  bool changed_ = false;
};

/// The place of the use of `variable` within `expr`, or null. `anywhere` lets it be within an arm.
Expr** find_use(Expr*& expr, const Variable* variable, bool anywhere) {
  if (variable_of(*expr) == variable) return &expr;
  if (expr->is<Lambda>() || expr->is<Delay>() || expr->is<Fix>()) return nullptr;
  if (auto* match = expr->as<Case>(); match && !anywhere)
    return find_use(match->subject, variable, false);
  Expr** found = nullptr;
  for_each_child(
      *expr, [&](Expr*& child) { found = found ? found : find_use(child, variable, anywhere); });
  return found;
}

/// Whether `expr` is only arithmetic that cannot fail, and choices by it.
bool is_formula(Expr& expr) {
  const Trait* trait = trait_of(expr);
  const bool is_choice = expr.is<Case>() && !expr.cast<Case>().arms.empty() &&
                         expr.cast<Case>().arms[0].constructor->shape() == Shape::Boolean;
  bool is_plain = is_atom(expr) || is_choice || expr.is<Primitive>() || expr.is<Construct>() ||
                  (trait && trait->cost == Trait::Cost::Free) || is_counting(intrinsic_of(expr));
  for_each_child(expr, [&](Expr* child) { is_plain = is_plain && is_formula(*child); });
  return is_plain && is_harmless(expr);
}

}  // namespace

Expr* tidy(Program& program, Expr* expr, Unused unused) {
  constexpr int most_rounds = 100;
  expr = normalize(program, expr);
  for (int round = 0; Tidier(program, *expr, unused).improve(expr);) {
    expr = normalize(program, expr);
    if (++round < most_rounds) continue;
    program.missed.push_back(
        {expr->span, "fusion stopped after 100 rounds", MissedOptimization::Of::Packs});
    break;
  }
  return expr;
}

Expr* compact(Program& program, Expr* block) {
  const DefUse facts(program.context, *block);
  return rewrite(program.context, block, [&](Expr* expr) {
    auto* let = expr->as<Let>();
    if (!let || facts.uses(let->variable) != 1) return expr;
    const bool is_movable = is_formula(*let->value);
    Expr** use = is_movable || let->value->is<Primitive>()
                     ? find_use(let->body, let->variable, is_movable)
                     : nullptr;
    if (!use) return expr;
    *use = let->value;
    return let->body;
  });
}

}  // namespace lmf::templates
