#include "tuned/loops.hpp"

#include "boundary/calls.hpp"
#include "lists/make.hpp"
#include "lmf/core/walk.hpp"

namespace lmf::templates {
namespace {

using namespace core;
using Exprs = std::vector<Expr*>;

/// Builds one function, in flat form, that takes what the traversal's function holds and then the
/// traversal's other operands.
class Loop : Make {
 public:
  Loop(FlatProgram& flat, const Step& step)
      : Make(flat.program, step.subject->span),
        flat_(flat),
        step_(step),
        self_(program.fresh(step.callee->name)),
        held_(fresh_parameters(program, step.arguments.size())) {}

  Expr* call() {
    const Intrinsic intrinsic = intrinsic_of(*step_.subject);
    const std::span<Expr*> all = step_.subject->cast<Foreign>().arguments;
    Exprs operands(all.begin() + 1, all.end());
    if (intrinsic == Intrinsic::Search) operands.insert(operands.begin(), integer(0));
    own_ = fresh_parameters(program, operands.size());

    std::vector<Variable*> parameters = held_;
    parameters.insert(parameters.end(), own_.begin(), own_.end());
    flat_.define(self_, program.lambda(span, parameters, body(intrinsic)));
    operands.insert(operands.begin(), step_.arguments.begin(), step_.arguments.end());
    return program.apply(span, use(self_), operands);
  }

 private:
  Expr* body(Intrinsic intrinsic) {
    switch (intrinsic) {
      case Intrinsic::Fold: return fold();
      case Intrinsic::Scan: return scan();
      case Intrinsic::Search: return search();
      default: return own_.size() == 1 ? flat_map() : zip(intrinsic, {}, {});
    }
  }

  Expr* fold() {
    return on_list(own_[1], use(own_[0]), [&](Variable* head, Variable* tail) {
      return let(apply(step_.callee, {own_[0], head}),
                 [&](Variable* next) { return apply(self_, {next, tail}); });
    });
  }

  Expr* scan() {
    return on_list(own_[1], cons(use(own_[0]), nil()), [&](Variable* head, Variable* tail) {
      return let(apply(step_.callee, {own_[0], head}), [&](Variable* next) {
        return let(apply(self_, {next, tail}), [&](Variable* states) {
          return on_list(states, nil(), [&](Variable* last, Variable* later) {
            return cons(use(last), cons(use(own_[0]), use(later)));
          });
        });
      });
    });
  }

  Expr* search() {
    return on_list(own_[1], integer(INT64_MAX), [&](Variable* head, Variable* tail) {
      return let(apply(step_.callee, {own_[0], head}), [&](Variable* passes) {
        Expr* after = program.primitive(span, Operation::Add, {use(own_[0]), integer(1)});
        return program.branch(span, use(passes), use(own_[0]), let(after, [&](Variable* next) {
                                return apply(self_, {next, tail});
                              }));
      });
    });
  }

  Expr* flat_map() {
    Expr* map =
        call_intrinsic(program, span, Intrinsic::Map, {apply(step_.callee, {}), use(own_[0])});
    return let(map, [&](Variable* parts) {
      return call_intrinsic(program, span, Intrinsic::Concat, {use(parts)});
    });
  }

  /// `heads` and `tails` are those of the lists that have been taken apart so far.
  Expr* zip(Intrinsic intrinsic, std::vector<Variable*> heads, std::vector<Variable*> tails) {
    if (heads.size() < own_.size()) {
      return on_list(own_[heads.size()], nil(), [&](Variable* head, Variable* tail) {
        heads.push_back(head);
        tails.push_back(tail);
        return zip(intrinsic, heads, tails);
      });
    }
    return let(apply(step_.callee, heads), [&](Variable* first) {
      return let(apply(self_, tails), [&](Variable* rest) {
        if (intrinsic == Intrinsic::Map) return cons(use(first), use(rest));
        return call_intrinsic(program, span, Intrinsic::Append, {use(first), use(rest)});
      });
    });
  }

  /// `function` on what is held, and then on `rest`.
  Expr* apply(Variable* function, std::vector<Variable*> rest) {
    rest.insert(rest.begin(), held_.begin(), held_.end());
    return program.apply(span, use(function), uses_of(program, rest, span));
  }

  Expr* on_list(Variable* list, Expr* if_empty,
                const std::function<Expr*(Variable*, Variable*)>& otherwise) {
    Variable* head = program.fresh("head");
    Variable* tail = program.fresh("tail");
    return match(use(list), {arm(program.nil(), {}, if_empty),
                             arm(program.cons(), {head, tail}, otherwise(head, tail))});
  }

  FlatProgram& flat_;
  const Step& step_;
  Variable* self_;
  std::vector<Variable*> held_;
  std::vector<Variable*> own_;
};

/// Returns whether there was any; the plan is then out of date.
bool loop_open_traversals(FlatProgram& flat, Plan& plan) {
  bool changed = false;
  const auto replace = [&](Expr* expr) {
    const Intrinsic intrinsic = intrinsic_of(*expr);
    if (!is_traversal(intrinsic)) return expr;
    const Step step = flat.step_of(*expr);
    if (has_states(*expr) || !plan.routine(step.callee).cycle->is_open()) return expr;
    changed = true;
    flat.program.missed.push_back({expr->span,
                                   "the function of this traversal may nest to any depth",
                                   MissedOptimization::Of::Packs});
    return Loop(flat, step).call();
  };
  for (const Cycle& cycle : plan.cycles) {
    for (const Routine* routine : cycle.routines)
      rewrite(flat.program.context, routine->lambda, replace);
  }
  return changed;
}

}  // namespace

bool has_traversals_to_loop(FlatProgram& flat) {
  bool found = false;
  for (const Binding& definition : flat.program.definitions) {
    walk(flat.program.context, *definition.value,
         [&](Expr& expr) { found |= is_traversal(intrinsic_of(expr)) && !has_states(expr); });
  }
  return found;
}

std::unique_ptr<Plan> plan_depth(FlatProgram& flat, int nesting) {
  auto plan = std::make_unique<Plan>(flat, nesting);
  while (loop_open_traversals(flat, *plan)) plan = std::make_unique<Plan>(flat, nesting);
  return plan;
}

}  // namespace lmf::templates
