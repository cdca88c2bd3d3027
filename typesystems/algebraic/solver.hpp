#pragma once

#include <cstdint>
#include <optional>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "types.hpp"

namespace lmf::algebraic {

/// A value and a use that do not fit.
struct Clash {
  Type* value;
  Type* use;
  /// The field that the record lacks, or the label that the use does not allow.
  const Label* label = nullptr;
};

/// Decides `S <: T`, by giving bounds to the variables in them.
class Solver {
 public:
  explicit Solver(Types& types) : types_(types) {}

  /// After a clash, all bounds are as they were before.
  std::optional<Clash> constrain(Type* sub, Type* super);
  /// Call between declarations. It only saves memory.
  void forget();

  /// The `case` whose labels are being held to what is known of its subjects.
  const syntax::Case* closing = nullptr;
  /// For the variant of a `case`, the labels that it has no arm for and that get only a warning.
  /// They are those that a type declares, and those that are known while it is `closing`.
  std::unordered_map<const syntax::Case*, std::vector<std::pair<const Label*, Symbol>>> unmatched;

 private:
  bool holds(Type* sub, Type* super);
  bool holds_by_rule(Type* sub, Type* super);
  bool fail(Type* value, Type* use, const Label* label = nullptr);
  bool bound(Type* variable, Type* type, bool is_lower);
  bool part_by_part(Type* sub, Type* super);
  bool is_comparable(Type* sub, Type* super);
  bool has_positions(Type* tuple, Type* record);

  // A record has the fields that its use asks for, and a use has the label that a variant asks
  // for. So the rules for the two are the same, with `sub` and `super` exchanged.
  bool serves(Tag row, Type* giver, Type* asker);
  bool serves_labels(Type* giver, Type* asker);
  bool serves_rest(Type* giver, Type* asker);
  bool serves_piecemeal(Type* combination, Type* asker);
  bool serves_any(Type* giver, Type* combination);

  bool holds_by_choice(Type* sub, Type* super);
  bool holds_for_member(Type* sub, Type* super, bool chooses_sub);
  template <class Try>
  bool attempt(const Try& body);

  Type* extrude(Type* type, bool positive, Level level);
  void add_bound(Parts& bounds, Type* type);

  Types& types_;
  std::optional<Clash> clash_;
  /// The pairs that hold, or are being checked and so may be taken to.
  std::unordered_set<std::uint64_t> assumed_;
  std::unordered_map<std::uint64_t, Type*> extruded_;
  // What a failed attempt must undo.
  std::vector<Parts*> grown_bounds_;
  std::vector<std::uint64_t> new_assumptions_;
  std::vector<std::uint64_t> new_extrusions_;
};

}  // namespace lmf::algebraic
