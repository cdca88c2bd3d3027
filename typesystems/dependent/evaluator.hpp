// Evaluation of open terms, by need.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "data.hpp"
#include "heap.hpp"

namespace lmf::dependent {

class Evaluator {
 public:
  Evaluator(Context& owner, Budget& limits, bool numbers_are_natural);

  /// Renews the budget, and drops what a rejected declaration left half done.
  void begin_declaration();
  void descend() const { context.check_stack(budget.where); }

  Value* evaluate(const Term* term, const Environment* environment) {
    return enter(term, environment, 0);
  }
  /// The same value, but computed only when `force` asks for it.
  Value* delay(const Term* term, const Environment* environment);
  Value* force(Value* value) {
    if (value->tag > Value::Tag::Evaluated) return value;
    return value->tag == Value::Tag::Evaluated ? value->unfolded : run(value);
  }
  /// What a forced value becomes when its head unfolds or computes once; null if it does not.
  Value* step(Value* value) {
    if (!may_step(value)) return nullptr;
    return value->unfolded ? value->unfolded : first_step(value);
  }
  bool may_step(const Value* value) const { return value->head >= first_active_head_; }
  /// Takes all the steps that there are: the weak head normal form.
  Value* reduce(Value* value);
  /// Takes only those that put in the solutions of metavariables.
  Value* resolve(Value* value);
  /// The choice that keeps a recursive call from unfolding; null for any other value.
  Value* pending_choice(Value* value);

  Value* apply(Value* function, Value* argument, Passing passing = Passing::Explicit);
  Value* project(Value* pair, std::uint32_t index);
  /// The body of a lambda, or the second part of a function or pair type, for `argument`.
  Value* instantiate(const Value* binding, Value* argument) {
    return evaluate(binding->term->right, extend(binding->environment, argument));
  }

  const Environment* extend(const Environment* environment, Value* value) {
    return new (heap.environment()) Environment{value, environment};
  }
  Value* variable(std::uint32_t level) {
    return level < variables_.size() ? variables_[level] : new_variable(level);
  }
  Value* number(std::int64_t value);
  Value* primitive(BuiltinId id) { return primitives_[static_cast<std::size_t>(id)]; }
  Value* pair(Value* first, Value* second);
  /// A function or pair type whose second part does not depend on the first.
  Value* simple_type(Term::Tag tag, Value* first, Value* second);
  /// The `n` of a reduced value that is `n + 1`; otherwise null.
  Value* predecessor(Value* value);

  /// `kind` is the tag of its value. It does not unfold until it is defined.
  Global* declare(Value::Tag kind, Binder* binder, Value* type);
  void define(Global& global, const Term* definition);
  Meta* unknown(const Meta::Origin& origin, std::uint32_t arity);
  void solve(Meta& meta, const Term* solution);

  /// While it lives, variables may stand for values, as in an arm of a `case`. At its end, all that
  /// was computed from that is forgotten.
  class Assumptions {
   public:
    explicit Assumptions(Evaluator& owner) : owner_(owner), outer_(owner.first_active_head_) {}
    Assumptions(const Assumptions&) = delete;
    Assumptions& operator=(const Assumptions&) = delete;
    ~Assumptions();

    void add(Value* variable, Value* value);

   private:
    Evaluator& owner_;
    Value::Tag outer_;
    std::optional<std::size_t> trial_;
  };

  const Term* make(const Term& term) {
    budget.spend();
    budget.occupy(sizeof(Term));
    Term* made = context.arena.make<Term>(term);
    made->count_chain();
    made->find_uses();
    return made;
  }
  const Term* index(std::uint32_t index) {
    return index < indices_.size() ? indices_[index] : new_index(index);
  }
  const Term* call(const Term* function, const Term* argument,
                   Passing passing = Passing::Explicit) {
    return make(
        Term{.tag = Term::Tag::Apply, .passing = passing, .left = function, .right = argument});
  }
  /// `body` under `count` lambdas.
  const Term* abstract(std::size_t count, const Term* body);
  const Term* builtin(BuiltinId id) {
    return make(Term{.tag = Term::Tag::Primitive, .primitive = id, .call = nullptr});
  }
  const Term* string(std::string_view text);

