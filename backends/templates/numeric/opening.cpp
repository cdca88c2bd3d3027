// Where what C++ gave is taken apart, in code that attempts a kernel on it.
#include "lmf/core/walk.hpp"
#include "numeric/numeric.hpp"

namespace lmf::templates {

using namespace core;

namespace {

std::optional<DefUse> facts_if_attempting(Context& context, Expr& definition) {
  bool attempts = false;
  walk(context, definition, [&](Expr& expr) { attempts |= is_attempt(intrinsic_of(expr)); });
  if (!attempts) return std::nullopt;
  return DefUse(context, definition);
}

/// The attempt on `list` that is made whenever `expr` is evaluated, or null.
Expr** certain_attempt_on(const Variable* list, Expr*& expr) {
  if (auto* let = expr->as<Let>()) {
    Expr** found = certain_attempt_on(list, let->value);
    return found ? found : certain_attempt_on(list, let->body);
  }
  if (auto* match = expr->as<Case>()) return certain_attempt_on(list, match->subject);
  if (!expr->is<Foreign>()) return nullptr;
  const std::span<Expr*> operands = expr->cast<Foreign>().arguments;
  if (intrinsic_of(*expr) == Intrinsic::Attempt)
    return operands.size() == 3 && variable_of(*operands[2]) == list ? &expr : nullptr;
  return operands.size() == 1 ? certain_attempt_on(list, operands[0]) : nullptr;
}

}  // namespace

/// Both arms of a branch are passed what either needs, and passing a pack costs about as much as an
/// attempt on it. So the arm for a failed attempt opens what C++ gave once more.
void Numeric::reopen_after_failure(Expr& definition) {
  const std::optional<DefUse> facts = facts_if_attempting(program_.context, definition);
  if (!facts) return;
  rewrite(program_.context, &definition, [&](Expr* expr) {
    auto* match = expr->as<Case>();
    if (!match || intrinsic_of(facts->definition(*match->subject)) != Intrinsic::Failed)
      return expr;
    Expr*& fallback = match->arms[0].body;
    const Make make(program_, fallback->span);
    for (Variable* used : locals_of(*fallback)) {
      Expr& source = facts->definition(*make.use(used));
      if (intrinsic_of(source) == Intrinsic::Codes ||
          intrinsic_of(source) == Intrinsic::FromSequence)
        fallback = clone(program_, *make.let(used, &source, fallback));
    }
    return expr;
  });
}

/// A string that only an attempt reads is handed to it whole. What is no string fails the attempt,
/// and is refused where it is opened after that.
void Numeric::leave_strings_closed(Expr& definition) {
  const std::optional<DefUse> facts = facts_if_attempting(program_.context, definition);
  if (!facts) return;
  rewrite(program_.context, &definition, [&](Expr* expr) {
    auto* let = expr->as<Let>();
    if (!let || intrinsic_of(*let->value) != Intrinsic::Codes || facts->uses(let->variable) != 1)
      return expr;
    Expr** attempt = certain_attempt_on(let->variable, let->body);
    if (!attempt) return expr;
    const std::span<Expr*> operands = (*attempt)->cast<Foreign>().arguments;
    *attempt = call_intrinsic(program_, (*attempt)->span, Intrinsic::AttemptOnText,
                              {operands[0], operands[1], let->value->cast<Foreign>().arguments[0]});
    return let->body;
  });
}

}  // namespace lmf::templates
