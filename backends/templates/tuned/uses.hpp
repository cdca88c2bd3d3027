#pragma once

#include <absl/container/flat_hash_map.h>

#include <vector>

#include "tuned/flatten.hpp"

namespace lmf::templates {

/// How the variables of a flat program are used.
class Uses {
 public:
  explicit Uses(FlatProgram& flat);

  struct Occurrences {
    /// Uses are numbered in order, so those within a block are a range.
    std::vector<std::uint32_t> places;
    /// How many of them are by `Like`, for the template of a caller's list.
    std::size_t as_template = 0;
    /// Whether some use would copy the C++ that stands for it, or might not evaluate that.
    bool needs_name = false;
    /// Whether its elements are needed as a pack.
    bool is_packed = false;
  };
  const Occurrences& of(const core::Variable* variable) { return facts_[variable]; }

  /// `block` is a function's body, an arm, or the body of a let.
  bool is_used(const core::Variable* variable, const core::Expr* block);

 private:
  void number(core::Expr& expr, bool is_block, bool needs_name);

  Context& context_;
  std::uint32_t count_ = 0;
  SideTable<Occurrences> facts_;
  absl::flat_hash_map<const core::Expr*, std::pair<std::uint32_t, std::uint32_t>> ranges_;
};

}  // namespace lmf::templates
