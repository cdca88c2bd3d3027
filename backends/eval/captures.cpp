#include "captures.hpp"

#include "lmf/core/walk.hpp"

namespace lmf::eval {

void Captures::analyze(core::Expr& expr) {
  context_.check_stack(expr.span);
  if (const core::Variable* variable = core::variable_of(expr)) {
    ++uses_[variable];
    for (std::size_t& reach = reach_[variable]; reach != 0 && reach < open_.size(); ++reach) {
      open_[reach]->push_back(variable);
    }
    return;
  }
  const bool is_function = expr.is<core::Lambda>() || expr.is<core::Delay>();
  if (is_function) open_.push_back(&captures_[&expr]);
  core::for_each_binder(expr, [&](const core::Variable* bound) { reach_[bound] = open_.size(); });
  core::for_each_child(expr, [&](core::Expr* child) { analyze(*child); });
  if (!is_function) return;
  for (const core::Variable* variable : *open_.back()) --reach_[variable];
  open_.pop_back();
}

}  // namespace lmf::eval
