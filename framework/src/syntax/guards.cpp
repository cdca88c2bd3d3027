#include "lmf/syntax/guards.hpp"

#include <algorithm>

#include "lmf/syntax/surface.hpp"

namespace lmf::syntax {

Case* guards_of(const Node& body) {
  // A `where` is a `Block` as it was written, and a `Let` once it has been rewritten.
  const Node* inner = &body;
  if (body.is<Block>()) inner = body.cast<Block>().body;
  if (body.is<Let>()) inner = body.cast<Let>().body;
  const Case* match = inner ? inner->as<Case>() : nullptr;
  // The tree's constness is shallow.
  return match && match->is_guards ? const_cast<Case*>(match) : nullptr;
}

bool always_holds(const Node* guard) {
  if (!guard || guard->is<Boolean>()) return !guard || guard->cast<Boolean>().value;
  const auto* named = guard->as<Variable>();
  return named && named->binder && named->binder->is_true;
}

Node* fall_through_guards(Program& program, Case& clauses) {
  Arena& arena = program.context.arena;
  Binder* retry = nullptr;
  Binder* failed = nullptr;
  std::int64_t number = 0;
  for (Arm& clause : clauses.arms) {
    Case* guards = &clause == &clauses.arms.back() ? nullptr : guards_of(*clause.body);
    if (!guards || std::ranges::any_of(guards->arms, always_holds, &Arm::guard)) continue;
    if (guards == clause.body && guards->arms.size() == 1) {
      const Arm only = std::exchange(guards->arms, {}).front();
      clause.guard = only.guard;
      clause.body = only.body;
      continue;
    }
    if (++number == 1) {
      retry = program.generate("retry", clauses.span);
      failed = program.generate("failed", clauses.span);
    }
    const Span span = guards->span;
    clause.guard = program.call(span, BuiltinId::Less,
                                {program.use(failed, span), program.make<Integer>(span, number)});
    std::vector<Arm> arms(guards->arms.begin(), guards->arms.end());
    arms.push_back(
        {{},
         arena.copy<Node*>({program.make<Hole>({})}),
         nullptr,
         program.make<Apply>(span, program.use(retry, span), program.make<Integer>(span, number))});
    guards->arms = arena.copy(arms);
  }
  if (!retry) return &clauses;
  const Span span = clauses.span;
  Node* loop = program.make<Lambda>(span, Parameter{retry},
                                    program.make<Lambda>(span, Parameter{failed}, &clauses));
  return program.call(span, BuiltinId::Fix, {loop, program.make<Integer>(span, 0)});
}

const Binder* retry_of(const Arm& arm) {
  const Case* guards = arm.guard ? guards_of(*arm.body) : nullptr;
  if (!guards || guards->arms.back().guard) return nullptr;
  // A type system may have rewritten the call, and then it stays one.
  const auto* call = guards->arms.back().body->as<Apply>();
  const bool is_intact = call && call->function->is<Variable>() && call->argument->is<Integer>();
  return is_intact ? call->function->cast<Variable>().binder : nullptr;
}

}  // namespace lmf::syntax
