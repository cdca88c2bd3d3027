// The instance of a type that is offered to C++. Each step substitutes for variables, so the result
// is always a type of the definition.
#include <algorithm>
#include <set>

#include "checker.hpp"

namespace lmf::algebraic {
namespace {

class Substitution {
 public:
  Substitution(Types& types, Type* type) : types_(types) {
    // What a variable must be comes before what it may be.
    collect(type, true);
    for (const bool positive : {false, true}) {
      for (const Type* each : combinations_[positive ? 1 : 0]) choose(*each, positive);
    }
  }

  /// Null if there is nothing to substitute.
  Type* apply(Type* type) {
    if (choices_.empty()) return nullptr;
    Types::Copies copies;
    // A variable may occur in what it stands for.
    for (const auto& [variable, choice] : choices_)
      copies[variable] = types_.make({.tag = Tag::Recursive, .level = 1});
    for (const auto& [variable, choice] : choices_)
      copies[variable]->meaning = types_.copy(choice, 0, 1, copies);
    return types_.copy(type, 0, 1, copies);
  }

 private:
  void collect(const Type* type, bool positive) {
    types_.spend_on_visit();
    if (!seen_.emplace(type, positive).second) return;
    if (type->is_combination()) combinations_[positive ? 1 : 0].push_back(type);
    if (type->is(Tag::Recursive)) collect(type->meaning, positive);
    for (std::size_t i = 0; i < type->parts.size(); ++i)
      collect(type->parts[i], positive != type->flips(i));
  }

  void choose(const Type& combination, bool positive) {
    Parts others;
    for (Type* each : combination.parts) {
      if (!each->bounds) others.push_back(each);
    }
    if (others.size() > 1) return choose_rests(others);
    for (Type* each : combination.parts) {
      if (each->bounds && !others.empty()) add(each, positive ? others[0] : opened(others[0]));
    }
  }

  /// What an input has under its other labels then passes through to the output.
  Type* opened(Type* type) {
    const bool is_open = type->rest() ? type->rest()->is(Tag::Top) : type->is(Tag::Record);
    return is_open ? types_.row(type->tag, members_of(*type), types_.variable(1), {}) : type;
  }

  /// Rows stay apart while a rest may have the labels of another. A variant's gets those labels,
  /// and a record's is closed.
  void choose_rests(const Parts& members) {
    for (Type* open : members) {
      if (!open->rest() || !open->rest()->bounds) continue;
      for (const Type* other : members) {
        types_.spend_on_visit();
        if (other == open || !other->is(open->tag)) continue;
        std::vector<Member> missing = members_of(*other);
        std::erase_if(missing, [&](const Member& each) { return open->find(each.label.name); });
        if (open->is(Tag::Record)) missing.clear();
        Type* rest = missing.empty() ? nullptr : types_.variable(1);
        add(open->rest(), types_.row(open->tag, missing, rest, {}));
      }
    }
  }

  void add(Type* variable, Type* choice) {
    if (chosen_.insert(variable).second) choices_.emplace_back(variable, choice);
  }

  Types& types_;
  std::set<std::pair<const Type*, bool>> seen_;
  /// By polarity.
  std::vector<const Type*> combinations_[2];
  std::set<const Type*> chosen_;
  std::vector<std::pair<Type*, Type*>> choices_;
};

}  // namespace

Type* plain_instance(Types& types, Solver& solver, Scheme scheme) {
  constexpr int most_rounds = 8;
  Type* type = simplify(types, solver, scheme).type;
  for (int round = 0; round < most_rounds; ++round) {
    Type* instance = Substitution(types, type).apply(type);
    if (!instance) break;
    type = simplify(types, solver, {instance, 0}).type;
  }
  return type;
}

}  // namespace lmf::algebraic
