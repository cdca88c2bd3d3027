#include "tuned/uses.hpp"

#include <algorithm>

#include "boundary/intrinsics.hpp"
#include "lmf/core/walk.hpp"
#include "text/arithmetic.hpp"

namespace lmf::templates {

using namespace core;

Uses::Uses(FlatProgram& flat) : context_(flat.program.context) {
  for (const Binding& definition : flat.program.definitions) {
    if (auto* function = definition.value->as<Lambda>()) number(*function->body, true, false);
  }
}

bool Uses::is_used(const Variable* variable, const Expr* block) {
  const auto [begin, end] = ranges_[block];
  const std::vector<std::uint32_t>& places = facts_[variable].places;
  const auto first = std::ranges::lower_bound(places, begin);
  return first != places.end() && *first < end;
}

void Uses::number(Expr& expr, bool is_block, bool needs_name) {
  context_.check_stack(expr.span);
  const std::uint32_t begin = count_;
  if (const Variable* used = variable_of(expr)) {
    facts_[used].places.push_back(count_++);
    facts_[used].needs_name |= needs_name;
  }

  const Intrinsic intrinsic = intrinsic_of(expr);
  const Expr* first = intrinsic == Intrinsic::None ? nullptr : expr.cast<Foreign>().arguments[0];
  if (intrinsic == Intrinsic::Like && first->is<Use>()) ++facts_[variable_of(*first)].as_template;
  for (const Expr* list : packed_operands(expr)) facts_[variable_of(*list)].is_packed = true;

  const auto* primitive = expr.as<Primitive>();
  const bool is_checked = primitive && is_arithmetic(primitive->operation) && can_fail(expr);
  needs_name |= is_checked || intrinsic == Intrinsic::Length || intrinsic == Intrinsic::Distance;
  const bool has_blocks = expr.is<Let>() || expr.is<Case>();
  for_each_child(expr, [&](Expr* child) {
    // What a traversal's function holds is read for each element, if there is any.
    number(*child, has_blocks, needs_name || (is_traversal(intrinsic) && child == first));
  });
  if (is_block) ranges_[&expr] = {begin, count_};
}

}  // namespace lmf::templates
