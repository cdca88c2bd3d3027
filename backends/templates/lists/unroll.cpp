// A structural recursion is computed in four steps, each on whole lists:
//  1. the number of turns that go on, from the guards and then by a search for an exit;
//  2. the last value of each counter and accumulator;
//  3. the result of the turn that exits;
//  4. the way back, which is one more accumulator.
#include "lists/unroll.hpp"

#include <algorithm>

#include "lists/columns.hpp"
#include "lists/slices.hpp"
#include "lmf/core/walk.hpp"

namespace lmf::templates {
namespace {

using namespace core;
using Guard = Recursion::Guard;
using Parameter = Recursion::Parameter;
using Role = Parameter::Role;
using enum Operation;

/// The relation of a guard, as if its counter went up.
Operation upward_relation(const Guard& guard) {
  return guard.subject->step > 0 ? guard.relation : mirrored(guard.relation);
}

class Unroller {
 public:
  Unroller(const Recursion& recursion, bool splits_tuples)
      : recursion_(recursion),
        make_(recursion.program, recursion.body->span),
        slices_(recursion),
        columns_(recursion, splits_tuples) {}

  std::optional<Unrolled> run() {
    const bool has_list =
        std::ranges::count(recursion_.parameters, Role::Cursor, &Parameter::role) > 0;
    const bool is_whole = has_list && recursion_.guards.size() == 1;
    Expr* stops = slices_.stops();
    Expr* exit = stops ? slices_.exit() : nullptr;
    // Without a list, the guards may allow far more turns than are taken.
    if (stops && !has_list) return std::nullopt;

    Variable* allowed = columns_.bind("allowed", count_turns(recursion_.body, nullptr));
    columns_.set_turns(allowed, is_whole);
    for (std::size_t place = 0; place < recursion_.parameters.size(); ++place) {
      const Parameter& each = recursion_.parameters[place];
      if (each.role == Role::State)
        columns_.add(
            {each.variable, columns_.initial(each), slices_.argument(place), false, each.is_lazy});
    }
    Variable* turns = allowed;
    if (stops) {
      turns = columns_.bind("turns",
                            make_(Intrinsic::Lesser, {columns_.search(stops), make_.use(allowed)}));
      columns_.set_turns(turns, false);
    }

    Expr* result = after(allowed, at_guards(recursion_.body, allowed));
    if (stops) {
      Expr* has_stopped = make_(make_.use(turns), Less, make_.use(allowed));
      result = make_.branch(has_stopped, after(turns, with_elements(turns, exit)), result);
    }
    result = way_back(result);
    if (Expr* leftovers = slices_.leftovers())
      columns_.bind("checked", columns_.map(Intrinsic::Map, leftovers));
    if (!has_list && !columns_.builds_list) return std::nullopt;

    std::vector<Variable*> parameters;
    parameters.reserve(recursion_.parameters.size());
    for (const Parameter& each : recursion_.parameters) parameters.push_back(each.variable);
    Expr* function =
        tidy(make_.program, make_.lambda(parameters, make_.lets(columns_.bindings, result)));
    return Unrolled{&function->cast<Lambda>(),
                    has_list && (!is_whole || (stops && leaves_a_list(exit)))};
  }

 private:
  // --- The number of turns ---

  /// How many turns pass the guards from `block` on, of the `so_far` that reach it. The parameters
  /// stand for their values in the first turn.
  Expr* count_turns(Expr* block, Variable* so_far) {
    if (auto* let = block->as<Let>()) {
      Expr* rest = count_turns(let->body, so_far);
      if (!recursion_.is_invariant(*let)) return rest;
      rest = make_.let(let->variable, let->value, rest);
      if (!so_far || is_harmless(*let->value)) return rest;
      return make_.branch(make_(make_.use(so_far), Greater, make_.integer(0)), rest,
                          make_.integer(0));
    }
    const Guard& guard = *recursion_.guard_at(*block);
    Expr* start = columns_.initial(*guard.subject);
    if (guard.subject->is_lazy)
      start = so_far ? make_(Intrinsic::ForceIf, {make_.use(so_far), start}) : make_.force(start);
    return make_.let(start, [&](Variable* first) {
      Expr* own = turns_passing(guard, make_.use(first));
      return make_.let(
          so_far ? make_(Intrinsic::Lesser, {own, make_.use(so_far)}) : own, [&](Variable* both) {
            return &guard == &recursion_.guards.back() ? make_.use(both)
                                                       : count_turns(guard.onward, both);
          });
    });
  }

  Expr* turns_passing(const Guard& guard, Expr* start) {
    if (!guard.bound) return make_(Intrinsic::Length, {start});
    const bool ascends = guard.subject->step > 0;
    Expr* low = ascends ? start : guard.bound;
    Expr* high = ascends ? guard.bound : start;
    Expr* gap = make_(Intrinsic::Distance, {low, high});
    Expr* all = make_.integer(INT64_MAX);
    Expr* holds = make_(start, guard.relation, guard.bound);
    switch (upward_relation(guard)) {
      case Less: return gap;
      case NotEqual: return make_.branch(make_(low, LessEqual, high), gap, all);
      case Equal: return make_.branch(holds, make_.integer(1), make_.integer(0));
      case LessEqual: {
        gap = make_(Intrinsic::Lesser, {gap, make_.integer(INT64_MAX - 1)});
        return make_.branch(holds,
                            make_(Intrinsic::Offset, {gap, make_.integer(1), make_.integer(1)}),
                            make_.integer(0));
      }
      default: return make_.branch(holds, all, make_.integer(0));
    }
  }

