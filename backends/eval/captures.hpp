#pragma once

#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "lmf/core/program.hpp"
#include "lmf/side_table.hpp"

namespace lmf::eval {

/// The local variables that each lambda and delay uses from outside itself. The cost is linear in
/// the program and in the answers.
class Captures {
 public:
  explicit Captures(Context& context) : context_(context) {}

  /// Call it on the value of a top-level definition.
  void analyze(core::Expr& expr);

  /// In order of first use.
  std::span<const core::Variable* const> of(const core::Expr& function) const {
    return captures_.at(&function);
  }

  std::size_t use_count(const core::Variable* variable) { return uses_[variable]; }

 private:
  Context& context_;
  std::unordered_map<const core::Expr*, std::vector<const core::Variable*>> captures_;
  /// Those of the functions around the current point, the outermost first.
  std::vector<std::vector<const core::Variable*>*> open_;
  /// How many of those functions can reach the variable already; 0 for a top-level one.
  SideTable<std::size_t> reach_;
  SideTable<std::size_t> uses_;
};

}  // namespace lmf::eval
