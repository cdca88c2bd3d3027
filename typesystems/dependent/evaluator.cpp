#include "evaluator.hpp"

#include <algorithm>

namespace lmf::dependent {

using Tag = Value::Tag;

namespace {

Value* look_up(const Environment* environment, std::uint32_t index) {
  // NOLINTBEGIN(clang-analyzer-core.NullDereference): terms are well scoped.
  for (; index > 0; --index) environment = environment->rest;
  return environment->value;
  // NOLINTEND(clang-analyzer-core.NullDereference)
}

}  // namespace

bool gather_arguments(Value* spine, Values& arguments) {
  const auto first = std::ssize(arguments);
  for (; spine->tag == Tag::Apply; spine = spine->left) arguments.push_back(spine->right);
  std::reverse(arguments.begin() + first, arguments.end());
  return !spine->is_elimination();
}

Evaluator::Evaluator(Context& owner, Budget& limits, bool numbers_are_natural)
    : context(owner), budget(limits), numbers_are_natural_(numbers_are_natural) {
  for (int id = 0; id <= static_cast<int>(BuiltinId::StreamType); ++id) {
    const auto builtin = static_cast<BuiltinId>(id);
    // What takes no operands never computes, so it is not worth a try.
    const Tag head = syntax::arity(builtin) == 0 ? Tag::Delayed : Tag::Primitive;
    primitives_.push_back(
        heap.lasting(Value{.tag = Tag::Primitive, .head = head, .primitive = builtin}));
  }
  primitives_[static_cast<std::size_t>(BuiltinId::Zero)] =
      heap.lasting(Value{.tag = Tag::Number, .number = 0});
}

void Evaluator::begin_declaration() {
  budget.renew();
  heap.renew_budget();
  operands_.clear();
  is_reducing_ = false;
}

// Evaluation.

[[gnu::always_inline]] inline Value* Evaluator::suspend(const Term* term,
                                                        const Environment* environment) {
  if (term->tag == Term::Tag::Variable) return look_up(environment, term->index);
  if (term->tag > Term::Tag::Lambda)
    return new (heap.value()) Value{.tag = Tag::Delayed, .term = term, .environment = environment};
  return term->tag == Term::Tag::Global ? term->global->value : evaluate_other(term, environment);
}

[[gnu::always_inline]] inline Value* Evaluator::extend_spine(Tag tag, Value* spine, Value* argument,
                                                             Passing passing) {
  void* cell = heap.value();
  const std::uint8_t length = spine->length + (spine->length < Value::longest_counted ? 1 : 0);
  return new (cell) Value{.tag = tag,
                          .head = spine->head,
                          .primitive = spine->primitive,
                          .passing = passing,
                          .length = length,
                          .left = spine,
                          .right = argument};
}

Value* Evaluator::delay(const Term* term, const Environment* environment) {
  return suspend(term, environment);
}

/// The value of what is no application, as the head of one.
[[gnu::always_inline]] inline Value* Evaluator::callee(const Term* term,
                                                       const Environment* environment) {
  const bool is_passed = term->tag == Term::Tag::Variable;
  Value* head =
      is_passed ? force(look_up(environment, term->index)) : evaluate_other(term, environment);
  if (head->head == Tag::Global && heap.is_long() && (is_passed || is_reducing_)) {
    while (head->head == Tag::Global && step(head)) head = head->unfolded;
  }
  return head;
}

/// Adds the arguments of the application `call` to `scope`. The last is met first, and is
/// innermost.
[[gnu::always_inline]] inline const Environment* Evaluator::bind_arguments(
    const Term* call, const Environment* environment, const Environment* scope) {
  const Environment* innermost = scope;
  for (const Environment** link = &innermost; call->tag == Term::Tag::Apply; call = call->left) {
    Value* argument = suspend(call->right, environment);
    auto* cell = new (heap.environment()) Environment{argument, scope};
    *std::exchange(link, &cell->rest) = cell;
  }
  return innermost;
}

/// `head` applied to the one argument of `call`. In `f (g (h x))`, as far as the functions are
/// unknown, there is no work to put off, and a spine costs less than a thunk that would make it.
[[gnu::always_inline]] inline Value* Evaluator::apply_neutral(Value* head, const Term* call,
                                                              const Environment* environment) {
  Value* whole = extend_spine(Tag::Apply, head, nullptr, call->passing);
  Value* innermost = whole;
  for (call = call->right; call->tag == Term::Tag::Apply && call->left->tag == Term::Tag::Variable;
       call = call->right) {
    head = look_up(environment, call->left->index);
    if (head->tag != Tag::Variable) break;
    innermost = innermost->right = extend_spine(Tag::Apply, head, nullptr, call->passing);
  }
  innermost->right = suspend(call, environment);
  return whole;
}

/// Where `thunk` ends in a variable that is another thunk, both have one value. The other then
/// becomes a name for `thunk`, which goes on with its work, so a chain of them takes no stack.
[[gnu::always_inline]] inline bool Evaluator::take_over(Value* thunk, const Term*& term,
                                                        const Environment*& environment) {
  if (term->tag != Term::Tag::Variable) return false;
  Value* other = look_up(environment, term->index);
  if (other->tag != Tag::Delayed || !heap.is_long() || Pool<Value>::is_old(other)) return false;
  const Environment* only_thunk = extend(nullptr, thunk);
  term = std::exchange(other->term, index(0));
  environment = std::exchange(other->environment, only_thunk);
  return true;
}

[[gnu::always_inline]] inline Value* Evaluator::apply_operands(Value* spine, std::size_t count) {
  for (; count > 0; --count, operands_.pop_back())
    spine = extend_spine(Tag::Apply, spine, operands_.back().value, operands_.back().passing);
  return spine;
}

/// Moves past the lambdas that have operands waiting, and past `let`s, to the first real work.
[[gnu::always_inline]] inline void Evaluator::bind_front(const Term*& term,
                                                         const Environment*& environment,
                                                         std::size_t& count) {
  for (; term->tag == Term::Tag::Let || (count > 0 && term->tag == Term::Tag::Lambda);
       term = term->right) {
    if (term->tag == Term::Tag::Let) {
      environment = extend(environment, delay(term->left, environment));
    } else {
      environment = extend(environment, operands_.back().value);
      operands_.pop_back();
      --count;
    }
  }
  if (term->tag == Term::Tag::Hole) term = term->left;
}

Value* Evaluator::enter(const Term* term, const Environment* environment, std::size_t count,
                        Value* thunk) {
  descend();
  while (true) {
    if (term->tag != Term::Tag::Apply) {
      bind_front(term, environment, count);
      if (count == 0 && thunk && take_over(thunk, term, environment)) continue;
    }
    std::uint32_t given = term->tag == Term::Tag::Apply ? term->index : 0;
    Value* head = callee(given > 0 ? term->head : term, environment);
    const bool is_function = head->tag == Tag::Lambda;

    // Arguments that a function takes right away, and the first of a spine, skip the stack.
    const std::uint32_t direct = is_function ? head->term->index : 1;
    for (; given > direct; term = term->left, --given, ++count)
      operands_.push_back({suspend(term->right, environment), term->passing});
    if (!is_function)
      return apply_operands(given > 0 ? apply_neutral(head, term, environment) : head, count);
    if (given + count == 0) return head;
    environment = bind_arguments(term, environment, head->environment);
    for (term = head->term; given > 0; --given) term = term->right;
  }
}

Value* Evaluator::evaluate_other(const Term* term, const Environment* environment) {
  switch (term->tag) {
    case Term::Tag::Global: return term->global->value;
    case Term::Tag::Meta: return term->meta->value;
    case Term::Tag::Primitive: return primitive(term->primitive);
    case Term::Tag::Number: return number(term->number);
    case Term::Tag::String: return new (heap.value()) Value{.tag = Tag::String, .term = term};
    case Term::Tag::Lambda:
      return new (heap.value()) Value{.tag = Tag::Lambda, .term = term, .environment = environment};
    case Term::Tag::Hole: return evaluate(term->left, environment);
    case Term::Tag::Let: return evaluate(term, environment);
    case Term::Tag::Pair:
      return pair(delay(term->left, environment), delay(term->right, environment));
    case Term::Tag::Project: return project(evaluate(term->left, environment), term->index);
    default: break;
  }
  Value* domain = delay(term->left, environment);
  return new (heap.value()) Value{.tag = term->tag == Term::Tag::Pi ? Tag::Pi : Tag::Sigma,
                                  .term = term,
                                  .environment = environment,
                                  .domain = domain};
}

Value* Evaluator::run(Value* delayed) {
  Value* value = enter(delayed->term, delayed->environment, 0, delayed);
  heap.remember(delayed, value);
  delayed->tag = Tag::Evaluated;
  return value;
}

Value* Evaluator::apply(Value* function, Value* argument, Passing passing) {
  function = force(function);
  return function->tag == Tag::Lambda ? instantiate(function, argument)
                                      : extend_spine(Tag::Apply, function, argument, passing);
}

Value* Evaluator::project(Value* pair, std::uint32_t index) {
  pair = force(pair);
  if (pair->tag == Tag::Pair) return force(index == 0 ? pair->left : pair->right);
  return extend_spine(index == 0 ? Tag::First : Tag::Second, pair, nullptr, Passing::Explicit);
}

// Unfolding.

Value* Evaluator::repeat(const Value* spine, Value* subject) {
  return spine->tag == Tag::Apply ? apply(subject, spine->right, spine->passing)
                                  : project(subject, spine->tag == Tag::First ? 0 : 1);
}

Value* Evaluator::first_step(Value* spine) {
  if (spine->tag == Tag::Variable || spine->level == epoch_) return nullptr;
  descend();
  spine->stuck = Value::Stuck::Plainly;
  Value* next = nullptr;
  switch (spine->head) {
    case Tag::Primitive: next = step_primitive(spine); break;
    case Tag::Recursive: next = step_recursion(spine); break;
    case Tag::Matcher: next = step_match(spine); break;
    default: next = spine->is_elimination() ? step_call(spine) : step_head(spine);
  }
  if (!next && spine->head == Tag::Global) next = step_foreign(spine);
  if (next) {
    heap.remember(spine, next);
  } else {
    spine->level = epoch_;
  }
  return next;
}

Value* Evaluator::step_head(Value* head) {
  const Term* term = head->tag == Tag::Meta ? head->meta->solution : head->global->definition;
  return term ? evaluate(term, nullptr) : nullptr;
}

/// Passes several arguments at once where that skips no work that another call could share.
Value* Evaluator::step_call(Value* spine) {
  std::size_t count = 0;
  Value* function_part = spine;
  if (spine->length < Value::longest_counted) {
    for (; function_part->tag == Tag::Apply && !function_part->unfolded;
         function_part = function_part->left)
      ++count;
  }
  if (count > 1) {
    const Value* function = step(function_part);
    if (!function) return nullptr;
    if (function->tag == Tag::Lambda && function->term->index >= count) {
      for (std::size_t i = 0; i < count; ++i, spine = spine->left)
        operands_.push_back({spine->right, spine->passing});
      return enter(function->term, function->environment, count);
    }
  }
  Value* subject = step(spine->left);
  return subject ? repeat(spine, subject) : nullptr;
}

Value* Evaluator::step_surplus(Value* spine) {
  if (Value* subject = step(spine->left)) return repeat(spine, subject);
  spine->stuck = spine->left->stuck;
  return nullptr;
}

Value* Evaluator::step_foreign(Value* spine) {
  const Global& global = *head_of(spine)->global;
  if (!global.foreign) return nullptr;
  Values arguments(heap);
  gather_arguments(spine, arguments);
  return call_foreign(global, arguments);
}

Value* Evaluator::reduce(Value* value) {
  if (!heap.is_computing()) {
    for (value = force(value); may_step(value); value = value->unfolded) {
      if (!value->unfolded) return heap.compute([&] { return reduce(value); });
      if (value->is_recursion()) budget.spend();
    }
    return value;
  }
  const bool was_reducing = std::exchange(is_reducing_, true);
  value = force(value);
  while (Value* next = step(value)) {
    budget.spend();
    value = next;
  }
  is_reducing_ = was_reducing;
  return value;
}

Value* Evaluator::resolve(Value* value) {
  value = force(value);
  while (value->head == Tag::Meta) {
    Value* next = step(value);
    if (!next) break;
    value = next;
  }
  return value;
}

Evaluator::Assumptions::~Assumptions() {
  if (!trial_) return;
  owner_.heap.undo(*trial_);
  owner_.first_active_head_ = outer_;
  ++owner_.epoch_;
}

void Evaluator::Assumptions::add(Value* variable, Value* value) {
  if (!trial_) trial_ = owner_.heap.begin_trial();
  owner_.heap.remember(variable, owner_.force(value));
  owner_.first_active_head_ = Tag::Variable;
  ++owner_.epoch_;
}

// Making values and terms.

Value* Evaluator::new_variable(std::uint32_t level) {
  while (variables_.size() <= level) {
    const auto next = static_cast<std::uint32_t>(variables_.size());
    variables_.push_back(
        heap.lasting(Value{.tag = Tag::Variable, .head = Tag::Variable, .level = next}));
  }
  return variables_[level];
}

Value* Evaluator::number(std::int64_t value) {
  return new (heap.value()) Value{.tag = Tag::Number, .number = value};
}

Value* Evaluator::pair(Value* first, Value* second) {
  return new (heap.value()) Value{.tag = Tag::Pair, .left = first, .right = second};
}

Value* Evaluator::simple_type(Term::Tag tag, Value* first, Value* second) {
  return evaluate(make(Term{.tag = tag, .left = index(1), .right = index(1)}),
                  extend(extend(nullptr, first), second));
}

const Term* Evaluator::new_index(std::uint32_t index) {
  while (indices_.size() <= index) {
    const auto next = static_cast<std::uint32_t>(indices_.size());
    indices_.push_back(make(Term{.tag = Term::Tag::Variable, .index = next}));
  }
  return indices_[index];
}

const Term* Evaluator::abstract(std::size_t count, const Term* body) {
  for (; count > 0; --count) body = make(Term{.tag = Term::Tag::Lambda, .right = body});
  return body;
}

const Term* Evaluator::string(std::string_view text) {
  return make(Term{.tag = Term::Tag::String, .text = context.arena.make<std::string_view>(text)});
}

Global* Evaluator::declare(Tag kind, Binder* binder, Value* type) {
  auto* global = context.arena.make<Global>(binder, type);
  global->order = ++global_count_;
  global->use = make(Term{.tag = Term::Tag::Global, .global = global});
  global->value = heap.lasting(Value{.tag = kind, .head = kind, .global = global});
  return global;
}

void Evaluator::define(Global& global, const Term* definition) {
  global.definition = definition;
  ++epoch_;
}

Meta* Evaluator::unknown(const Meta::Origin& origin, std::uint32_t arity) {
  auto* meta = context.arena.make<Meta>(origin, static_cast<std::uint32_t>(metas.size()), arity);
  meta->value = heap.lasting(Value{.tag = Tag::Meta, .head = Tag::Meta, .meta = meta});
  return metas.emplace_back(meta);
}

void Evaluator::solve(Meta& meta, const Term* solution) {
  meta.solution = solution;
  solved.push_back(&meta);
  ++epoch_;
}

}  // namespace lmf::dependent
