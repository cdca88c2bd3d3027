// A type is simplified as an automaton. A state is the set of all that can be at one place in the
// type. A *flow* leads from a negative state to a positive one that shares a variable with it. The
// flows are all that the variables mean, so new and fewer variables are chosen for them.
#include "simplify.hpp"

#include <algorithm>
#include <set>

namespace lmf::algebraic {
namespace {

using StateId = std::uint32_t;
using StateIds = std::vector<StateId>;

/// A member of a state other than the scheme's own variables, with a state for each of its parts.
struct Head {
  Type* shape;
  StateIds parts = {};
};

struct State {
  bool positive;
  Parts members;
  /// Whether its one member needs no simplifying, so that its heads are found only on demand.
  bool is_whole = false;
  bool has_heads = false;
  std::vector<Head> heads = {};
  /// Of a negative state, in increasing order.
  StateIds flows = {};
  Parts new_variables = {};
  /// An equivalent state that takes its place.
  StateId representative = 0;
  bool is_being_built = false;
  Type* recursion = nullptr;
  Type* built = nullptr;
};

class Automaton {
 public:
  Automaton(Types& types, Solver& solver, Level kept)
      : types_(types), solver_(solver), kept_(kept) {}

  Type* simplify(Type* type) {
    is_recursive_ = type->has_recursion;
    const StateId root = state_of(type, true);
    for (StateId id = 0; id < states_.size(); ++id) {
      if (!states_[id].is_whole) find_heads(id);
    }
    find_flows();
    drop_implied_flows();
    choose_variables();
    Type* built = build(root);
    if (!is_cyclic_ || !merge_equivalent_states()) return built;
    for (State& each : states_) each.built = each.recursion = nullptr;
    return build(root);
  }

  /// Whether members that had to stay apart may merge, now that the variables are fewer.
  bool may_shrink_further() const { return has_unmerged_; }
  std::size_t size() const { return states_.size(); }

 private:
  bool is_own(const Type* type) const { return type->bounds && type->level > kept_; }
  /// No part of a recursive type is, since what is around it may be one more turn of a cycle.
  bool is_finished(const Type& part) const {
    return part.is_simplified && part.level <= kept_ && !is_recursive_;
  }

  // The states.

  StateId state_of(Type* type, bool positive) {
    auto& known = state_by_type_[positive ? 1 : 0];
    if (const auto found = known.find(type); found != known.end()) return found->second;
    if (is_finished(*type)) return known[type] = add_state({positive, {type}, true});
    return known[type] = state_with(gather(type, combiner(positive)), positive);
  }

  StateId state_with(Parts members, bool positive) {
    auto& known = state_by_members_[positive ? 1 : 0];
    if (const auto found = known.find(members); found != known.end()) return found->second;
    const bool is_whole = members.size() == 1 && is_finished(*members[0]);
    const StateId id = add_state({positive, members, is_whole});
    return known[std::move(members)] = id;
  }

  StateId add_state(State state) {
    // It takes the time and the memory of several parts.
    for (int i = 0; i < (state.is_whole ? 1 : 4); ++i) types_.spend_on_part();
    state.representative = states_.size();
    return states_.emplace_back(std::move(state)).representative;
  }

  /// The members of `type`. The rest of each row among them has one member, which is no row.
  Parts gather(Type* type, Tag how) {
    Parts found = types_.members(type, how, {kept_, false});
    if (!keep_one_synonym(found, how)) found = types_.members(type, how, {kept_, true});
    const auto is_plain = [](const Type* each) { return !each->is_combination() && !each->rest(); };
    if (std::ranges::all_of(found, is_plain)) return found;

    has_unmerged_ = true;
    Parts done;
    std::set<const Type*> seen;
    while (!found.empty()) {
      Type* next = found.back();
      found.pop_back();
      if (!seen.insert(next).second) continue;
      if (next->rest()) {
        spread_rest(*next, how, found, done);
      } else if (Type* one = next->is_combination() ? types_.collapse(next) : next;
                 one->is(next->tag)) {
        done.push_back(one);
      } else {
        for (Type* each : types_.members(one, how, {kept_, !done.empty() || !found.empty()}))
          found.push_back(each);
      }
    }
    return types_.members(types_.combine(how, done), how, {.expands_synonyms = false});
  }

