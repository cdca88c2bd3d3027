#include "quote.hpp"

namespace lmf::dependent {

using Tag = Value::Tag;

const Term* Quoter::quote(Value* value, std::uint32_t depth) {
  evaluator_.descend();
  value = evaluator_.force(value);
  if (value->is_spine()) return spine(value, depth);
  if (value->tag == Tag::Number)
    return evaluator_.make(Term{.tag = Term::Tag::Number, .number = value->number});
  if (value->tag == Tag::String) return value->term;

  const bool is_pair = value->tag == Tag::Pair;
  Term term = is_pair ? Term{.tag = Term::Tag::Pair} : *value->term;
  if (value->tag != Tag::Lambda) {
    term.left = quote(is_pair ? value->left : value->domain, depth);
    if (!term.left) return nullptr;
  }
  term.right = is_pair
                   ? quote(value->right, depth)
                   : quote(evaluator_.instantiate(value, evaluator_.variable(depth)), depth + 1);
  return term.right ? evaluator_.make(term) : nullptr;
}

const Term* Quoter::as_written(Value* value, std::uint32_t depth) {
  switch (value->tag) {
    case Tag::Variable: return variable(value->level, depth);
    case Tag::Constant:
    case Tag::Global:
    case Tag::Recursive:
    case Tag::Matcher: return value->global->use;
    case Tag::Meta: return evaluator_.make(Term{.tag = Term::Tag::Meta, .meta = value->meta});
    case Tag::Primitive: return evaluator_.builtin(value->primitive);
    default: break;
  }
  evaluator_.descend();
  const Term* subject = as_written(value->left, depth);
  if (!subject) return nullptr;
  if (value->tag != Tag::Apply) {
    return evaluator_.make(Term{
        .tag = Term::Tag::Project, .index = value->tag == Tag::First ? 0U : 1U, .left = subject});
  }
  const Term* argument = quote(value->right, depth);
  return argument ? evaluator_.call(subject, argument, value->passing) : nullptr;
}

namespace {

class Normalizer : public Quoter {
  using Quoter::Quoter;

  const Term* spine(Value* value, std::uint32_t depth) override {
    value = evaluator_.reduce(value);
    if (!value->is_spine()) return quote(value, depth);
    if (value->stuck != Value::Stuck::AsFunction) return as_written(value, depth);

    // A recursive function may compute once it has an argument, whatever that is.
    Value* applied = evaluator_.apply(value, evaluator_.variable(depth));
    const Term* body = evaluator_.step(applied) || applied->stuck == Value::Stuck::AsFunction
                           ? quote(applied, depth + 1)
                           : nullptr;
    const bool stays_folded = !body || (body->tag == Term::Tag::Apply && is_recursion(body));
    return stays_folded ? as_written(value, depth)
                        : evaluator_.make(Term{.tag = Term::Tag::Lambda, .right = body});
  }

  static bool is_recursion(const Term* term) {
    while (term->tag == Term::Tag::Apply) term = term->left;
    if (term->tag == Term::Tag::Global) return term->global->value->is_recursion();
    return term->tag == Term::Tag::Primitive &&
           (term->primitive == BuiltinId::Fix || term->primitive == BuiltinId::FixOnInt);
  }
};

}  // namespace

const Term* normal_form(Evaluator& evaluator, Value* value, std::uint32_t depth) {
  const Term* result = nullptr;
  evaluator.heap.compute([&] {
    result = Normalizer(evaluator).quote(value, depth);
    return nullptr;
  });
  return result;
}

}  // namespace lmf::dependent