  // --- The turn that exits ---

  /// The result of the turn at which a guard from `block` on fails.
  Expr* at_guards(Expr* block, Variable* turn) {
    if (auto* let = block->as<Let>())
      return make_.let(let->variable, let->value, at_guards(let->body, turn));
    const Guard& guard = *recursion_.guard_at(*block);
    const std::vector<Expr*> arms = arms_of(*guard.test);
    Expr* exit = arms[arms[0] == guard.onward ? 1 : 0];
    if (!guard.bound) exit = make_.let(guard.subject->variable, make_.nil(), exit);
    if (&guard == &recursion_.guards.back()) return exit;

    Expr* onward = at_guards(guard.onward, turn);
    if (guard.bound) {
      const bool on_true =
          std::ranges::find(guard.test->arms, guard.onward, &Arm::body)->constructor->tag != 0;
      return make_.branch(guard.test->subject, on_true ? onward : exit, on_true ? exit : onward);
    }
    Expr* length = make_(Intrinsic::Length, {columns_.initial(*guard.subject)});
    return make_.branch(make_(make_.use(turn), Less, length),
                        with_element(*guard.subject, turn, onward), exit);
  }

  Expr* with_element(const Parameter& cursor, Variable* turn, Expr* body) {
    Expr* list = columns_.initial(cursor);
    Expr* next = make_(Intrinsic::Offset, {make_.use(turn), make_.integer(1), make_.integer(1)});
    return make_.lets({{cursor.head, make_(Intrinsic::Nth, {make_.use(turn), list})},
                       {cursor.tail, make_(Intrinsic::Drop, {next, list})}},
                      body);
  }

  Expr* with_elements(Variable* turn, Expr* body) {
    for (const Parameter& each : recursion_.parameters) {
      if (each.role == Role::Cursor) body = with_element(each, turn, body);
    }
    return body;
  }

  /// `body`, with the cursors and the counters as they are after `turns`.
  Expr* after(Variable* turns, Expr* body) {
    for (const Parameter& each : recursion_.parameters) {
      const auto keeps_in_range = [&](const Guard& guard) {
        return guard.subject == &each && guard.bound && upward_relation(guard) == Less;
      };
      if (each.role == Role::Cursor) {
        body = make_.let(each.variable,
                         make_(Intrinsic::Drop, {make_.use(turns), columns_.initial(each)}), body);
      } else if (each.role == Role::Counter) {
        const bool fits = std::ranges::any_of(recursion_.guards, keeps_in_range);
        body = make_.let(each.variable, columns_.counter_after(each, make_.use(turns), fits), body);
      }
    }
    return body;
  }

  Expr* with_states(Expr* body) {
    for (const Parameter& each : recursion_.parameters) {
      if (each.role == Role::State)
        body = make_.let(each.variable, columns_.last(each.variable), body);
    }
    return body;
  }

  Expr* way_back(Expr* innermost) {
    if (!recursion_.has_way_back) return with_states(innermost);
    Variable* later = make_.program.fresh("later");
    Variable* last = make_.program.fresh("last");
    columns_.add({later, make_.use(last), slices_.way_back(later), true});
    // This may scan an accumulator, whose last value then comes for nothing.
    Expr* result = columns_.last(later);
    return make_.let(last, with_states(innermost), result);
  }

  bool leaves_a_list(Expr* exit) {
    const DefUse facts(make_.program.context, *exit);
    return recursion_.has_way_back ||
           std::ranges::any_of(recursion_.parameters, [&](const Parameter& each) {
             return each.role == Role::Cursor &&
                    facts.uses(each.variable) + facts.uses(each.tail) > 0;
           });
  }

  const Recursion& recursion_;
  Make make_;
  Slices slices_;
  Columns columns_;
};

}  // namespace

std::optional<Unrolled> unroll(Program& program, Variable* self, Lambda& function) {
  const Recursion recursion(program, self, function);
  const auto miss = [&](std::string_view reason) {
    program.missed.push_back({function.span, reason, MissedOptimization::Of::Packs});
    return std::nullopt;
  };
  if (!recursion.is_structural()) {
    return miss(recursion.calls_once()
                    ? "it does not go down a list, or count, one step for each call"
                    : "it calls itself twice on one path, or within a thunk or a lambda");
  }
  for (const bool splits_tuples : {true, false}) {
    try {
      std::optional<Unrolled> unrolled = Unroller(recursion, splits_tuples).run();
      return unrolled ? unrolled : miss("it neither reads a list nor builds one of known length");
    } catch (const Columns::Entangled&) {
      continue;
    }
  }
  return miss("its accumulators need each other, or a list's rest");
}

}  // namespace lmf::templates
