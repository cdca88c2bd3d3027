// Equality of values, up to computation and eta, which solves metavariables as it goes.
#pragma once

#include <absl/container/flat_hash_set.h>

#include <cstdint>
#include <utility>
#include <vector>

#include "evaluator.hpp"

namespace lmf::dependent {

class Unifier {
 public:
  /// What stood in the way of a solution.
  enum class Obstacle : std::uint8_t { None, Cycle, Scope };

  explicit Unifier(Evaluator& evaluator) : evaluator_(evaluator) {}

  /// Both values are under `depth` variables.
  bool unify(Value* left, Value* right, std::uint32_t depth);
  /// Solves `unknown`, a metavariable applied to arguments. One that `is_new` cannot occur.
  bool solve(Value* unknown, Value* value, std::uint32_t depth, bool is_new = false);

  Obstacle obstacle = Obstacle::None;

 private:
  friend class Renamer;
  struct Equation {
    Value* left;
    Value* right;
    std::uint32_t depth;
  };
  enum class Progress : std::uint8_t { None, Rewritten, Holds, Fails };

  bool is_unknown(Value* value) {
    return value->head == Value::Tag::Meta && !head_of(value)->meta->solution;
  }
  bool equate(Equation equation);
  /// Never `None`.
  Progress advance(Equation& equation);
  Progress on_unknown(Equation& equation);
  Progress on_definition(Equation& equation);
  bool match_folded(const Equation& equation);
  bool looks_equal(Value* left, Value* right, std::uint32_t depth);
  bool solve_either(const Equation& equation);
  bool intersect(const Equation& equation);
  bool unfold(Equation& equation);
  bool expose_choice(Equation& equation);
  /// Compares all parts but the last by `compare`, and leaves the last in `equation`.
  template <class Compare>
  bool decompose(Equation& equation, const Compare& compare);
  template <class Compare>
  bool same_spines(Value* left, Value* right, std::uint32_t depth, const Compare& compare);
  /// Solves `meta` by a new one that takes only the arguments to `keep`.
  void prune(Meta& meta, const std::vector<bool>& keep);

  Evaluator& evaluator_;
  /// What `looks_equal` may still spend, and the equations for unknowns that it has assumed.
  int patience_ = 0;
  Held<std::vector<Equation>> assumed_{evaluator_.heap};
  Held<std::vector<Equation>> postponed_{evaluator_.heap};
  /// Pairs of definitions or solved metavariables that are known to be equal.
  absl::flat_hash_set<std::pair<const Value*, const Value*>> equal_heads_;
  std::uint32_t visit_ = 0;
};

}  // namespace lmf::dependent
