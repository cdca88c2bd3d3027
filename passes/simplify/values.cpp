#include "values.hpp"

#include <algorithm>

#include "lmf/core/walk.hpp"

namespace lmf::simplify {

using namespace core;

bool is_trivial(const Expr& expr) {
  return is_atom(expr.is<Delay>() ? *expr.cast<Delay>().body : expr);
}

bool is_suspended(const Expr& expr) { return expr.is<Lambda>() || expr.is<Delay>(); }

bool is_harmless(const Expr& expr) {
  const auto* primitive = expr.as<Primitive>();
  if (!primitive) {
    return is_atom(expr) || is_suspended(expr) || expr.is<Construct>() || expr.is<Project>();
  }
  const OperationInfo& operation = info(primitive->operation);
  return operation.effect == Effect::None &&
         (operation.operands == Sort::Int || operation.operands == Sort::Bool);
}

Lambda* as_function(Expr& expr) {
  // A delay made afresh on each call would lose the work that the calls now share.
  const auto is_cheap = [](const Expr& value) {
    return is_harmless(value) && (!value.is<Delay>() || is_trivial(value));
  };
  Expr* result = &expr;
  Expr** place = nullptr;
  while (!result->is<Lambda>()) {
    if (auto* let = result->as<Let>(); let && is_cheap(*let->value)) {
      place = &let->body;
    } else if (auto* fix = result->as<Fix>();
               fix &&
               std::all_of(fix->bindings.begin(), fix->bindings.end(),
                           [&](const Binding& binding) { return is_cheap(*binding.value); })) {
      place = &fix->body;
    } else {
      return nullptr;
    }
    result = *place;
  }
  auto& lambda = result->cast<Lambda>();
  if (place) *place = std::exchange(lambda.body, &expr);
  return &lambda;
}

}  // namespace lmf::simplify
