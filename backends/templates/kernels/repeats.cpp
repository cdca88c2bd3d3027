#include "kernels/repeats.hpp"

#include <absl/container/flat_hash_set.h>

#include <algorithm>

#include "lists/recursion.hpp"
#include "lmf/core/walk.hpp"

namespace lmf::templates {
namespace {

using namespace core;

class Repeats {
 public:
  explicit Repeats(const std::vector<Variable*>& cycle) : cycle_(cycle) {}

  /// The most calls on one path whose arguments differ from the parameters only by a step.
  int count(Expr& expr) {
    if (auto* let = expr.as<Let>(); let && !is_step(*let->value)) new_.insert(let->variable);
    int most = 0;
    if (auto* match = expr.as<Case>()) {
      for (const Arm& arm : match->arms) {
        if (arm.constructor->shape() != Shape::List)
          new_.insert(arm.fields.begin(), arm.fields.end());
      }
      for (Expr* arm : arms_of(*match)) most = std::max(most, count(*arm));
      return most + count(*match->subject);
    }
    for_each_child(expr, [&](Expr* child) { most += count(*child); });
    const auto* call = expr.as<Apply>();
    const bool is_near =
        call && std::ranges::count(cycle_, variable_of(*call->function)) > 0 &&
        std::ranges::all_of(call->arguments, [&](Expr* each) { return is_step(*each); });
    return most + (is_near ? 1 : 0);
  }

 private:
  bool is_step(Expr& expr) {
    bool is_near = !expr.is<Apply>() && !new_.contains(variable_of(expr));
    for_each_child(expr, [&](Expr* child) { is_near = is_near && is_step(*child); });
    return is_near;
  }

  const std::vector<Variable*>& cycle_;
  /// The parts of trees, and the results of calls.
  absl::flat_hash_set<const Variable*> new_;
};

}  // namespace

bool repeats_calls(Expr& function, const std::vector<Variable*>& cycle) {
  return Repeats(cycle).count(function) > 1;
}

}  // namespace lmf::templates
