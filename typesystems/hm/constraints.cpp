// The rules for constraints: where they are wanted, and how they are met.
#include <algorithm>

#include "lmf/dialect.hpp"
#include "lmf/hm/checker.hpp"

namespace lmf::hm {

using namespace syntax;
using namespace unification;
using Tag = Type::Tag;

// A type with constraints has the form of the written one: an `Extension` of the context and the
// body. A constraint is a `Data` with the name of the class, and several make a `Tuple`.

std::span<Type*> Checker::constraints_of(Type* qualified) {
  Type* context = qualified->parts[0];
  return context->tag == Tag::Tuple ? context->parts : qualified->parts.first(1);
}

Type* Checker::unqualified(Type* type) const {
  while (is_qualified(type)) type = type->parts[1];
  return type;
}

// Uses.

Type* Checker::instantiate(Type* scheme, const Node& use) {
  Type* type = solver_.instantiate(scheme, level_, use.span);
  if (derivation_.is_on()) derivation_.conclude(use, quantified(scheme));
  const auto step = derivation_.follow(use, "Inst", unqualified(type));
  for (; is_qualified(type); type = type->parts[1]) {
    for (const Type* each : constraints_of(type)) {
      const Class* of = classes_.find(*each->name);
      Evidence* evidence = overloading_.uses[&use].emplace_back(classes_.placeholder(of));
      wanted_.push_back(
          {of, each->parts[0], &use, evidence, derive_constraint(of, each->parts[0])});
    }
  }
  return type;
}

/// Takes the constraints of `qualified`, which are on rigid variables, as met. Gives its body.
Type* Checker::assume(Type* qualified, Evidences& assumed) {
  for (; is_qualified(qualified); qualified = qualified->parts[1]) {
    for (const Type* each : constraints_of(qualified)) {
      assumed.push_back(classes_.placeholder(classes_.find(*each->name)));
      assumptions_[each->parts[0]].push_back(assumed.back());
    }
  }
  return qualified;
}

Type* Checker::constraint(const Class* of, Type* type) {
  return solver_.compound(Tag::Data, {}, {&type, 1}, of->name);
}

/// Null if there are none.
Type* Checker::context_of(std::span<Type* const> constraints) {
  if (constraints.empty()) return nullptr;
  return constraints.size() == 1 ? constraints[0] : solver_.compound(Tag::Tuple, {}, constraints);
}

Type* Checker::qualify(Type* context, Type* type) {
  if (!context) return type;
  return solver_.compound({.form = Tag::Extension, .construct = qualifier_}, {},
                          std::array{context, type});
}

/// Null unless `node` works on more than one type.
Type* Checker::operator_type(Builtin& node) {
  if (!program_.dialect->is_extensible) return nullptr;
  const auto binary = [&](Type* operands, Type* result) {
    return solver_.function(node.span, operands, solver_.function(node.span, operands, result));
  };
  if (node.id >= BuiltinId::Equal && node.id <= BuiltinId::GreaterEqual) {
    Type* type = operand(Operand::Compared, node.span);
    const Class* of = node.id <= BuiltinId::NotEqual ? classes_.eq : classes_.ord;
    wanted_.push_back({of, type, &node, nullptr, derive_constraint(of, type)});
    return binary(type, solver_.builtin(node.span, BuiltinId::BoolType));
  }
  if (node.id > BuiltinId::Remainder && node.id != BuiltinId::Concat) return nullptr;
  Type* type = operand(node.id == BuiltinId::Concat ? Operand::Joined : Operand::Number, node.span);
  operators_.emplace_back(&node, type);
  return node.id == BuiltinId::Negate ? solver_.function(node.span, type, type)
                                      : binary(type, type);
}

Type* Checker::operand(Operand kind, Span origin) {
  Type* type = operands_.emplace_back(fresh());
  type->operand = kind;
  type->origin = origin;
  return type;
}

void Checker::settle_operands() {
  for (Type* each : operands_) solver_.settle(each);
  operands_.clear();
}

// Solving.

/// Solves what it can of the wanted constraints from `first` on. Those on unknowns are left.
void Checker::simplify(std::size_t first) {
  if (wanted_.size() == first) return;
  const std::vector<Wanted> pending(wanted_.begin() + static_cast<std::ptrdiff_t>(first),
                                    wanted_.end());
  wanted_.resize(first);
  for (const Wanted& each : pending) reduce(each, each.type);
}

void Checker::reduce(Wanted wanted, Type* whole) {
  solver_.budget.spend_on_visit();
  Type* type = solver_.erase(wanted.type);
  if (type->tag == Tag::Error) return;
  const auto step = derivation_.resume(wanted.step);
  const bool is_variable = type->tag == Tag::Variable || type->tag == Tag::Rigid;
  if (wanted.step && !is_variable) derivation_.name("Instance");
  if (!wanted.evidence) {
    // The operators are those of `Int` as they stand.
    if (type->is(BuiltinId::IntType)) return;
    if (type->tag == Tag::Variable && type->operand != Operand::None)
      return wanted_.push_back(wanted);
    wanted.evidence = overloading_.uses[wanted.node].emplace_back(classes_.placeholder(wanted.of));
  }
  if (type->has_labels() && solver_.flatten(type)->rest() &&
      wanted.of->builtin != Class::Builtin::None) {
    // An instance must know all the labels, so a rest that nothing outside could add to is empty.
    const Type* rest = expand(type->rest());
    if (rest->tag == Tag::Error) return;
    if (rest->tag != Tag::Variable) return report_no_instance(wanted, whole);
    if (rest->level <= level_) return wanted_.push_back(wanted);
    solver_.close(type, wanted.node->span);
    solver_.flatten(type);
  }
  if (type->tag == Tag::Variable) return wanted_.push_back(wanted);
  if (type->tag == Tag::Rigid) {
    for (Evidence* known : assumptions_[type]) {
      wanted.evidence->meaning = classes_.implied_by(known, wanted.of);
      if (wanted.evidence->meaning) return;
    }
    return report_no_instance(wanted, whole);
  }
  meet_by_instance(wanted, type, whole);
}

/// `type` is that of `wanted`, with a constructor outermost. The instance's context is then wanted.
void Checker::meet_by_instance(const Wanted& wanted, Type* type, Type* whole) {
  const Instance* instance = classes_.instance_for(wanted.of, type);
  if (!instance) return report_no_instance(wanted, whole);
  Evidences parts;
  const std::size_t earlier_errors = diagnostics_.error_count();
  for (const auto& [of, part] : instance->context) {
    solver_.budget.spend_on_part();
    parts.push_back(classes_.placeholder(of));
    if (diagnostics_.error_count() > earlier_errors) continue;
    Type* inner = type->parts[part];
    reduce({of, inner, wanted.node, parts.back(),
            wanted.step ? derive_constraint(of, inner) : nullptr},
           whole);
  }
  wanted.evidence->meaning = classes_.by_instance(instance, std::move(parts));
}

/// Makes assumptions of the wanted constraints from `first` on whose variables have become generic,
/// but for those that the others imply. `context` stays null if there are none.
Evidences Checker::generalize_constraints(std::size_t first, Type*& context) {
  std::vector<std::pair<Type*, Evidence*>> candidates;
  std::size_t kept = first;
  for (const Wanted each : std::span(wanted_).subspan(first)) {
    Type* type = solver_.erase(each.type);
    if (type->tag != Tag::Variable || type->level != generic) {
      wanted_[kept++] = each;
      continue;
    }
    Evidences& known = assumptions_[type];
    if (const auto same = std::ranges::find(known, each.of, &Evidence::of); same != known.end()) {
      each.evidence->meaning = *same;
    } else {
      candidates.emplace_back(type, known.emplace_back(each.evidence));
    }
  }
  wanted_.resize(kept);

  Evidences assumed;
  std::vector<Type*> constraints;
  for (const auto& [variable, evidence] : candidates) {
    for (Evidence* other : assumptions_[variable]) {
      if (other != evidence && !evidence->meaning)
        evidence->meaning = classes_.implied_by(other, evidence->of);
    }
    if (evidence->meaning) continue;
    assumed.push_back(evidence);
    constraints.push_back(constraint(evidence->of, variable));
  }
  context = context_of(constraints);
  return assumed;
}

/// After a top-level declaration, nothing more can be learnt of its unknowns.
void Checker::finish_declaration(Node& declaration) {
  settle_operands();
  simplify(0);
  // `[] == []` compares lists of integers, as `x == y` compares integers.
  for (const Wanted& each : wanted_) {
    if (each.node->is<Builtin>())
      solver_.unify(each.type, solver_.builtin(each.node->span, BuiltinId::IntType));
  }
  simplify(0);
  if (!wanted_.empty() && diagnostics_.error_count() == earlier_errors_) {
    const auto step = derivation_.resume(wanted_[0].step);
    report_ambiguous(wanted_[0]);
  }
  wanted_.clear();
  for (const auto& [node, type] : operators_) {
    const Type* operands = expand(type);
    if (operands->is(BuiltinId::WordType) || operands->is(BuiltinId::ListType))
      overloading_.uses[node] = {};
  }
  operators_.clear();
  const std::size_t findings = overloading_.uses.size() + overloading_.terms.size();
  if (findings > std::exchange(earlier_findings_, findings))
    overloading_.touched.insert(&declaration);
  earlier_errors_ = diagnostics_.error_count();
}

}  // namespace lmf::hm
