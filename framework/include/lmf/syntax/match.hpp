// Pattern matching as a tree of simple tests, for generating code and for finding the values
// that a `Case` misses. The patterns must have been through `desugar`.
#pragma once

#include <cstdint>
#include <deque>
#include <vector>

#include "lmf/syntax/tree.hpp"

namespace lmf::syntax {

/// A subject of the case, by its position, or a part of one.
using Place = std::uint32_t;

struct Decision {
  enum class Kind : std::uint8_t {
    /// No arm matches; within the `first` of a `Try`, go on with its `otherwise`.
    Fail,
    /// Take `arm`, unless it has a guard that fails.
    Arm,
    /// Look at `place`, and take the branch that fits it.
    Switch,
    Try,
  };
  struct Part {
    Place place;
    /// For a field of a record.
    Symbol label;
  };
  struct Branch {
    /// A literal, a constructor, `BuiltinId::Cons`, or an empty `List`; or a `Tuple`, `Record` or
    /// `Variant` of which only the outer form counts. C++ patterns are tried in their order.
    const Node* head;
    std::vector<Part> parts = {};
    const Decision* then = nullptr;
  };
  struct Binding {
    const Binder* binder;
    Place place;
  };

  Kind kind = Kind::Fail;
  std::size_t arm = 0;
  /// In the same order wherever the arm is reached.
  std::vector<Binding> bindings = {};
  Place place = 0;
  std::vector<Branch> branches = {};
  const Decision* first = nullptr;
  /// Null after an arm without a guard, and where the branches leave nothing out.
  const Decision* otherwise = nullptr;
};

/// Tests a place only when the first arm still in the running needs it, so matching is as lazy as
/// trying the arms in turn. No place is tested twice while the tree stays within `spare_size` of
/// a fixed multiple of the patterns' size; beyond that it backtracks, and so never explodes.
class DecisionTree {
 public:
  DecisionTree(Context& context, const Case& match, std::int64_t spare_size);

  const Decision* root = nullptr;
  Place place_count = 0;
  /// For each arm, how many decisions lead to it.
  std::vector<std::uint32_t> uses;
  bool backtracks = false;

 private:
  class Builder;
  std::deque<Decision> decisions_;
};

/// Warns of arms that no value reaches and of values that no arm matches. Does nothing if a
/// pattern has an error, or is a variant whose alternatives are not yet known.
void warn_of_coverage(Program& program, const Case& match);

/// The same, given the resolved type of each subject, or null where that is not known. A
/// constructor that no value of the type can have, as `Left` in `Either Never Int`, then needs no
/// arm.
void warn_of_coverage(Program& program, const Case& match, std::span<const Node* const> types);

}  // namespace lmf::syntax
