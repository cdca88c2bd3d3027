// The steps of a derivation that are about schemes and constraints.
#include "lmf/hm/checker.hpp"

namespace lmf::hm {

using namespace syntax;
using namespace unification;

Scheme Checker::quantified(Type* type, bool over_rigid) {
  std::vector<Type*> variables;
  std::unordered_set<const Type*> seen;
  for (std::vector<Type*> pending{type}; !pending.empty();) {
    Type* next = solver_.normalize(pending.back());
    pending.pop_back();
    if (!seen.insert(next).second) continue;
    if (next->tag == Type::Tag::Variable
            ? next->level == generic
            : over_rigid && next->tag == Type::Tag::Rigid && next->level > level_)
      variables.push_back(next);
    pending.insert(pending.end(), next->parts.rbegin(), next->parts.rend());
  }
  return {type, program_.context.arena.copy(variables)};
}

void Checker::derive_generalization(const Node& term, Scheme scheme) {
  for (Type* rest = scheme.type; is_qualified(rest); rest = rest->parts[1]) {
    for (Type* each : constraints_of(rest)) derivation_.assume(term, each);
  }
  const auto step = derivation_.follow(term, "Gen", scheme);
}

void Checker::derive_scheme(const Definition& definition) {
  if (types_[definition.binder] == solver_.error()) return;
  const Scheme scheme = quantified(types_[definition.binder]);
  derivation_.generalize(*definition.binder, scheme);
  // One with a signature has been generalized over that.
  if (!definition.signature) derive_generalization(*definition.value, scheme);
}

/// `instance` is the type of an instance, or the variable of a class.
void Checker::assume_context_of(const Node& term, Type* instance) {
  for (Type* variable :
       instance->tag == Type::Tag::Rigid ? std::span(&instance, 1) : instance->parts) {
    for (const Evidence* each : assumptions_[expand(variable)])
      derivation_.assume(term, constraint(each->of, variable));
  }
}

typing::Draft* Checker::derive_constraint(const Class* of, Type* type) {
  if (!derivation_.is_on()) return nullptr;
  const auto step = derivation_.state("Given", constraint(of, type));
  return derivation_.current();
}

void Checker::publish_derivations() {
  const auto type_of = [&](const Binder& name) {
    return types_[&name] ? std::optional<Scheme>(types_[&name]) : std::nullopt;
  };
  derivation_.publish(type_of, [&](std::span<const Scheme> schemes) {
    std::vector<Type*> types;
    for (const Scheme& each : schemes) {
      types.insert(types.end(), each.variables.begin(), each.variables.end());
      types.push_back(each.type);
    }
    const std::vector<Node*> nodes = notation_.write_each(types, typing::shown_type_size);
    std::vector<derivation::Scheme> written;
    auto next = nodes.begin();
    for (const Scheme& each : schemes) {
      const auto body = next + std::ssize(each.variables);
      written.push_back({*body, {next, body}});
      next = body + 1;
    }
    return written;
  });
}

}  // namespace lmf::hm