  /// A synonym keeps its name if it is alone, or takes in all the others. False if none does.
  bool keep_one_synonym(Parts& members, Tag how) {
    const auto named = std::ranges::find(members, Tag::Synonym, &Type::tag);
    if (named == members.end()) return true;
    const auto takes_in = [&](Type* outer, Type* inner) {
      return inner->level == 0 && outer->level == 0 &&
             !(how == Tag::Union ? solver_.constrain(inner, outer)
                                 : solver_.constrain(outer, inner));
    };
    Type* best = *named;
    for (Type* each : members) {
      if (each->is_variable() || takes_in(best, each)) continue;
      if (!takes_in(each, best)) return false;
      best = each;
    }
    std::erase_if(members, [&](const Type* each) { return !each->is_variable() && each != best; });
    return true;
  }

  /// `{x : A | R | S}` is `{x : A | R} | {x : A | S}`, and `{x : A | {y : B}}` is `{x : A, y : B}`.
  void spread_rest(Type& row, Tag how, Parts& pending, Parts& done) {
    const Parts rests = types_.members(row.rest(), how, {kept_, true});
    if (rests.empty()) done.push_back(with_rest(row, empty_rest(row.tag, how)));
    for (Type* each : rests) {
      if (each->is(row.tag)) {
        pending.push_back(types_.overlay(members_of(row), *each));
      } else if (each->is_variable() || each->is_combination() || each->is(Tag::Error)) {
        done.push_back(with_rest(row, each));
      } else {
        // Of a rest that is no row, the worst must be assumed.
        done.push_back(with_rest(row, empty_rest(row.tag, dual_of(how))));
      }
    }
  }

  /// The union or the intersection of no rests. Null closes the row.
  Type* empty_rest(Tag row, Tag how) {
    Type* neutral = types_.combine(how, {});
    return neutral->is(widest_rest(row)) ? neutral : nullptr;
  }

  Type* with_rest(Type& row, Type* rest) {
    if (rest == row.rest()) return &row;
    return types_.shared_row(row.tag, members_of(row), rest, row.origin);
  }

  void find_heads(StateId id) {
    State& state = states_[id];
    if (std::exchange(state.has_heads, true)) return;
    Parts shapes = state.members;
    std::erase_if(shapes, [&](const Type* each) { return is_own(each); });
    for (Type* shape : types_.merge(shapes, combiner(state.positive))) {
      Head head{shape};
      for (std::size_t i = 0; i < shape->parts.size() && !shape->is(Tag::Synonym); ++i) {
        const bool positive = state.positive != shape->flips(i);
        // The bounds of a rest have become rows of their own.
        const bool is_rest = shape->is_row() && i == shape->labels.size();
        head.parts.push_back(is_rest ? state_with({shape->rest()}, positive)
                                     : state_of(shape->parts[i], positive));
      }
      if (shape->parts.empty()) level_ = std::max(level_, shape->level);
      state.heads.push_back(std::move(head));
    }
  }

  // The flows.

  void find_flows() {
    std::unordered_map<const Type*, StateIds> outputs;
    for (StateId id = 0; id < states_.size(); ++id) {
      for (const Type* each : states_[id].members) {
        if (states_[id].positive && is_own(each)) outputs[each].push_back(id);
        if (states_[id].is_whole) level_ = std::max(level_, each->level);
      }
    }
    for (State& state : states_) {
      if (state.positive) continue;
      for (const Type* each : state.members) {
        const auto found = outputs.find(each);
        if (found == outputs.end()) continue;
        for (const StateId output : found->second) {
          types_.spend_on_visit();
          state.flows.push_back(output);
        }
      }
      std::ranges::sort(state.flows);
      state.flows.erase(std::ranges::unique(state.flows).begin(), state.flows.end());
    }
  }

  /// In `a & Int -> a | Int`, the flow says nothing that the two `Int`s do not.
  void drop_implied_flows() {
    std::vector<StateIds> needed(states_.size());
    for (StateId input = 0; input < needed.size(); ++input) {
      for (const StateId output : states_[input].flows) {
        if (!is_below_by_heads(input, output)) needed[input].push_back(output);
      }
    }
    for (StateId id = 0; id < needed.size(); ++id) states_[id].flows = std::move(needed[id]);
  }

  bool is_below(StateId input, StateId output) {
    return std::ranges::binary_search(states_[input].flows, output) ||
           is_below_by_heads(input, output);
  }

