// How pattern matching and recursion compute, and when they wait for a value that is not known.
#include <array>

#include "evaluator.hpp"

namespace lmf::dependent {

using Stuck = Value::Stuck;
using Tag = Value::Tag;

/// A recursive call unfolds only if that gets somewhere. Otherwise the branches of the choice that
/// it is stuck at would hold more calls to unfold, without end.
Value* Evaluator::step_recursion(Value* spine) {
  Value* result = advance(spine);
  if (!result || result->stuck == Stuck::AtChoice) return nullptr;
  if (result->tag != Tag::Lambda) return result;
  spine->stuck = Stuck::AsFunction;
  return nullptr;
}

Value* Evaluator::pending_choice(Value* value) {
  Value* result = value->is_recursion() && !step(value) ? advance(value) : nullptr;
  return result && result->stuck == Stuck::AtChoice ? result : nullptr;
}

/// Runs a recursive call up to its result, or to a call in tail position, so a loop takes no stack.
Value* Evaluator::advance(Value* spine) {
  budget.has_recursed = true;
  Value* result = unroll(spine);
  while (result && !result->is_recursion()) {
    Value* next = step(result);
    if (!next) break;
    result = next;
  }
  return result;
}

/// The body of a recursive definition for its arguments, or `f (fix f) a b` for `fix f a b`. Null
/// if the function is not known.
Value* Evaluator::unroll(Value* spine) {
  if (spine->tag == Tag::Recursive) return step_head(spine);
  if (spine->head == Tag::Recursive || spine->length > operand_count(spine->primitive)) {
    descend();
    Value* subject = unroll(spine->left);
    return subject ? repeat(spine, subject) : nullptr;
  }
  if (spine->length < operand_count(spine->primitive)) return nullptr;
  Value* function = reduce(spine->right);
  const bool is_known = function->tag == Tag::Lambda || function->head == Tag::Primitive;
  return is_known ? apply(function, spine) : nullptr;
}

Value* Evaluator::step_match(Value* spine) {
  const Matcher& matcher = *head_of(spine)->global->matcher;
  Values arguments(heap);
  if (!gather_arguments(spine, arguments) || arguments.size() > matcher.arity)
    return step_surplus(spine);
  if (arguments.size() < matcher.arity) return nullptr;

  Values bound(heap);
  const auto with_bound = [&](Value* function) {
    for (Value* each : bound) function = apply(function, each);
    return force(function);
  };
  std::size_t next = matcher.subject_count;
  for (const auto& [patterns, has_guard] : matcher.rows) {
    bound.clear();
    Fit outcome = fit_all(patterns, arguments, bound);
    if (has_guard && outcome == Fit::Yes)
      outcome = compare(with_bound(arguments[next]), truth(true));
    next += has_guard ? 2 : 1;
    if (outcome == Fit::Yes) return with_bound(arguments[next - 1]);
    if (outcome == Fit::Unknown) break;
  }
  spine->stuck = Stuck::AtChoice;
  return nullptr;
}

/// One part that does not fit settles it, whatever is unknown about the others.
Evaluator::Fit Evaluator::fit_all(std::span<const Pattern> patterns, std::span<Value* const> values,
                                  Values& bound) {
  Fit outcome = Fit::Yes;
  for (std::size_t i = 0; i < patterns.size() && outcome != Fit::No; ++i) {
    if (const Fit part = fit(patterns[i], values[i], bound); part != Fit::Yes) outcome = part;
  }
  return outcome;
}

Evaluator::Fit Evaluator::fit(const Pattern& pattern, Value* value, Values& bound) {
  descend();
  switch (pattern.kind) {
    case Pattern::Kind::Variable: bound.push_back(value); return Fit::Yes;
    case Pattern::Kind::Forced: return Fit::Yes;
    case Pattern::Kind::Literal: return compare(evaluate(pattern.literal, nullptr), value);
    case Pattern::Kind::Pair:
      value = reduce(value);
      if (value->tag != Tag::Pair) value = pair(project(value, 0), project(value, 1));
      return fit_all(pattern.parts, std::array{value->left, value->right}, bound);
    case Pattern::Kind::Successor:
      value = reduce(value);
      if (Value* smaller = predecessor(value)) return fit(pattern.parts.front(), smaller, bound);
      return value->tag == Tag::Number ? Fit::No : Fit::Unknown;
    case Pattern::Kind::Constructor: break;
  }
  value = reduce(value);
  if (const Constructor* found = constructor_of(value); found != pattern.constructor)
    return found ? Fit::No : Fit::Unknown;
  Values arguments(heap);
  gather_arguments(value, arguments);
  return fit_all(pattern.parts, std::span(arguments).last(pattern.parts.size()), bound);
}

/// Whether two values without functions in them are the same.
Evaluator::Fit Evaluator::compare(Value* left, Value* right) {
  descend();
  left = reduce(left);
  right = reduce(right);
  if (left->is_literal() && right->is_literal())
    return same_literal(left, right) ? Fit::Yes : Fit::No;
  if (left->tag == Tag::Number && numbers_are_natural_) {
    Value* below_right = predecessor(right);
    if (!below_right) return Fit::Unknown;
    return left->number == 0 ? Fit::No : compare(predecessor(left), below_right);
  }
  const auto both = [&](Fit first) {
    return first == Fit::Yes ? compare(left->right, right->right) : first;
  };
  if (left->tag == Tag::Pair && right->tag == Tag::Pair)
    return both(compare(left->left, right->left));
  if (left->head != Tag::Constant || right->head != Tag::Constant) return Fit::Unknown;
  if (head_of(left) != head_of(right)) return Fit::No;
  const bool has_field = left->tag == Tag::Apply && left->passing == Passing::Explicit;
  return has_field ? both(compare(left->left, right->left)) : Fit::Yes;
}

}  // namespace lmf::dependent
