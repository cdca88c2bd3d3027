// Computes what the turns of a recursion do by operations on whole lists. The *column* of a
// variable is the list of its values, one for each turn.
#pragma once

#include <deque>
#include <map>

#include "lists/recursion.hpp"

namespace lmf::templates {

/// A variable that each turn gives a new value, which may depend on the old one.
struct Accumulator {
  core::Variable* variable;
  core::Expr* initial;
  /// A slice of a turn.
  core::Expr* update;
  /// Whether it goes from the last turn to the first, as a result does.
  bool is_backward = false;
  /// Whether it holds a delay, and `update` gives the value of the next.
  bool is_lazy = false;
};

class Columns {
 public:
  /// Thrown for a recursion that cannot be taken apart so, as when two accumulators need each
  /// other.
  struct Entangled {};

  /// If `splits_tuples`, an accumulator that is a tuple is taken for one for each of its parts.
  Columns(const Recursion& recursion, bool splits_tuples);

  /// What has to be computed first, in order.
  std::vector<core::Binding> bindings;
  /// Whether some accumulator has been found to build a list.
  bool builds_list = false;

  core::Variable* bind(std::string_view name, core::Expr* value);
  /// What a parameter was in the first turn.
  core::Expr* initial(const Recursion::Parameter& parameter);
  /// What a counter is after `turns`. It is checked for overflow unless `fits`.
  core::Expr* counter_after(const Recursion::Parameter& counter, core::Expr* turns, bool fits);

  /// From here on, columns have this length, which no list is shorter than. `is_whole` if it is the
  /// length of every list.
  void set_turns(core::Variable* turns, bool is_whole);

  void add(Accumulator accumulator);
  /// The value of an accumulator after the last of its turns.
  core::Expr* last(core::Variable* accumulator);

  /// `Map` or `FlatMap` of a slice over the turns.
  core::Expr* map(Intrinsic intrinsic, core::Expr* slice, bool backwards = false);
  /// The first turn for which the slice holds, or the greatest integer.
  core::Expr* search(core::Expr* slice);

 private:
  struct Column {
    core::Variable* element;
    core::Expr* list;
  };

  /// The columns that `slice` needs besides that of `own`, of which there is at least one. `index`
  /// is the turn's number if that comes with it.
  std::vector<Column> columns_for(core::Expr*& slice, const core::Variable* own = nullptr,
                                  core::Variable* index = nullptr);
  core::Expr* column(core::Variable* variable);
  core::Expr* compute_column(core::Variable* variable);
  /// The last value if `part` is 0, and the column if it is 1.
  core::Expr* part_of_scan(const core::Variable* accumulator, std::size_t part);
  /// The one column of tuples that stands for several.
  Column zip(const std::vector<Column>& columns, core::Expr*& slice);

  static bool always_forces(core::Expr* block, const core::Variable* delayed);
  /// A lazy accumulator, as one that holds the values of its delays.
  Accumulator evaluated(const Accumulator& lazy);
  /// The values of a lazy accumulator that every turn forces.
  core::Expr* forced_column(const Accumulator& lazy);

  bool split(const Accumulator& whole);
  Accumulator* find(const core::Variable* variable);
  core::Expr* accumulate(const Accumulator& accumulator);
  core::Expr* add_to_list(const Accumulator& accumulator, bool in_front);
  /// For one that does not depend on its old value: the list of the first value and all later ones.
  core::Expr* every_value(const Accumulator& accumulator);
  core::Expr* fold(Intrinsic intrinsic, const Accumulator& accumulator);

  const Recursion& recursion_;
  Make make_;
  bool splits_tuples_;
  std::map<const Recursion::Parameter*, core::Variable*> initial_;
  core::Variable* turns_ = nullptr;
  bool is_whole_ = false;
  bool is_searching_ = false;
  /// Whether the slice at hand might never be evaluated.
  bool is_tentative_ = false;
  /// Stands for the number of the turn.
  core::Variable* index_;
  /// Null while a column is being computed.
  absl::flat_hash_map<const core::Variable*, core::Variable*> columns_;
  /// The result of `Scan`, for each accumulator whose column is needed.
  absl::flat_hash_map<const core::Variable*, core::Variable*> scans_;
  std::deque<Accumulator> accumulators_;
  absl::flat_hash_map<const core::Variable*, std::vector<core::Variable*>> parts_;
};

}  // namespace lmf::templates
