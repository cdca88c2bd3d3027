#include "tuned/unread.hpp"

#include <ranges>

#include "boundary/intrinsics.hpp"
#include "lists/normal.hpp"
#include "lmf/core/walk.hpp"

namespace lmf::templates {
namespace {

using namespace core;

class Reads {
 public:
  explicit Reads(FlatProgram& flat) : flat_(flat) {}

  /// Callers come before their callees, and the uses of a variable before its binding.
  void visit(const Routine& routine) {
    visit(*routine.lambda->body,
          is_read_[routine.variable] || routine.cycle->depth != Cycle::Depth::Plain);
  }

  absl::flat_hash_set<const Expr*> unread_failures;

 private:
  void visit(Expr& block, bool is_read) {
    flat_.program.context.check_stack(block.span);
    std::vector<const Let*> lets;
    Expr* last = &block;
    for (; last->is<Let>(); last = last->cast<Let>().body) lets.push_back(&last->cast<Let>());
    visit_step(*last, is_read);
    for (const Let* let : std::views::reverse(lets)) visit(*let->value, is_read_[let->variable]);
  }

  void visit_step(Expr& expr, bool is_read) {
    if (const Variable* variable = variable_of(expr)) {
      is_read_[variable] |= is_read || flat_.function(variable);
      return;
    }
    if (is_failure(expr) && !is_read) unread_failures.insert(&expr);
    const Step step = flat_.step_of(expr);
    if (step.kind == Step::Kind::Call || intrinsic_of(expr) == Intrinsic::Map) {
      is_read_[step.callee] |= is_read;
      for (Expr* argument : step.arguments) visit(*argument, true);
      for (Expr* list : packed_operands(expr)) visit(*list, true);
      return;
    }
    const auto* match = expr.as<Case>();
    const bool hands_on =
        match || expr.is<Construct>() || group_of(intrinsic_of(expr)) == Group::Moving;
    for_each_child(expr, [&](Expr* child) {
      visit(*child, is_read || !hands_on || (match && child == match->subject));
    });
  }

  FlatProgram& flat_;
  /// For a function, whether its result is.
  SideTable<bool> is_read_;
};

}  // namespace

absl::flat_hash_set<const Expr*> find_unread_failures(FlatProgram& flat, Plan& plan) {
  // In Norri's interface, C++ may pass any result back in.
  if (flat.program.exports.empty() || !flat.program.exports[0].converted) return {};
  Reads reads(flat);
  for (const Cycle& cycle : std::views::reverse(plan.cycles)) {
    for (const Routine* routine : cycle.routines) reads.visit(*routine);
  }
  return std::move(reads.unread_failures);
}

}  // namespace lmf::templates