  Context& context;
  Budget& budget;
  Heap heap{budget};
  /// All metavariables by their ids, and those with solutions in the order of solving.
  std::vector<Meta*> metas;
  std::vector<const Meta*> solved;
  /// The value of a foreign term for these arguments, or null if they do not suffice.
  std::function<Value*(const Global& global, std::span<Value* const> arguments)> call_foreign;

 private:
  /// An argument that awaits the function that it is for.
  struct Operand {
    Value* value;
    Passing passing;
  };
  /// How a value fares against a pattern.
  enum class Fit : std::uint8_t { Yes, No, Unknown };

  /// The value of `term`, applied to the last `count` operands, which it takes off their stack.
  /// That is to be the value of `thunk`, if one is given.
  Value* enter(const Term* term, const Environment* environment, std::size_t count,
               Value* thunk = nullptr);
  bool take_over(Value* thunk, const Term*& term, const Environment*& environment);
  void bind_front(const Term*& term, const Environment*& environment, std::size_t& count);
  Value* apply_operands(Value* spine, std::size_t count);
  Value* callee(const Term* term, const Environment* environment);
  const Environment* bind_arguments(const Term* call, const Environment* environment,
                                    const Environment* scope);
  Value* apply_neutral(Value* head, const Term* call, const Environment* environment);
  Value* evaluate_other(const Term* term, const Environment* environment);
  Value* suspend(const Term* term, const Environment* environment);
  Value* run(Value* delayed);
  Value* extend_spine(Value::Tag tag, Value* spine, Value* argument, Passing passing);
  /// Does to `subject` what the last elimination of `spine` does.
  Value* repeat(const Value* spine, Value* subject);
  Value* first_step(Value* spine);
  Value* step_head(Value* head);
  Value* step_call(Value* spine);
  Value* step_foreign(Value* spine);
  /// For a choice that has more arguments than it takes.
  Value* step_surplus(Value* spine);

  Value* new_variable(std::uint32_t level);
  const Term* new_index(std::uint32_t index);

  // In choices.cpp.
  Value* step_recursion(Value* spine);
  Value* unroll(Value* spine);
  Value* advance(Value* spine);
  Value* step_match(Value* spine);
  Fit fit(const Pattern& pattern, Value* value, Values& bound);
  Fit fit_all(std::span<const Pattern> patterns, std::span<Value* const> values, Values& bound);

  // In primitives.cpp.
  Value* step_primitive(Value* spine);
  Value* compute(Value* spine);
  Value* induction(Value* spine);
  Value* unary(BuiltinId id, Value* operand);
  Value* on_numbers(BuiltinId id, std::int64_t left, std::int64_t right);
  Value* on_open_numbers(BuiltinId id, Value* left, Value* right);
  Value* on_booleans(BuiltinId id, Value* left, Value* right);
  Value* on_strings(const Value* left, const Value* right);
  Fit compare(Value* left, Value* right);
  Value* truth(bool holds) { return primitive(holds ? BuiltinId::True : BuiltinId::False); }
  [[noreturn]] void fail(const char* message) const;

  const bool numbers_are_natural_;
  /// Whether only the final form of the current value matters. A long computation then calls
  /// all definitions at once, without building their folded forms. Otherwise it does so only for
  /// those that were passed as arguments, since `f a` and `f b` may yet be compared by `a` and `b`.
  bool is_reducing_ = false;
  /// A spine with an earlier head never computes. Variables do only under `Assumptions`.
  Value::Tag first_active_head_ = Value::Tag::Global;
  /// Changes with each solution, definition and assumption, which may let a stuck spine compute.
  std::uint32_t epoch_ = 1;
  std::uint32_t global_count_ = 0;
  /// The first argument is the last.
  Held<std::vector<Operand>> operands_{heap};
  std::vector<Value*> primitives_;
  std::vector<Value*> variables_;
  std::vector<const Term*> indices_;
};

/// Adds the arguments of `spine` to `arguments`, in order. False if it has a projection.
bool gather_arguments(Value* spine, Values& arguments);

/// How many arguments a built-in needs to compute, with the type that some take first.
std::uint32_t operand_count(BuiltinId id);

/// The type of a built-in that only this system has, or has in its own way; otherwise null.
const Term* type_of_primitive(Evaluator& evaluator, syntax::Program& program, BuiltinId id);

}  // namespace lmf::dependent
