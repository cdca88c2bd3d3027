// Finds the lists that `constexpr` code can read where they stand in its input. Such a *cursor* is
// a pair of pointers, and saves making a cell for each element.
#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include <functional>
#include <vector>

#include "lmf/core/program.hpp"

namespace lmf::templates {

/// An argument has the form of its parameter, and a tail that of its list. So variables fall into
/// groups, and those of a group are cursors if all are only taken apart or passed on.
class CursorSearch {
 public:
  using Variables = absl::flat_hash_set<const core::Variable*>;
  using Callee = std::function<const core::Lambda&(const core::Variable* function)>;

  CursorSearch(Context& context, Callee callee) : context_(context), callee_(std::move(callee)) {}

  /// Each piece of code that will be written has to be read.
  void read(core::Expr& code);
  /// For a parameter to which a kernel passes a number.
  void rule_out(const core::Variable* variable) { unfit_.push_back(variable); }

  /// `inputs` are the parameters to which a kernel passes a list.
  Variables cursors(std::vector<const core::Variable*> inputs) const;

 private:
  void link(const core::Variable* receiver, core::Expr& given);
  Variables groups_of(std::vector<const core::Variable*> pending) const;

  Context& context_;
  Callee callee_;
  absl::flat_hash_map<const core::Variable*, std::vector<const core::Variable*>> links_;
  std::vector<const core::Variable*> unfit_;
};

}  // namespace lmf::templates