  /// It is taken to hold while it is being checked, as recursive types need.
  bool is_below_by_heads(StateId input, StateId output) {
    types_.spend_on_visit();
    find_heads(input);
    find_heads(output);
    if (states_[input].heads.empty() || states_[output].heads.empty()) return false;
    const std::pair key(input, output);
    if (const auto [known, is_new] = is_below_.emplace(key, true); !is_new) return known->second;
    types_.spend_on_part();
    const std::size_t earlier = assumptions_.size();
    assumptions_.push_back(key);
    for (const Head& sub : states_[input].heads) {
      for (const Head& super : states_[output].heads) {
        if (is_below(sub, super)) return true;
      }
    }
    for (; assumptions_.size() > earlier; assumptions_.pop_back())
      is_below_.erase(assumptions_.back());
    return is_below_[key] = false;
  }

  bool is_below(const Head& sub, const Head& super) {
    types_.spend_on_visit();
    Type& left = *sub.shape;
    Type& right = *super.shape;
    if (left.level == 0 && right.level == 0) return !solver_.constrain(&left, &right);
    if (left.is(Tag::Bottom) || right.is(Tag::Top)) return true;
    if (!have_one_head(left, right) || left.is_combination()) return false;
    if (left.is_row()) return is_row_below(sub, super);
    for (std::size_t i = 0; i < sub.parts.size(); ++i) {
      const bool fits = left.flips(i) ? is_below(super.parts[i], sub.parts[i])
                                      : is_below(sub.parts[i], super.parts[i]);
      if (!fits) return false;
    }
    return true;
  }

  bool is_row_below(const Head& sub, const Head& super) {
    const bool is_record = sub.shape->is(Tag::Record);
    const Type& giver = is_record ? *sub.shape : *super.shape;
    const Type& asker = is_record ? *super.shape : *sub.shape;
    if (asker.rest() && (giver.parts.size() != asker.parts.size() || !giver.rest() ||
                         !is_below(sub.parts.back(), super.parts.back()))) {
      return false;
    }
    std::size_t given = 0;
    for (std::size_t asked = 0; asked < asker.labels.size(); ++asked) {
      while (given < giver.labels.size() && giver.labels[given].name != asker.labels[asked].name)
        ++given;
      if (given == giver.labels.size() ||
          !is_below(sub.parts[is_record ? given : asked], super.parts[is_record ? asked : given]))
        return false;
    }
    return true;
  }

  /// A variable stands for the flows from each of its inputs to each of its outputs. The input with
  /// the fewest flows gets one first, and shares it with every input that has those flows too.
  void choose_variables() {
    std::vector<StateIds> sources(states_.size());
    std::vector<std::set<StateId>> lacking(states_.size());
    StateIds inputs;
    for (StateId id = 0; id < states_.size(); ++id) {
      for (const StateId output : states_[id].flows) {
        types_.spend_on_part();
        sources[output].push_back(id);
        lacking[id].insert(output);
      }
      if (!states_[id].flows.empty()) inputs.push_back(id);
    }
    sort_stably(inputs, [&](StateId id) { return states_[id].flows.size(); });
    for (const StateId input : inputs) {
      const StateIds outputs(lacking[input].begin(), lacking[input].end());
      if (outputs.empty()) continue;
      Type* variable = types_.variable(level_ = kept_ + 1);
      for (const StateId output : outputs) states_[output].new_variables.push_back(variable);
      const StateId rarest =
          std::ranges::min(outputs, {}, [&](StateId id) { return sources[id].size(); });
      for (const StateId other : sources[rarest]) {
        const auto is_reached = [&](StateId output) {
          types_.spend_on_visit();
          return std::ranges::binary_search(states_[other].flows, output);
        };
        if (!std::ranges::all_of(outputs, is_reached)) continue;
        std::size_t gained = 0;
        for (const StateId output : outputs) gained += lacking[other].erase(output);
        if (gained > 0) states_[other].new_variables.push_back(variable);
      }
    }
  }

  // Recursive types.

  std::vector<std::uint32_t> description_of(const State& state, const StateIds& classes) {
    types_.spend_on_visit();
    if (state.is_whole) return {2, state.members[0]->id};
    std::vector<std::uint32_t> description{state.positive ? 1U : 0U};
    for (const Type* each : state.new_variables) description.push_back(each->id);
    for (const auto& [shape, parts] : state.heads) {
      description.insert(
          description.end(),
          {UINT32_MAX, static_cast<std::uint32_t>(shape->tag),
           static_cast<std::uint32_t>(shape->builtin), shape->name ? shape->name->id : 0,
           parts.empty() ? shape->id : 0, static_cast<std::uint32_t>(shape->labels.size())});
      for (const Label& label : shape->labels) description.push_back(label.name.id());
      for (const StateId part : parts) description.push_back(classes[part]);
    }
    return description;
  }

