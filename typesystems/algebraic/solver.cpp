// The rules of subtyping.
#include "solver.hpp"

#include <algorithm>
#include <cctype>

namespace lmf::algebraic {

using syntax::BuiltinId;

namespace {

std::uint64_t pair_key(std::uint32_t high, std::uint32_t low) {
  return std::uint64_t{high} << 32 | low;
}

/// Whether nothing can be learnt about what the rest of a row has under a label.
bool is_opaque(const Type& rest, Tag row) {
  return rest.is(Tag::Rigid) || rest.is(widest_rest(row));
}

bool asks_for_positions(const Type& record) {
  const auto is_number = [](const Label& each) { return std::isdigit(each.name.text()[0]) != 0; };
  return !record.labels.empty() && std::ranges::all_of(record.labels, is_number);
}

std::vector<Member> labelled_alike(const Type& row, Type* part) {
  std::vector<Member> members = members_of(row);
  for (Member& each : members) each.type = part;
  return members;
}

}  // namespace

template <class Try>
bool Solver::attempt(const Try& body) {
  const std::size_t bounds = grown_bounds_.size();
  const std::size_t assumptions = new_assumptions_.size();
  const std::size_t extrusions = new_extrusions_.size();
  if (body()) return true;
  for (; grown_bounds_.size() > bounds; grown_bounds_.pop_back()) grown_bounds_.back()->pop_back();
  for (; new_assumptions_.size() > assumptions; new_assumptions_.pop_back())
    assumed_.erase(new_assumptions_.back());
  for (; new_extrusions_.size() > extrusions; new_extrusions_.pop_back())
    extruded_.erase(new_extrusions_.back());
  return false;
}

std::optional<Clash> Solver::constrain(Type* sub, Type* super) {
  grown_bounds_.clear();
  new_assumptions_.clear();
  new_extrusions_.clear();
  return attempt([&] { return holds(sub, super); }) ? std::nullopt : clash_;
}

void Solver::forget() {
  // `clear` would take as long as the largest declaration so far.
  assumed_ = decltype(assumed_)();
  extruded_ = decltype(extruded_)();
  unmatched = decltype(unmatched)();
}

bool Solver::fail(Type* value, Type* use, const Label* label) {
  clash_ = {value, use, label};
  return false;
}

bool Solver::holds(Type* sub, Type* super) {
  types_.spend_on_visit();
  if (sub->id == super->id || sub->is(Tag::Bottom) || super->is(Tag::Top) || sub->is(Tag::Error) ||
      super->is(Tag::Error)) {
    return true;
  }
  const std::uint64_t key = pair_key(sub->id, super->id);
  if (!assumed_.insert(key).second) return true;
  new_assumptions_.push_back(key);
  types_.spend_on_part();
  return holds_by_rule(sub, super);
}

bool Solver::holds_by_rule(Type* sub, Type* super) {
  if (sub->is(Tag::Union))
    return std::ranges::all_of(sub->parts, [&](Type* each) { return holds(each, super); });
  if (super->is(Tag::Intersection))
    return std::ranges::all_of(super->parts, [&](Type* each) { return holds(sub, each); });

  // Between two variables a lower bound comes first. Values then stay where they are, and only
  // uses, which are fewer, travel along a chain of calls.
  if (super->bounds && sub->level <= super->level) return bound(super, sub, true);
  if (sub->bounds && super->level <= sub->level) return bound(sub, super, false);
  if (super->bounds) return holds(extrude(sub, true, super->level), super);
  if (sub->bounds) return holds(sub, extrude(super, false, sub->level));

  if (sub->meaning) return holds(sub->meaning, super);
  if (super->meaning) return holds(sub, super->meaning);
  if (sub->is(Tag::Intersection) || super->is(Tag::Union)) return holds_by_choice(sub, super);
  if (super->is(Tag::Comparable)) return is_comparable(sub, super);
  if (sub->is(Tag::Tuple) && super->is(Tag::Record) && asks_for_positions(*super))
    return has_positions(sub, super);
  if (!have_one_head(*sub, *super)) return fail(sub, super);
  if (sub->is(Tag::Record)) return serves_labels(sub, super) && serves_rest(sub, super);
  if (sub->is(Tag::Variant)) return serves_labels(super, sub) && serves_rest(super, sub);
  return part_by_part(sub, super);
}

void Solver::add_bound(Parts& bounds, Type* type) {
  bounds.push_back(type);
  grown_bounds_.push_back(&bounds);
}

/// Each lower bound of a variable is below each upper bound.
bool Solver::bound(Type* variable, Type* type, bool is_lower) {
  add_bound(variable->bounds->toward(is_lower), type);
  const Parts& opposite = variable->bounds->toward(!is_lower);
  // The list may grow meanwhile, and what is added meets `type` by itself.
  // NOLINTNEXTLINE(modernize-loop-convert)
  for (std::size_t i = 0, count = opposite.size(); i < count; ++i) {
    if (!(is_lower ? holds(type, opposite[i]) : holds(opposite[i], type))) return false;
  }
  return true;
}

bool Solver::part_by_part(Type* sub, Type* super) {
  for (std::size_t i = 0; i < sub->parts.size(); ++i) {
    Type* mine = sub->parts[i];
    Type* theirs = super->parts[i];
    if (!(sub->flips(i) ? holds(theirs, mine) : holds(mine, theirs))) return false;
  }
  return true;
}

bool Solver::is_comparable(Type* sub, Type* super) {
  const bool has_equality = sub->is(Tag::Tuple) || sub->is(Tag::Variant) ||
                            (sub->is(Tag::Builtin) && (sub->builtin == BuiltinId::IntType ||
                                                       sub->builtin == BuiltinId::BoolType ||
                                                       sub->builtin == BuiltinId::ListType));
  if (!has_equality) return fail(sub, super);
  return std::ranges::all_of(sub->parts, [&](Type* each) { return holds(each, super); });
}

/// A use of `t.1` calls for the record `{1 : A}`, since it does not tell the length of the tuple.
bool Solver::has_positions(Type* tuple, Type* record) {
  for (std::size_t i = 0; i < record->labels.size(); ++i) {
    const std::size_t position = std::stoul(record->labels[i].name.str());
    if (position >= tuple->parts.size()) return fail(tuple, record, &record->labels[i]);
    if (!holds(tuple->parts[position], record->parts[i])) return false;
  }
  return true;
}

// Records and variants.

bool Solver::serves(Tag row, Type* giver, Type* asker) {
  return row == Tag::Record ? holds(giver, asker) : holds(asker, giver);
}

/// Each label of `asker` is one of `giver`, or of its rest.
bool Solver::serves_labels(Type* giver, Type* asker) {
  const Tag row = giver->tag;
  std::vector<Member> missing;
  for (std::size_t i = 0; i < asker->labels.size(); ++i) {
    types_.spend_on_visit();
    const Label& label = asker->labels[i];
    if (Type* part = giver->find(label.name)) {
      if (!serves(row, part, asker->parts[i])) return false;
    } else if (giver->rest()) {
      if (!giver->rest()->is(widest_rest(row))) missing.push_back({label, asker->parts[i]});
    } else if (giver->match && (label.is_written || giver->match == closing)) {
      unmatched[giver->match].emplace_back(giver->labels.data(), label.name);
    } else {
      return row == Tag::Record ? fail(giver, asker, &label) : fail(asker, giver, &label);
    }
  }
  return missing.empty() ||
         serves(row, giver->rest(), types_.shared_row(row, missing, nullptr, asker->origin));
}

/// The rest of `asker` is served by all of `giver` but the labels that `asker` lists. Those are
/// taken out of the question by giving them a part that serves anything.
bool Solver::serves_rest(Type* giver, Type* asker) {
  const Tag row = giver->tag;
  Type* wanted = asker->rest();
  Type* anything = row == Tag::Record ? types_.bottom : types_.top;
  Type* nothing = row == Tag::Record ? types_.top : types_.bottom;
  if (!wanted || wanted->is(nothing->tag)) return true;
  if (!is_opaque(*wanted, row))
    return serves(row, types_.overlay(labelled_alike(*asker, anything), *giver), wanted);

  const auto serves_unknown = [&](const Member& each) {
    return asker->find(each.label.name) || serves(row, each.type, anything);
  };
  Type* given = giver->rest();
  if (!given || !std::ranges::all_of(members_of(*giver), serves_unknown))
    return row == Tag::Record ? fail(giver, asker) : fail(asker, giver);
  if (is_opaque(*given, row)) return serves(row, given, wanted);
  Type* others = types_.shared_row(row, labelled_alike(*asker, nothing), wanted, asker->origin);
  return serves(row, given, types_.overlay(labelled_alike(*giver, nothing), *others));
}

/// Different members of `combination` may serve each label of `asker`, and its rest.
bool Solver::serves_piecemeal(Type* combination, Type* asker) {
  const Tag row = asker->tag;
  const auto serves_row = [&](std::vector<Member> members) {
    return serves(row, combination,
                  types_.shared_row(row, std::move(members), nullptr, asker->origin));
  };
  if (asker->labels.empty() && !serves_row({})) return false;
  for (const Member& each : members_of(*asker)) {
    if (!serves_row({each})) return false;
  }
  Type* wanted = asker->rest();
  if (!wanted) return true;
  if (is_opaque(*wanted, row)) return serves(row, combination, wanted);
  Type* anything = row == Tag::Record ? types_.bottom : types_.top;
  return serves(
      row, types_.shared_row(row, labelled_alike(*asker, anything), combination, asker->origin),
      wanted);
}

/// Which member of `combination` a row serves may depend on its rest, which is not yet known. So
/// the rest is left the choice among those that the row's own labels serve.
bool Solver::serves_any(Type* giver, Type* combination) {
  const Tag row = giver->tag;
  Type* nothing = row == Tag::Record ? types_.top : types_.bottom;
  Parts choices;
  for (Type* asker : combination->parts) {
    const auto is_served = [&](const Member& each) {
      Type* part = asker->find(each.label.name);
      return part ? serves(row, each.type, part) : !asker->rest();
    };
    if (asker->is(row) &&
        attempt([&] { return std::ranges::all_of(members_of(*giver), is_served); }))
      choices.push_back(types_.overlay(labelled_alike(*giver, nothing), *asker));
  }
  return !choices.empty() &&
         serves(row, giver->rest(),
                types_.collapse(types_.make({.tag = combination->tag, .parts = choices})));
}

// Signatures.

/// `A & B <: T` or `S <: A | B`, which inference never asks, but a written type may. After merging,
/// it is mostly one member that can fit. The first that does is taken.
bool Solver::holds_by_choice(Type* sub, Type* super) {
  Type* left = sub->is(Tag::Intersection) ? types_.collapse(sub) : sub;
  Type* right = super->is(Tag::Union) ? types_.collapse(super) : super;
  if (left->id != sub->id || right->id != super->id) return holds(left, right);

  return (sub->is(Tag::Intersection) && holds_for_member(sub, super, true)) ||
         (super->is(Tag::Union) && holds_for_member(sub, super, false));
}

bool Solver::holds_for_member(Type* sub, Type* super, bool chooses_sub) {
  Type* combination = chooses_sub ? sub : super;
  Type* other = chooses_sub ? super : sub;
  if (other->is(chooses_sub ? Tag::Record : Tag::Variant)) {
    const bool has_pieces = other->labels.size() > 1 || other->rest();
    if (has_pieces && attempt([&] { return serves_piecemeal(combination, other); })) return true;
  } else if (other->rest() && !is_opaque(*other->rest(), other->tag) &&
             std::ranges::count(combination->parts, other->tag, &Type::tag) > 1) {
    if (attempt([&] { return serves_any(other, combination); })) return true;
  }

  // Those that would tie down the fewest variables come first.
  const auto rank = [&](const Type* each) {
    return each->id == other->id || each->is(Tag::Rigid) ? 0 : each->bounds ? 2 : 1;
  };
  Parts members(combination->parts.begin(), combination->parts.end());
  sort_stably(members, rank);
  Clash cause{sub, super};
  for (Type* each : members) {
    if (attempt([&] { return chooses_sub ? holds(each, super) : holds(sub, each); })) return true;
    if (have_one_head(*each, *other)) cause = *clash_;
  }
  return fail(cause.value, cause.use, cause.label);
}

// Levels.

/// A supertype of `type` if `positive`, and else a subtype, without variables above `level`. A
/// variable of that level may then have it as a bound, and inner definitions stay polymorphic.
Type* Solver::extrude(Type* type, bool positive, Level level) {
  types_.spend_on_visit();
  if (type->level <= level) return type;
  if (type->is(Tag::Rigid)) return types_.atom(positive ? Tag::Top : Tag::Bottom, type->origin);
  const std::uint64_t key = pair_key(type->id, 2 * level + (positive ? 1 : 0));
  if (const auto found = extruded_.find(key); found != extruded_.end()) return found->second;
  const auto remember = [&](Type* made) {
    new_extrusions_.push_back(key);
    return extruded_[key] = made;
  };
  if (type->bounds) {
    Type* outer = remember(types_.variable(level));
    add_bound(type->bounds->toward(!positive), outer);
    for (Type* each : Parts(type->bounds->toward(positive)))
      outer->bounds->toward(positive).push_back(extrude(each, positive, level));
    return outer;
  }
  if (type->is(Tag::Recursive)) {
    Type* outer =
        remember(types_.make({.tag = Tag::Recursive, .level = level, .origin = type->origin}));
    outer->meaning = extrude(type->meaning, positive, level);
    return outer;
  }
  Parts parts;
  for (std::size_t i = 0; i < type->parts.size(); ++i)
    parts.push_back(extrude(type->parts[i], positive != type->flips(i), level));
  return remember(types_.with_parts(*type, parts));
}

}  // namespace lmf::algebraic
