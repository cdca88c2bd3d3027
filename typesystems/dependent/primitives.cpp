// The types of the built-ins, and how they compute.
#include "evaluator.hpp"

namespace lmf::dependent {

using Id = BuiltinId;
using Stuck = Value::Stuck;
using Tag = Value::Tag;

namespace {

/// `If` and `Fix` take their type first.
std::uint32_t operand_count(Id id) { return arity(id) + (id == Id::If || id == Id::Fix ? 1 : 0); }

bool is_zero(const Value* value) { return value->tag == Tag::Number && value->number == 0; }

}  // namespace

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
  spine->stuck = Stuck::Plainly;
  if (wanted == 0 || spine->length < wanted) return nullptr;
  if (spine->primitive == Id::Fix || spine->primitive == Id::FixOnInt) return step_recursion(spine);
  if (spine->length == wanted) return compute(spine);
  if (Value* subject = step(spine->left)) return repeat(spine, subject);
  spine->stuck = spine->left->stuck;
  return nullptr;
}

/// A recursive call unfolds only if that gets somewhere. Otherwise the branches of the choice that
/// it is stuck at would hold more calls to unfold, without end.
Value* Evaluator::step_recursion(Value* spine) {
  // Each call in progress holds stack as well as memory.
  constexpr std::int64_t cost_of_call = 24;
  spend(cost_of_call);
  Value* unrolled = unroll(spine);
  Value* result = unrolled ? reduce(unrolled) : nullptr;
  if (!result || result->stuck == Stuck::AtChoice) return nullptr;
  if (result->tag != Tag::Lambda && result->stuck != Stuck::AsFunction) return result;
  spine->stuck = Stuck::AsFunction;
  return nullptr;
}

/// `f (fix f) a b` for `fix f a b`; null if `f` is not known.
Value* Evaluator::unroll(Value* spine) {
  if (spine->length > operand_count(spine->primitive)) {
    descend();
    Value* subject = unroll(spine->left);
    return subject ? repeat(spine, subject) : nullptr;
  }
  Value* function = reduce(spine->right);
  const bool is_known = function->tag == Tag::Lambda || function->head == Tag::Primitive;
  return is_known ? apply(function, spine) : nullptr;
}

Value* Evaluator::compute(Value* spine) {
  const Id id = spine->primitive;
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
  return value->tag == Tag::Apply && value->left->is(Id::Successor) ? value->right : nullptr;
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
  context.diagnostics.error(where, message, Fault::Runtime);
  throw Rejected();
}

}  // namespace lmf::dependent
