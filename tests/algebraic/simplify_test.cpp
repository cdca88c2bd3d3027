// Random bounds on random types, held against the plainest reading of them.
#include "simplify.hpp"

#include <gtest/gtest.h>

#include <random>

namespace lmf::algebraic {
namespace {

using syntax::BuiltinId;

class Experiment {
 public:
  explicit Experiment(unsigned seed) : random_(seed) {
    for (Type*& each : variables_) each = types.variable(1);
    for (int i = 0; i < 8; ++i) {
      Type* variable = variables_[below(variables_.size())];
      below(2) == 0 ? solver.constrain(variable, type(2)) : solver.constrain(type(2), variable);
    }
    Type* from = type(1);
    raw = types.function(from, type(2), {});
  }

  /// `type` without bounds: a variable is a rigid one, joined with all its bounds.
  Type* spelled_out(Type* type, bool positive) {
    Type*& known = spellings_[{type, positive}];
    if (known) return known;
    Parts parts;
    if (type->bounds) {
      for (Type* each : types.members(type, combiner(positive), {0})) {
        Type*& rigid = rigids_[each];
        if (each->bounds && !rigid) rigid = types.make({.tag = Tag::Rigid, .level = 1});
        parts.push_back(each->bounds ? rigid : spelled_out(each, positive));
      }
      return known = types.combine(combiner(positive), parts);
    }
    if (type->parts.empty()) return type;
    Type* cycle = known = types.make({.tag = Tag::Recursive, .level = 1});
    for (std::size_t i = 0; i < type->parts.size(); ++i)
      parts.push_back(spelled_out(type->parts[i], positive != type->flips(i)));
    cycle->meaning = types.with_parts(*type, parts);
    return cycle;
  }

  /// With new variables, which are rigid or else unknown.
  Type* instance(Type* type, bool is_rigid) {
    Types::Copies copies;
    Type* copy = types.copy(type, 0, 1, copies);
    for (const auto& [original, made] : copies) {
      if (is_rigid && original->bounds) *made = {.tag = Tag::Rigid, .id = made->id, .level = 1};
      variable_count += is_rigid && original->bounds ? 1 : 0;
      is_recursive = is_recursive || original->is(Tag::Recursive);
    }
    return copy;
  }

  Context context;
  Types types{context};
  Solver solver{types};
  Type* raw;
  int variable_count = 0;
  bool is_recursive = false;

 private:
  std::size_t below(std::size_t bound) { return random_() % bound; }

  Type* type(int depth) {
    const std::size_t kind = below(depth > 0 ? 12 : 6);
    if (kind < 5) return variables_[below(variables_.size())];
    if (kind == 5)
      return types.builtin(below(3) > 0 ? BuiltinId::IntType : BuiltinId::BoolType, {});
    const Parts parts{type(depth - 1), type(depth - 1)};
    if (kind <= 7) return types.function(parts[0], parts[1], {});
    if (kind == 8) return types.builtin(BuiltinId::ListType, {}, {parts[0]});
    if (kind == 9) return types.make({.tag = Tag::Tuple, .parts = parts});
    std::vector<Member> members{{{context.intern(below(2) == 0 ? "a" : "b"), {}}, parts[0]}};
    if (below(2) == 0) members.push_back({{context.intern("c"), {}}, parts[1]});
    return types.row(kind == 10 ? Tag::Record : Tag::Variant, members, nullptr, {});
  }

  std::mt19937 random_;
  Parts variables_ = Parts(6);
  std::map<std::pair<const Type*, bool>, Type*> spellings_;
  std::map<const Type*, Type*> rigids_;
};

TEST(Simplifying, GivesAnEquivalentType) {
  int polymorphic = 0;
  int recursive = 0;
  for (unsigned seed = 0; seed < 3000; ++seed) {
    Experiment trial(seed);
    Type* plain = trial.spelled_out(trial.raw, true);
    Type* simple = simplify(trial.types, trial.solver, {trial.raw, 0}).type;
    ASSERT_FALSE(trial.solver.constrain(trial.instance(simple, false), plain))
        << "seed " << seed << " has lost instances";
    ASSERT_FALSE(trial.solver.constrain(trial.raw, trial.instance(simple, true)))
        << "seed " << seed << " has gained instances";
    polymorphic += trial.variable_count > 1 ? 1 : 0;
    recursive += trial.is_recursive ? 1 : 0;
  }
  EXPECT_GT(polymorphic, 300);
  EXPECT_GT(recursive, 300);
}

TEST(Simplifying, IsNotChangedByShorteningChains) {
  for (unsigned seed = 0; seed < 1000; ++seed) {
    Experiment trial(seed);
    Type* before = simplify(trial.types, trial.solver, {trial.raw, 0}).type;
    shorten_chains(trial.types, {trial.raw}, 0);
    Type* after = simplify(trial.types, trial.solver, {trial.raw, 0}).type;
    for (const auto& [general, special] : {std::pair(before, after), std::pair(after, before)}) {
      ASSERT_FALSE(
          trial.solver.constrain(trial.instance(general, false), trial.instance(special, true)))
          << "seed " << seed;
    }
  }
}

}  // namespace
}  // namespace lmf::algebraic
