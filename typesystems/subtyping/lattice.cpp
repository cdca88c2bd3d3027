#include "lattice.hpp"

namespace lmf::subtyping {
namespace {

using bidirectional::Parts;
using syntax::BuiltinId;
using Tag = Type::Tag;

bool has_labels(const Type* type) { return type->is(Tag::Record) || type->is(Tag::Variant); }

/// Whether one rule covers both expanded types.
bool have_one_form(const Type* left, const Type* right) {
  return has_labels(left) ? left->tag == right->tag : have_same_shape(*left, *right);
}

bool is_contravariant(const Type* type, std::size_t part) {
  return type->is(Tag::Function) && part == 0;
}

/// A record must have every field that is wanted; a variant, no label that is not.
const Type* demanding(const Type* sub, const Type* super) {
  return sub->is(Tag::Variant) ? sub : super;
}

const char* rule_for(const Type& type) {
  switch (type.tag) {
    case Tag::Function: return "S-Arrow";
    case Tag::Record: return "S-Record";
    case Tag::Variant: return "S-Variant";
    case Tag::Tuple: return "S-Tuple";
    default: return "S-List";
  }
}

std::string name_of_part(const Type* type, std::size_t index, Symbol label) {
  switch (type->tag) {
    case Tag::Function: return index == 0 ? "the parameter" : "the result";
    case Tag::Record: return "the field " + quote(label.text());
    case Tag::Variant: return "the label " + quote(label.text());
    case Tag::Tuple: return "part " + std::to_string(index);
    default: return "the elements";
  }
}

}  // namespace

bool Lattice::is_subtype(const Type* sub, const Type* super) {
  types_.budget.spend_on_visit();
  sub = sub->canonical;
  super = super->canonical;
  if (sub == super || sub->is(BuiltinId::BottomType) || super->is(BuiltinId::TopType)) return true;
  if (!have_one_form(sub, super)) return false;
  if (const auto found = known_.find({sub, super}); found != known_.end()) return found->second;
  const bool holds = !failed_premise(sub, super);
  return known_[{sub, super}] = holds;
}

Lattice::Premise Lattice::premise(const Type* sub, const Type* super, std::size_t index) {
  if (has_labels(sub)) {
    const Symbol label = demanding(sub, super)->labels[index];
    return {types_.member(sub, label), types_.member(super, label), index, label};
  }
  if (is_contravariant(sub, index)) std::swap(sub, super);
  return {sub->parts[index], super->parts[index], index};
}

std::optional<Lattice::Premise> Lattice::failed_premise(const Type* sub, const Type* super) {
  for (std::size_t i = 0; i < demanding(sub, super)->parts.size(); ++i) {
    const Premise each = premise(sub, super, i);
    if (!each.sub || !each.super || !is_subtype(each.sub, each.super)) return each;
  }
  return std::nullopt;
}

void Lattice::derive(const Type* sub, const Type* super, typing::Recorder<const Type*>& derivation,
                     Pairs& shown) {
  types_.budget.spend_on_visit();
  const auto step = derivation.relate("S-Refl", sub, "<:", super);
  if (are_equal(sub, super)) return;
  sub = expand(sub);
  super = expand(super);
  if (super->is(BuiltinId::TopType)) return derivation.name("S-Top");
  if (sub->is(BuiltinId::BottomType)) return derivation.name("S-Bot");
  if (!have_one_form(sub, super)) return derivation.refute();
  if (!shown.emplace(sub, super).second) return derivation.name("S-Again");
  derivation.name(rule_for(*sub));
  for (std::size_t i = 0; i < demanding(sub, super)->parts.size(); ++i) {
    const Premise each = premise(sub, super, i);
    if (!each.sub || !each.super) return derivation.refute();
    derive(each.sub, each.super, derivation, shown);
    if (!is_subtype(each.sub, each.super)) return;
  }
}

std::string Lattice::explain(const Type* sub, const Type* super,
                             bidirectional::Notation& notation) {
  constexpr std::size_t most_steps_shown = 12;
  std::string path;
  for (std::size_t steps = 0; have_one_form(expand(sub), expand(super)); ++steps) {
    const Premise premise = *failed_premise(expand(sub), expand(super));
    const std::string part = name_of_part(expand(sub), premise.index, premise.label);
    if (!premise.sub || !premise.super) {
      return path.append(notation.show(premise.sub ? super : sub)).append(" lacks " + part);
    }
    if (steps <= most_steps_shown)
      path += steps < most_steps_shown ? "in " + part + ", " : "further in, ";
    sub = premise.sub;
    super = premise.super;
  }
  return path.empty() ? ""
                      : path + notation.show(sub) + " is not a subtype of " + notation.show(super);
}

const Type* Lattice::bound(const Type* left, const Type* right, bool upper) {
  // Where one of the two is the answer, it keeps the name that it was written with.
  if (upper ? is_subtype(right, left) : is_subtype(left, right)) return left;
  if (upper ? is_subtype(left, right) : is_subtype(right, left)) return right;
  left = expand(left);
  right = expand(right);
  if (!have_one_form(left, right))
    return types_.builtin(upper ? BuiltinId::TopType : BuiltinId::BottomType);
  if (const auto found = bounds_.find({left, right, upper}); found != bounds_.end())
    return found->second;
  const Type* result =
      has_labels(left) ? bound_of_labelled(left, right, upper) : bound_of_parts(left, right, upper);
  return bounds_[{left, right, upper}] = result;
}

const Type* Lattice::bound_of_parts(const Type* left, const Type* right, bool upper) {
  Parts parts;
  for (std::size_t i = 0; i < left->parts.size(); ++i) {
    parts.push_back(bound(left->parts[i], right->parts[i], upper != is_contravariant(left, i)));
  }
  return types_.make({.tag = left->tag, .builtin = left->builtin, .parts = parts});
}

/// Records join in the labels that both have and meet in those that either has; variants do the
/// opposite.
const Type* Lattice::bound_of_labelled(const Type* left, const Type* right, bool upper) {
  const bool keeps_all = upper == left->is(Tag::Variant);
  Parts parts;
  std::vector<Symbol> labels;
  for (std::size_t i = 0; i < left->labels.size(); ++i) {
    types_.budget.spend_on_part();
    const Type* other = types_.member(right, left->labels[i]);
    if (!other && !keeps_all) continue;
    labels.push_back(left->labels[i]);
    parts.push_back(other ? bound(left->parts[i], other, upper) : left->parts[i]);
  }
  for (std::size_t i = 0; keeps_all && i < right->labels.size(); ++i) {
    if (types_.member(left, right->labels[i])) continue;
    labels.push_back(right->labels[i]);
    parts.push_back(right->parts[i]);
  }
  return types_.make({.tag = left->tag, .parts = parts, .labels = labels});
}

}  // namespace lmf::subtyping
