#include "refiner.hpp"

#include <algorithm>

#include "quote.hpp"

namespace lmf::dependent {
namespace {

using Tag = Value::Tag;

/// Refuses a value that mentions one variable, or any that is out of scope.
class Search : public Quoter {
 public:
  Search(Evaluator& evaluator, const Value* sought, std::uint32_t depth)
      : Quoter(evaluator), sought_(sought), depth_(depth) {}

  /// The variable at `depth` is out of scope, so the value's own binders come after it.
  bool finds_nothing_in(Value* value) { return quote(value, depth_ + 1) != nullptr; }

 private:
  const Term* variable(std::uint32_t level, std::uint32_t depth) override {
    return level == sought_->level || level == depth_ ? nullptr : Quoter::variable(level, depth);
  }

  const Term* spine(Value* value, std::uint32_t depth) override {
    const bool is_alias = value->head == Tag::Variable || value->head == Tag::Meta;
    Value* meaning = is_alias ? evaluator_.step(value) : nullptr;
    return meaning ? quote(meaning, depth) : as_written(value, depth);
  }

  const Value* sought_;
  std::uint32_t depth_;
};

/// Whether no substitution can change the outermost form of a reduced value.
bool is_constructed(const Value* value) {
  return value->head == Tag::Constant || value->is_successor() ||
         (value->head == Tag::Delayed && value->tag != Tag::Lambda);
}

}  // namespace

bool Refiner::identify(Value* subject, Value* pattern, std::uint32_t depth) {
  return evaluator_.resolve(subject)->tag != Tag::Variable || equate(subject, pattern, depth);
}

bool Refiner::equate_arguments(Value* left, Value* right, std::size_t first, std::uint32_t depth) {
  Values lefts(evaluator_.heap);
  Values rights(evaluator_.heap);
  gather_arguments(left, lefts);
  gather_arguments(right, rights);
  for (std::size_t i = first; i < std::min(lefts.size(), rights.size()); ++i) {
    if (!equate(lefts[i], rights[i], depth)) return false;
  }
  return true;
}

bool Refiner::equate(Value* left, Value* right, std::uint32_t depth) {
  evaluator_.descend();
  Value* written_left = left;
  Value* written_right = right;
  left = evaluator_.reduce(left);
  right = evaluator_.reduce(right);
  if (left == right || same_literal(left, right)) return true;
  // Of two variables the later is defined, since the user's names tend to be the earlier.
  if (right->tag == Tag::Variable && (left->tag != Tag::Variable || left->level < right->level))
    return define(right, written_left, depth);
  if (left->tag == Tag::Variable) return define(left, written_right, depth);
  if (!is_constructed(left) || !is_constructed(right)) return true;

  if (left->is_successor() || right->is_successor()) {
    left = evaluator_.predecessor(left);
    right = evaluator_.predecessor(right);
    return left && right && equate(left, right, depth);
  }
  if (left->head == Tag::Constant && right->head == Tag::Constant)
    return head_of(left) == head_of(right) && equate_arguments(left, right, 0, depth);
  if (left->tag != right->tag) return false;
  if (left->tag == Tag::Pair)
    return equate(left->left, right->left, depth) && equate(left->right, right->right, depth);
  if (left->tag != Tag::Pi && left->tag != Tag::Sigma) return false;
  Value* parameter = evaluator_.variable(depth);
  return equate(left->domain, right->domain, depth) &&
         equate(evaluator_.instantiate(left, parameter), evaluator_.instantiate(right, parameter),
                depth);
}

bool Refiner::define(Value* variable, Value* value, std::uint32_t depth) {
  if (variable->level >= depth) return true;
  if (!Search(evaluator_, variable, depth).finds_nothing_in(value))
    return !is_part(variable, value);
  definitions.emplace_back(variable->level, value);
  assumptions_.add(variable, value);
  return true;
}

/// No value is a part of itself, so `n = succ n` is impossible, while `n = add n 0` is not.
bool Refiner::is_part(Value* variable, Value* value) {
  evaluator_.descend();
  value = evaluator_.reduce(value);
  if (value->head != Tag::Constant && !value->is_successor()) return value == variable;
  Values arguments(evaluator_.heap);
  gather_arguments(value, arguments);
  return std::ranges::any_of(arguments, [&](Value* each) { return is_part(variable, each); });
}

Construction::Construction(Evaluator& evaluator, const Constructor& constructor, Value* wanted)
    : evaluator_(evaluator),
      wanted_(wanted),
      value_(constructor.global->value),
      type_(constructor.global->type) {
  Values arguments(evaluator.heap);
  gather_arguments(wanted, arguments);
  for (std::size_t i = 0; i < constructor.family->parameter_count; ++i) add(arguments[i]);
}

void Construction::add(Value* field) {
  const Value* pi = next_field();
  value_ = evaluator_.apply(value_, field, pi->term->passing);
  type_ = evaluator_.instantiate(pi, field);
}

bool Construction::fits(Refiner& refiner, std::uint32_t depth) {
  return refiner.equate_arguments(wanted_, evaluator_.reduce(type_),
                                  family_of(wanted_)->parameter_count, depth);
}

}  // namespace lmf::dependent