  /// Rolls up `{next : ({next : r} as r)}`, by splitting classes of states until those in each look
  /// alike. It gives up on a very deep type, for which that takes quadratic time.
  bool merge_equivalent_states() {
    constexpr int most_rounds = 32;
    StateIds classes(states_.size(), 0);
    for (int round = 0; round < most_rounds; ++round) {
      std::map<std::vector<std::uint32_t>, StateId> first_with;
      StateIds finer;
      for (StateId id = 0; id < states_.size(); ++id)
        finer.push_back(first_with.emplace(description_of(states_[id], classes), id).first->second);
      if (finer == classes) {
        for (StateId id = 0; id < states_.size(); ++id) states_[id].representative = classes[id];
        return true;
      }
      classes = std::move(finer);
    }
    return false;
  }

  // Back to a type.

  Type* build(StateId id) {
    types_.spend_on_visit();
    State& state = states_[states_[id].representative];
    if (state.is_whole) return state.members[0];
    if (state.built) return state.built;
    if (std::exchange(state.is_being_built, true)) {
      is_cyclic_ = true;
      if (!state.recursion) state.recursion = types_.make({.tag = Tag::Recursive, .level = level_});
      return state.recursion;
    }
    Parts members = state.new_variables;
    for (const Head& head : state.heads) build(head, combiner(state.positive), members);
    state.is_being_built = false;
    state.built = types_.combine(combiner(state.positive), members);
    state.built->is_simplified = !has_unmerged_ || state.built->is_simplified;
    if (!state.recursion) return state.built;
    state.recursion->meaning = state.built;
    state.recursion->is_simplified = state.built->is_simplified;
    return state.built = state.recursion;
  }

  void build(const Head& head, Tag how, Parts& members) {
    if (head.parts.empty()) return members.push_back(head.shape);
    Parts parts;
    for (const StateId part : head.parts) parts.push_back(build(part));
    Type shape = *head.shape;
    shape.match = nullptr;
    if (shape.is_combination()) return members.push_back(types_.combine(shape.tag, parts));
    if (!shape.rest()) return members.push_back(types_.with_parts(shape, parts));

    // The rest may now have several variables, or none.
    Type* whole = parts.back();
    Parts rests = whole->is(how) ? Parts(whole->parts.begin(), whole->parts.end()) : Parts{whole};
    if (whole->is(types_.combine(how, {})->tag)) rests = {empty_rest(shape.tag, how)};
    for (Type* rest : rests) {
      parts.resize(shape.labels.size());
      if (rest) parts.push_back(rest);
      members.push_back(types_.with_parts(shape, parts));
    }
  }

  Types& types_;
  Solver& solver_;
  Level kept_;
  /// That of the result.
  Level level_ = 0;
  std::deque<State> states_;
  // By polarity.
  std::unordered_map<const Type*, StateId> state_by_type_[2];
  std::map<Parts, StateId> state_by_members_[2];
  std::map<std::pair<StateId, StateId>, bool> is_below_;
  std::vector<std::pair<StateId, StateId>> assumptions_;
  bool is_recursive_ = false;
  bool is_cyclic_ = false;
  bool has_unmerged_ = false;
};

}  // namespace

Scheme simplify(Types& types, Solver& solver, Scheme scheme) {
  if (scheme.type->is_simplified && scheme.type->level <= scheme.kept &&
      !scheme.type->has_recursion)
    return scheme;
  for (std::size_t size = SIZE_MAX;;) {
    Automaton automaton(types, solver, scheme.kept);
    const bool was_recursive = scheme.type->has_recursion;
    scheme.type = automaton.simplify(scheme.type);
    // The recursion was behind a variable, so it has not been folded yet.
    if (scheme.type->has_recursion && !was_recursive) continue;
    if (!automaton.may_shrink_further() || automaton.size() >= size) break;
    size = automaton.size();
  }
  scheme.type->is_simplified = true;
  return scheme;
}

}  // namespace lmf::algebraic
