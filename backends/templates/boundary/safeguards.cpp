#include "boundary/safeguards.hpp"

#include "boundary/calls.hpp"
#include "lmf/core/walk.hpp"

namespace lmf::templates {
namespace {

using namespace core;
using enum Operation;

class Tests {
 public:
  Tests(Program& program, const Primitive& primitive)
      : program_(program), operands_(primitive.operands), span_(primitive.span) {}

  Expr* sum_overflows() {
    return choose(is(Less, right(), 0), of(Less, left(), of(Subtract, number(INT64_MIN), right())),
                  of(Greater, left(), of(Subtract, number(INT64_MAX), right())));
  }

  Expr* difference_overflows() {
    return choose(is(Less, right(), 0), of(Greater, left(), of(Add, number(INT64_MAX), right())),
                  of(Less, left(), of(Add, number(INT64_MIN), right())));
  }

  Expr* product_overflows() {
    const auto passes = [&](Operation beyond, Expr* one, std::int64_t bound, Expr* other) {
      return of(beyond, one, of(Divide, number(bound), other));
    };
    Expr* if_positive = choose(is(Greater, right(), 0), passes(Greater, left(), INT64_MAX, right()),
                               passes(Less, right(), INT64_MIN, left()));
    Expr* if_negative = choose(is(Greater, right(), 0), passes(Less, left(), INT64_MIN, right()),
                               passes(Less, right(), INT64_MAX, left()));
    return choose(is(Greater, left(), 0), if_positive,
                  choose(is(Less, left(), 0), if_negative, no()));
  }

  Expr* quotient_overflows() { return choose(is(Equal, right(), -1), is_least(), no()); }
  Expr* is_least() { return is(Equal, left(), INT64_MIN); }
  Expr* divides_by_zero() { return is(Equal, right(), 0); }

  Expr* has_no_byte() {
    Arena& arena = program_.context.arena;
    Variable* search = program_.fresh("has_no_byte");
    const std::vector<Variable*> parts = fresh_parameters(program_, 3);
    const auto use = [&](Variable* variable) { return program_.use(variable, span_); };
    Expr* onward = choose(is(Greater, use(parts[1]), UINT8_MAX), program_.truth(true, span_),
                          program_.apply(span_, use(search), {use(parts[2])}));
    Expr* in_cell = choose(is(Less, use(parts[1]), 0), program_.truth(true, span_), onward);
    Expr* body = program_.make<Case>(
        span_, use(parts[0]),
        arena.copy({Arm{program_.nil(), {}, no()},
                    Arm{program_.cons(), arena.copy({parts[1], parts[2]}), in_cell}}));
    program_.definitions.push_back({search, program_.lambda(span_, {parts[0]}, body)});
    return program_.apply(span_, use(search), {left()});
  }

 private:
  Expr* left() { return clone(program_, *operands_.front()); }
  Expr* right() { return clone(program_, *operands_.back()); }
  Expr* number(std::int64_t value) { return program_.make<Integer>(span_, value); }
  Expr* no() { return program_.truth(false, span_); }
  Expr* of(Operation operation, Expr* one, Expr* other) {
    return program_.primitive(span_, operation, {one, other});
  }
  Expr* is(Operation comparison, Expr* one, std::int64_t other) {
    return of(comparison, one, number(other));
  }
  Expr* choose(Expr* condition, Expr* consequent, Expr* alternative) {
    return program_.branch(span_, condition, consequent, alternative);
  }

  Program& program_;
  std::span<Expr*> operands_;
  Span span_;
};

}  // namespace

std::vector<Safeguard> safeguards_of(Program& program, const Primitive& primitive) {
  Tests tests(program, primitive);
  switch (primitive.operation) {
    case Negate: return {{tests.is_least(), message::overflow}};
    case Add: return {{tests.sum_overflows(), message::overflow}};
    case Subtract: return {{tests.difference_overflows(), message::overflow}};
    case Multiply: return {{tests.product_overflows(), message::overflow}};
    case Divide:
      return {{tests.divides_by_zero(), message::division_by_zero},
              {tests.quotient_overflows(), message::overflow}};
    case Remainder:
    case WordDivide:
    case WordRemainder: return {{tests.divides_by_zero(), message::division_by_zero}};
    case FromBytes: return {{tests.has_no_byte(), message::not_a_byte}};
    default: return {};
  }
}

}  // namespace lmf::templates
