// Evaluation of open terms, by need.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "terms.hpp"

namespace lmf::dependent {

class Evaluator {
 public:
  Evaluator(Context& owner, std::int64_t max_steps, bool numbers_are_natural);

  /// Allows `max_steps` more steps, for the work on one declaration.
  void begin_declaration() {
    reserve_ = max_steps_;
    fuel_ = 0;
  }
  /// Counts work. At the limit, or on an interrupt, reports an error at `where` and throws.
  void spend(std::int64_t steps = 1) {
    fuel_ -= steps;
    if (fuel_ < 0) refuel();
  }
  void descend() const { context.check_stack(where); }

  Value* evaluate(const Term* term, const Environment* environment);
  /// The same value, but computed only when `force` asks for it.
  Value* delay(const Term* term, const Environment* environment);
  Value* force(Value* value) {
    if (value->tag > Value::Tag::Evaluated) return value;
    return value->tag == Value::Tag::Evaluated ? value->unfolded : run(value);
  }
  /// What a forced value becomes when its head unfolds or computes once; null if it does not.
  Value* step(Value* value) {
    if (value->head <= Value::Tag::Variable) return nullptr;
    return value->unfolded ? force(value->unfolded) : first_step(value);
  }
  /// Takes all the steps that there are: the weak head normal form.
  Value* reduce(Value* value);
  /// Takes only those that put in the solutions of metavariables.
  Value* resolve(Value* value);

  Value* apply(Value* function, Value* argument, Passing passing = Passing::Explicit);
  Value* project(Value* pair, std::uint32_t index);
  /// The body of a lambda, or the second part of a function or pair type, for `argument`.
  Value* instantiate(const Value* binding, Value* argument) {
    return evaluate(binding->term->right, extend(binding->environment, argument));
  }

  const Environment* extend(const Environment* environment, Value* value) {
    spend();
    return context.arena.make<Environment>(value, environment);
  }
  Value* variable(std::uint32_t level);
  Value* number(std::int64_t value);
  Value* primitive(BuiltinId id) { return primitives_[static_cast<std::size_t>(id)]; }
  /// A function or pair type whose second part does not depend on the first.
  Value* simple_type(Term::Tag tag, Value* first, Value* second);

  Global* declare(Binder* binder, Value* type, const Term* definition);
  Meta* unknown(const Meta::Origin& origin, std::uint32_t arity);
  void solve(Meta& meta, const Term* solution);

  const Term* make(const Term& term) {
    spend();
    return context.arena.make<Term>(term);
  }
  const Term* index(std::uint32_t index);
  const Term* call(const Term* function, const Term* argument,
                   Passing passing = Passing::Explicit) {
    return make(
        Term{.tag = Term::Tag::Apply, .passing = passing, .left = function, .right = argument});
  }
  const Term* builtin(BuiltinId id) {
    return make(Term{.tag = Term::Tag::Primitive, .primitive = id});
  }

  Context& context;
  /// What is being checked.
  Span where;
  std::vector<Meta*> metas;
  /// The value of a foreign term for these arguments, or null if they do not suffice.
  std::function<Value*(const Global& global, std::span<Value* const> arguments)> call_foreign;

 private:
  Value* make(const Value& value) {
    spend();
    return context.arena.make<Value>(value);
  }
  void refuel();
  Value* run(Value* delayed);
  Value* extend_spine(Value::Tag tag, Value* spine, Value* argument, Passing passing);
  /// Does to `subject` what the last elimination of `spine` does.
  Value* repeat(const Value* spine, Value* subject);
  Value* first_step(Value* spine);
  Value* step_foreign(Value* spine);

  // In primitives.cpp.
  Value* step_primitive(Value* spine);
  Value* step_recursion(Value* spine);
  Value* unroll(Value* spine);
  Value* compute(Value* spine);
  Value* induction(Value* spine);
  Value* unary(BuiltinId id, Value* operand);
  Value* on_numbers(BuiltinId id, std::int64_t left, std::int64_t right);
  Value* on_open_numbers(BuiltinId id, Value* left, Value* right);
  Value* on_booleans(BuiltinId id, Value* left, Value* right);
  Value* truth(bool holds) { return primitive(holds ? BuiltinId::True : BuiltinId::False); }
  [[noreturn]] void fail(const char* message) const;

 public:
  /// The `n` of a reduced value that is `n + 1`; otherwise null.
  Value* predecessor(Value* value);

 private:
  const std::int64_t max_steps_;
  const bool numbers_are_natural_;
  /// The steps until the next look at the limit and at interrupts, and those left after that.
  std::int64_t fuel_ = 0;
  std::int64_t reserve_ = max_steps_;
  /// Changes with each solution, which may let a stuck spine compute.
  std::uint32_t epoch_ = 1;
  std::uint32_t global_count_ = 0;
  std::vector<Value*> primitives_;
  std::vector<Value*> variables_;
  std::vector<const Term*> indices_;
};

/// The type of a built-in, or null if this system does not have it.
const Term* type_of_primitive(Evaluator& evaluator, syntax::Program& program, BuiltinId id);

}  // namespace lmf::dependent
