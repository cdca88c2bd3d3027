// Where the solver defers to the theories of plugins.
#include <algorithm>

#include "lmf/unification/types.hpp"

namespace lmf::unification {

Theory* Solver::theory_of(const syntax::Construct* construct) const {
  for (const auto& [owned, theory] : theories_) {
    if (owned == construct) return theory;
  }
  return nullptr;
}

Type* Solver::normalize(Type* type) {
  type = resolve(type);
  Theory* theory = theory_of(type->construct);
  return theory ? resolve(theory->normalize(type)) : type;
}

Type* Solver::erase(Type* type) {
  type = expand(type);
  if (!type->construct) return type;
  type = expand(normalize(type));
  const Theory* theory = theory_of(type->construct);
  const std::optional<std::size_t> part = theory ? theory->erased_to() : std::nullopt;
  return part ? erase(type->parts[*part]) : type;
}

/// Null if the solver's own rules apply to the two expanded types.
Theory* Solver::theory_between(Type* left, Type* right) {
  if (!theory_of(left->construct)) std::swap(left, right);
  Theory* theory = theory_of(left->construct);
  if (!theory || right->tag == Type::Tag::Error) return nullptr;
  const bool takes_any_type =
      right->tag == Type::Tag::Variable &&
      (right->operand == Operand::None || right->operand == Operand::Compared);
  ++visit_;
  return takes_any_type && !occurs(right, left) ? nullptr : theory;
}

bool Solver::occurs(const Type* variable, Type* type) {
  type = resolve(type);
  if (type == variable) return true;
  return type->level >= variable->level && first_visit(type) &&
         std::ranges::any_of(type->parts, [&](Type* part) { return occurs(variable, part); });
}

}  // namespace lmf::unification
