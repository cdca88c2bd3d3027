#pragma once

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <vector>

#include "lmf/core/walk.hpp"

namespace lmf::templates {

/// Tells which variables a block of one function uses, without walking the block each time.
class Liveness {
 public:
  Liveness(Context& context, core::Expr& body) : context_(context) { number(body, true); }

  /// `block` is an arm or the body of a let.
  bool is_used(const core::Variable* variable, const core::Expr* block) {
    const auto [begin, end] = ranges_[block];
    const std::vector<std::uint32_t>& uses = uses_[variable];
    const auto first = std::lower_bound(uses.begin(), uses.end(), begin);
    return first != uses.end() && *first < end;
  }

 private:
  void number(core::Expr& expr, bool is_block) {
    context_.check_stack(expr.span);
    const std::uint32_t begin = count_;
    if (const core::Variable* used = variable_of(expr)) uses_[used].push_back(count_++);
    const bool has_blocks = expr.is<core::Let>() || expr.is<core::Case>();
    for_each_child(expr, [&](core::Expr* child) { number(*child, has_blocks); });
    if (is_block) ranges_[&expr] = {begin, count_};
  }

  Context& context_;
  std::uint32_t count_ = 0;
  /// Uses are numbered in order, so those within a block are a range.
  absl::flat_hash_map<const core::Variable*, std::vector<std::uint32_t>> uses_;
  absl::flat_hash_map<const core::Expr*, std::pair<std::uint32_t, std::uint32_t>> ranges_;
};

}  // namespace lmf::templates
