#pragma once

#include <absl/container/flat_hash_map.h>

#include <optional>
#include <set>
#include <string>
#include <tuple>
#include <utility>

#include "lmf/bidirectional/notation.hpp"
#include "lmf/typing/recorder.hpp"

namespace lmf::subtyping {

using bidirectional::Type;

/// The subtype order, with its least upper and greatest lower bounds. Answers are remembered, so
/// a question costs what the types do as graphs.
class Lattice {
 public:
  explicit Lattice(bidirectional::Types& types) : types_(types) {}

  bool is_subtype(const Type* sub, const Type* super);
  const Type* join(const Type* left, const Type* right) { return bound(left, right, true); }
  const Type* meet(const Type* left, const Type* right) { return bound(left, right, false); }

  /// The way from two types that are not in order down to the cause. Empty if it is the types
  /// themselves, with nothing more to say.
  std::string explain(const Type* sub, const Type* super, bidirectional::Notation& notation);

  using Pairs = std::set<std::pair<const Type*, const Type*>>;
  /// Records `sub <: super` down to its axioms, or as far as the premise that fails. A pair with
  /// parts is derived once, and then added to `shown`.
  void derive(const Type* sub, const Type* super, typing::Recorder<const Type*>& derivation,
              Pairs& shown);

 private:
  /// What must hold of one pair of parts. A label that one side lacks leaves that side null.
  struct Premise {
    const Type* sub;
    const Type* super;
    std::size_t index;
    Symbol label = {};
  };

  /// The premises of the rule for two expanded types of one form, and the first that does not hold.
  Premise premise(const Type* sub, const Type* super, std::size_t index);
  std::optional<Premise> failed_premise(const Type* sub, const Type* super);
  const Type* bound(const Type* left, const Type* right, bool upper);
  const Type* bound_of_parts(const Type* left, const Type* right, bool upper);
  const Type* bound_of_labelled(const Type* left, const Type* right, bool upper);

  bidirectional::Types& types_;
  absl::flat_hash_map<std::pair<const Type*, const Type*>, bool> known_;
  absl::flat_hash_map<std::tuple<const Type*, const Type*, bool>, const Type*> bounds_;
};

}  // namespace lmf::subtyping
