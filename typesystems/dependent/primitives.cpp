// The types of the built-ins, and how they compute.
#include "evaluator.hpp"

namespace lmf::dependent {

using Id = BuiltinId;
using Stuck = Value::Stuck;
using Tag = Value::Tag;

namespace {

bool is_zero(const Value* value) { return value->tag == Tag::Number && value->number == 0; }

}  // namespace

std::uint32_t operand_count(Id id) {
  const bool takes_type = id == Id::If || id == Id::Fix || id == Id::Fail || id == Id::Same;
  return arity(id) + (takes_type ? 1 : 0);
}

const Term* type_of_primitive(Evaluator& evaluator, syntax::Program& program, Id id) {
  const auto pi = [&](const char* name, const Term* domain, const Term* result,
                      Passing passing = Passing::Explicit) {
    const Binder* binder = name ? program.bind(program.context.intern(name), {}) : nullptr;
    return evaluator.make(Term{
        .tag = Term::Tag::Pi, .passing = passing, .left = domain, .right = result, .name = binder});
  };
  const auto to = [&](const Term* domain, const Term* result) {
    return pi(nullptr, domain, result);
  };
  const auto at = [&](std::uint32_t index) { return evaluator.index(index); };
  const Term* nat = evaluator.builtin(Id::IntType);
  const Term* boolean = evaluator.builtin(Id::BoolType);
  const Term* universe = evaluator.builtin(Id::TypeType);
  if (id >= Id::Add && id <= Id::Remainder) return to(nat, to(nat, nat));
  if (id >= Id::Equal && id <= Id::GreaterEqual) return to(nat, to(nat, boolean));
  if (id >= Id::And && id <= Id::Xor) return to(boolean, to(boolean, boolean));
  switch (id) {
    case Id::IntType:
    case Id::BoolType:
    case Id::StringType:
    case Id::WordType:
    case Id::TypeType: return universe;
    case Id::Zero: return nat;
    case Id::True:
    case Id::False: return boolean;
    case Id::Negate:
    case Id::Successor:
    case Id::Predecessor: return to(nat, nat);
    case Id::IsZero: return to(nat, boolean);
    case Id::Not: return to(boolean, boolean);
    case Id::Monus: return to(nat, to(nat, nat));
    case Id::If:
      return pi("A", universe, to(boolean, to(at(1), to(at(2), at(3)))), Passing::Implicit);
    case Id::Fix: return pi("A", universe, to(to(at(0), at(1)), at(1)), Passing::Implicit);
    case Id::FixOnInt: return to(to(to(nat, nat), to(nat, nat)), to(nat, nat));
    case Id::Induction: {
      const Term* next = evaluator.call(evaluator.builtin(Id::Successor), at(1));
      const Term* step =
          pi("n", nat, to(evaluator.call(at(2), at(0)), evaluator.call(at(3), next)));
      return pi("P", to(nat, universe),
                to(evaluator.call(at(0), evaluator.builtin(Id::Zero)),
                   to(step, pi("n", nat, evaluator.call(at(3), at(0))))));
    }
    default: return nullptr;
  }
}

Value* Evaluator::step_primitive(Value* spine) {
  const std::uint32_t wanted = operand_count(spine->primitive);
  // A failure is a value here, since the branch that holds it may be one that never runs.
  if (spine->length < wanted || spine->primitive == Id::Fail) return nullptr;
  if (spine->is_recursion()) return step_recursion(spine);
  return spine->length == wanted ? compute(spine) : step_surplus(spine);
}

Value* Evaluator::compute(Value* spine) {
  const Id id = spine->primitive;
  // Words and bytes are left to run time, so no type can depend on their values.
  if (id >= Id::ToWord && id <= Id::FromBytes) return nullptr;
  if (id == Id::Induction) return induction(spine);
  if (id == Id::If) {
    const Value* condition = reduce(spine->left->left->right);
    if (condition->is(Id::True)) return force(spine->left->right);
    if (condition->is(Id::False)) return force(spine->right);
    spine->stuck = Stuck::AtChoice;
    return nullptr;
  }
  Value* left = reduce(arity(id) == 1 ? spine->right : spine->left->right);
  if (left->stuck == Stuck::AtChoice) spine->stuck = Stuck::AtChoice;
  if (arity(id) == 1) return unary(id, left);
  if (id >= Id::And && id <= Id::Xor) {
    spine->stuck = Stuck::AtChoice;
    return on_booleans(id, left, spine->right);
  }
  Value* right = reduce(spine->right);
  if (right->stuck == Stuck::AtChoice) spine->stuck = Stuck::AtChoice;
  if (id == Id::Concat) return on_strings(left, right);
  if (id == Id::Same) {
    const Fit same = compare(left, right);
    return same == Fit::Unknown ? nullptr : truth(same == Fit::Yes);
  }
  if (left->tag == Tag::Number && right->tag == Tag::Number)
    return on_numbers(id, left->number, right->number);
  return numbers_are_natural_ ? on_open_numbers(id, left, right) : nullptr;
}

Value* Evaluator::induction(Value* spine) {
  Value* subject = reduce(spine->right);
  if (is_zero(subject)) return force(spine->left->left->right);
  if (Value* smaller = predecessor(subject))
    return apply(apply(spine->left->right, smaller), apply(spine->left, smaller));
  spine->stuck = Stuck::AtChoice;
  return nullptr;
}

Value* Evaluator::predecessor(Value* value) {
  if (value->tag == Tag::Number) return value->number > 0 ? number(value->number - 1) : nullptr;
  return value->is_successor() ? value->right : nullptr;
}

Value* Evaluator::unary(Id id, Value* operand) {
  const bool is_number = operand->tag == Tag::Number;
  switch (id) {
    case Id::Successor: return is_number ? on_numbers(Id::Add, operand->number, 1) : nullptr;
    case Id::Negate: return is_number ? on_numbers(Id::Subtract, 0, operand->number) : nullptr;
    case Id::Not: return on_booleans(Id::Xor, operand, truth(true));
    default: break;
  }
  if (is_zero(operand)) return id == Id::IsZero ? truth(true) : operand;
  Value* smaller = predecessor(operand);
  if (!smaller) return nullptr;
  return id == Id::IsZero ? truth(false) : force(smaller);
}

Value* Evaluator::on_booleans(Id id, Value* left, Value* right) {
  const auto is_known = [](const Value* each) { return each->is(Id::True) || each->is(Id::False); };
  if (!is_known(left)) return nullptr;
  if (id != Id::Xor) return left->is(Id::True) == (id == Id::And) ? force(right) : left;
  right = reduce(right);
  return is_known(right) ? truth(left != right) : nullptr;
}

Value* Evaluator::on_strings(const Value* left, const Value* right) {
  if (left->tag != Tag::String || right->tag != Tag::String) return nullptr;
  budget.occupy(std::ssize(*left->term->text) + std::ssize(*right->term->text));
  const std::string joined = std::string(*left->term->text).append(*right->term->text);
  return evaluate(string(context.arena.copy_text(joined)), nullptr);
}

Value* Evaluator::on_numbers(Id id, std::int64_t left, std::int64_t right) {
  std::int64_t result = 0;
  bool overflows = false;
  switch (id) {
    case Id::Equal: return truth(left == right);
    case Id::NotEqual: return truth(left != right);
    case Id::Less: return truth(left < right);
    case Id::LessEqual: return truth(left <= right);
    case Id::Greater: return truth(left > right);
    case Id::GreaterEqual: return truth(left >= right);
    case Id::Monus: return number(left > right ? left - right : 0);
    case Id::Add: overflows = __builtin_add_overflow(left, right, &result); break;
    case Id::Subtract: overflows = __builtin_sub_overflow(left, right, &result); break;
    case Id::Multiply: overflows = __builtin_mul_overflow(left, right, &result); break;
    default:
      if (right == 0) fail("division by zero");
      if (right == -1) return id == Id::Divide ? on_numbers(Id::Subtract, 0, left) : number(0);
      result = id == Id::Divide ? left / right : left % right;
  }
  if (overflows) fail("integer overflow");
  return number(result);
}

/// The equations of the definitions by recursion on the left operand.
Value* Evaluator::on_open_numbers(Id id, Value* left, Value* right) {
  const auto call = [&](Id callee, Value* first, Value* second) {
    return apply(apply(primitive(callee), first), second);
  };
  if (id == Id::Add && is_zero(left)) return right;
  if (id == Id::Multiply && is_zero(left)) return left;
  if (id == Id::Monus && (is_zero(left) || is_zero(right))) return left;
  if (id == Id::LessEqual && is_zero(left)) return truth(true);
  if (id == Id::GreaterEqual && is_zero(right)) return truth(true);

  Value* below_left = predecessor(left);
  if (id == Id::Add)
    return below_left ? apply(primitive(Id::Successor), call(id, below_left, right)) : nullptr;
  if (id == Id::Multiply)
    return below_left ? call(Id::Add, right, call(id, below_left, right)) : nullptr;
  Value* below_right = predecessor(right);
  if (below_left && below_right) return call(id, below_left, below_right);
  const bool differ = (below_left && is_zero(right)) || (below_right && is_zero(left));
  return differ ? truth(false) : nullptr;
}

void Evaluator::fail(const char* message) const {
  context.diagnostics.error(budget.where, message, Fault::Runtime);
  throw Rejected();
}

}  // namespace lmf::dependent
