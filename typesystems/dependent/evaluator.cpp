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

Evaluator::Evaluator(Context& owner, std::int64_t max_steps, bool numbers_are_natural)
    : context(owner), max_steps_(max_steps), numbers_are_natural_(numbers_are_natural) {
  for (int id = 0; id <= static_cast<int>(BuiltinId::StreamType); ++id) {
    primitives_.push_back(context.arena.make<Value>(Value{
        .tag = Tag::Primitive, .head = Tag::Primitive, .primitive = static_cast<BuiltinId>(id)}));
  }
  primitives_[static_cast<std::size_t>(BuiltinId::Zero)] =
      context.arena.make<Value>(Value{.tag = Tag::Number, .number = 0});
}

void Evaluator::refuel() {
  if (context.interrupted) {
    context.diagnostics.error(where, "interrupted", Fault::Runtime);
    throw Abort();
  }
  const std::int64_t portion = std::min<std::int64_t>(reserve_, 1 << 14);
  reserve_ -= portion;
  fuel_ += portion;
  if (fuel_ >= 0) return;
  context.diagnostics
      .error(where,
             "the computation here has not ended after " + std::to_string(max_steps_) + " steps")
      .hint("if it does end, raise the limit with `--max-steps`");
  // Nothing is freed, so a second such computation could exhaust the memory.
  throw Abort();
}

Value* Evaluator::evaluate(const Term* term, const Environment* environment) {
  descend();
  while (true) {
    switch (term->tag) {
      case Term::Tag::Variable: return force(look_up(environment, term->index));
      case Term::Tag::Global: return term->global->value;
      case Term::Tag::Meta: return term->meta->value;
      case Term::Tag::Hole: term = term->left; break;
      case Term::Tag::Primitive: return primitive(term->primitive);
      case Term::Tag::Number: return number(term->number);
      case Term::Tag::Lambda:
        return make(Value{.tag = Tag::Lambda, .term = term, .environment = environment});
      case Term::Tag::Pi:
      case Term::Tag::Sigma:
        return make(Value{.tag = term->tag == Term::Tag::Pi ? Tag::Pi : Tag::Sigma,
                          .term = term,
                          .environment = environment,
                          .domain = delay(term->left, environment)});
      case Term::Tag::Let:
        environment = extend(environment, delay(term->left, environment));
        term = term->right;
        break;
      case Term::Tag::Apply: {
        Value* function = evaluate(term->left, environment);
        Value* argument = delay(term->right, environment);
        if (function->tag != Tag::Lambda)
          return extend_spine(Tag::Apply, function, argument, term->passing);
        environment = extend(function->environment, argument);
        term = function->term->right;
        break;
      }
      case Term::Tag::Pair:
        return make(Value{.tag = Tag::Pair,
                          .left = delay(term->left, environment),
                          .right = delay(term->right, environment)});
      case Term::Tag::Project: return project(evaluate(term->left, environment), term->index);
    }
  }
}

Value* Evaluator::delay(const Term* term, const Environment* environment) {
  switch (term->tag) {
    case Term::Tag::Variable: return look_up(environment, term->index);
    case Term::Tag::Global:
    case Term::Tag::Meta:
    case Term::Tag::Primitive:
    case Term::Tag::Number:
    case Term::Tag::Lambda: return evaluate(term, environment);
    default: return make(Value{.tag = Tag::Delayed, .term = term, .environment = environment});
  }
}

Value* Evaluator::run(Value* delayed) {
  delayed->unfolded = evaluate(delayed->term, delayed->environment);
  delayed->tag = Tag::Evaluated;
  return delayed->unfolded;
}

Value* Evaluator::extend_spine(Tag tag, Value* spine, Value* argument, Passing passing) {
  Value* longer = make(Value{.tag = tag,
                             .head = spine->head,
                             .passing = passing,
                             .primitive = spine->primitive,
                             .left = spine,
                             .right = argument});
  longer->length = spine->length + (spine->length < Value::longest_counted ? 1 : 0);
  return longer;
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

Value* Evaluator::repeat(const Value* spine, Value* subject) {
  return spine->tag == Tag::Apply ? apply(subject, spine->right, spine->passing)
                                  : project(subject, spine->tag == Tag::First ? 0 : 1);
}

Value* Evaluator::first_step(Value* spine) {
  if (spine->level == epoch_) return nullptr;
  descend();
  Value* next = nullptr;
  if (spine->head == Tag::Primitive) {
    next = step_primitive(spine);
  } else if (spine->is_elimination()) {
    if (Value* subject = step(spine->left)) next = repeat(spine, subject);
  }
  if (!next && spine->head == Tag::Global) next = step_foreign(spine);
  if (!next) spine->level = epoch_;
  return spine->unfolded = next;
}

Value* Evaluator::step_foreign(Value* spine) {
  const Value* head = head_of(spine);
  if (!head->global->foreign) return nullptr;
  std::vector<Value*> arguments;
  for (Value* part = spine; part != head; part = part->left) arguments.push_back(part->right);
  std::ranges::reverse(arguments);
  return call_foreign(*head->global, arguments);
}

Value* Evaluator::reduce(Value* value) {
  value = force(value);
  while (Value* next = step(value)) value = next;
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

Value* Evaluator::variable(std::uint32_t level) {
  while (variables_.size() <= level) {
    const auto next = static_cast<std::uint32_t>(variables_.size());
    variables_.push_back(make(Value{.tag = Tag::Variable, .head = Tag::Variable, .level = next}));
  }
  return variables_[level];
}

const Term* Evaluator::index(std::uint32_t index) {
  while (indices_.size() <= index) {
    const auto next = static_cast<std::uint32_t>(indices_.size());
    indices_.push_back(make(Term{.tag = Term::Tag::Variable, .index = next}));
  }
  return indices_[index];
}

Value* Evaluator::number(std::int64_t value) {
  return make(Value{.tag = Tag::Number, .number = value});
}

Value* Evaluator::simple_type(Term::Tag tag, Value* first, Value* second) {
  return evaluate(make(Term{.tag = tag, .left = index(1), .right = index(1)}),
                  extend(extend(nullptr, first), second));
}

Global* Evaluator::declare(Binder* binder, Value* type, const Term* definition) {
  auto* global = context.arena.make<Global>(binder, type, definition);
  global->order = ++global_count_;
  global->use = make(Term{.tag = Term::Tag::Global, .global = global});
  global->value = make(Value{.tag = Tag::Global,
                             .head = Tag::Global,
                             .global = global,
                             .unfolded = definition ? delay(definition, nullptr) : nullptr});
  return global;
}

Meta* Evaluator::unknown(const Meta::Origin& origin, std::uint32_t arity) {
  auto* meta = context.arena.make<Meta>(origin, static_cast<std::uint32_t>(metas.size()), arity);
  meta->value = make(Value{.tag = Tag::Meta, .head = Tag::Meta, .meta = meta});
  return metas.emplace_back(meta);
}

void Evaluator::solve(Meta& meta, const Term* solution) {
  meta.solution = solution;
  meta.value->unfolded = delay(solution, nullptr);
  ++epoch_;
}

}  // namespace lmf::dependent
