// Finds the cheapest operation that gives an accumulator's last value: a map for one that gathers a
// list, a sum for one that adds, and otherwise a fold.
#include <algorithm>

#include "lists/columns.hpp"
#include "lmf/core/walk.hpp"

namespace lmf::templates {

using namespace core;

namespace {

/// Tells whether an update only builds on the old value, once, in a certain way.
class Extension {
 public:
  /// The operand of a step that is built on, or null if the step is of another kind.
  using Base = std::function<Expr*(Expr& step)>;

  Extension(Context& context, const Accumulator& accumulator)
      : accumulator_(accumulator), facts_(context, *accumulator.update) {}

  /// `nests` if the result of one such step may be built on by another.
  bool is_by(const Base& base, bool nests) {
    found_.clear();
    return all_build_on(accumulator_.update, base, nests) &&
           std::ssize(found_) == facts_.uses(accumulator_.variable);
  }

 private:
  bool all_build_on(Expr* block, const Base& base, bool nests) {
    return std::ranges::all_of(leaves_of(block),
                               [&](Expr* leaf) { return builds_on(*leaf, base, nests); });
  }

  bool builds_on(Expr& step, const Base& base, bool nests) {
    if (const Variable* variable = variable_of(step)) {
      if (variable == accumulator_.variable) return found_.insert(&step), true;
      Expr& definition = facts_.definition(step);
      return &definition != &step && facts_.uses(variable) == 1 &&
             all_build_on(&definition, base, nests);
    }
    Expr* inner = base(step);
    return inner && (nests || variable_of(*inner) == accumulator_.variable) &&
           builds_on(*inner, base, nests);
  }

  const Accumulator& accumulator_;
  DefUse facts_;
  absl::flat_hash_set<const Expr*> found_;
};

Expr* operand_of_append(Expr& step, std::size_t place) {
  return intrinsic_of(step) == Intrinsic::Append ? step.cast<Foreign>().arguments[place] : nullptr;
}

/// The operands on which a step builds, if it adds to a list at its front or its back, or to a sum.
Expr* behind(Expr& step) {
  return cell_of(step).empty() ? operand_of_append(step, 1) : cell_of(step)[1];
}
Expr* ahead(Expr& step) { return operand_of_append(step, 0); }
Expr* added_to(Expr& step, const Variable* total) {
  auto* sum = step.as<Primitive>();
  if (!sum || sum->operation != Operation::Add) return nullptr;
  return sum->operands[variable_of(*sum->operands[0]) == total ? 0 : 1];
}

bool needs_fold(Context& context, const Accumulator& accumulator) {
  Extension extension(context, accumulator);
  return DefUse(context, *accumulator.update).uses(accumulator.variable) > 0 &&
         !extension.is_by(behind, true) && !extension.is_by(ahead, true) &&
         !extension.is_by([&](Expr& step) { return added_to(step, accumulator.variable); }, false);
}

}  // namespace

bool Columns::always_forces(Expr* block, const Variable* delayed) {
  const auto forces = [&](const Expr& step) {
    return step.is<Force>() && variable_of(*step.cast<Force>().delayed) == delayed;
  };
  const auto all_arms_force = [&](Expr& step) {
    return step.is<Case>() && std::ranges::all_of(arms_of(step.cast<Case>()), [&](Expr* arm) {
             return always_forces(arm, delayed);
           });
  };
  for (; block->is<Let>(); block = block->cast<Let>().body) {
    if (Expr& step = *block->cast<Let>().value; forces(step) || all_arms_force(step)) return true;
  }
  return forces(*block) || all_arms_force(*block);
}

Accumulator* Columns::find(const Variable* variable) {
  const auto found = std::ranges::find(accumulators_, variable, &Accumulator::variable);
  return found == accumulators_.end() ? nullptr : &*found;
}

void Columns::add(Accumulator accumulator) {
  accumulator.update = tidy(make_.program, accumulator.update);
  if (accumulator.is_lazy && !always_forces(accumulator.update, accumulator.variable))
    throw Entangled{};
  if (!splits_tuples_ || accumulator.is_lazy || !split(accumulator))
    accumulators_.push_back(accumulator);
}

bool Columns::split(const Accumulator& whole) {
  Program& program = make_.program;
  std::vector<Variable*> parts;
  walk(program.context, *whole.update, [&](const Expr& expr) {
    const auto* match = expr.as<Case>();
    if (!match || variable_of(*match->subject) != whole.variable || match->arms.empty() ||
        match->arms[0].constructor->shape() != Shape::Tuple || !parts.empty()) {
      return;
    }
    for (const Variable* field : match->arms[0].fields) parts.push_back(program.fresh(field->name));
  });
  if (parts.empty()) return false;

  Expr* update =
      tidy(program, make_.let(whole.variable, make_.tuple(make_.uses(parts)), whole.update));
  const DefUse facts(program.context, *update);
  // What no part needs would be lost, and might have failed.
  bool is_clean = std::ranges::all_of(
      leaves_of(update), [&](Expr* leaf) { return facts.definition(*leaf).is<Construct>(); });
  walk(program.context, *update, [&](const Expr& expr) {
    is_clean &= !expr.is<Let>() || facts.uses(expr.cast<Let>().variable) > 0;
  });
  if (!is_clean) return false;

  std::vector<Accumulator> apart;
  for (std::uint32_t i = 0; i < parts.size(); ++i) {
    const auto part_of = [&](Expr* tuple) {
      return program.make<Project>(make_.span, tuple, Symbol(), i);
    };
    apart.push_back({parts[i], part_of(whole.initial),
                     tidy(program, replace_leaves(program, update, part_of), Unused::All),
                     whole.is_backward});
  }
  // One fold of the whole costs less than a fold of one part over a scan of another.
  const auto folds_over_another = [&](const Accumulator& part) {
    const DefUse its(program.context, *part.update);
    const auto is_other = [&](const Variable* each) {
      return each != part.variable && its.uses(each) > 0;
    };
    return std::ranges::any_of(parts, is_other) && needs_fold(program.context, part);
  };
  if (std::ranges::any_of(apart, folds_over_another)) return false;
  accumulators_.insert(accumulators_.end(), apart.begin(), apart.end());
  parts_[whole.variable] = parts;
  return true;
}

Expr* Columns::last(Variable* variable) {
  if (parts_.contains(variable)) {
    std::vector<Expr*> parts;
    for (Variable* part : std::vector(parts_[variable])) parts.push_back(last(part));
    return make_.tuple(parts);
  }
  if (scans_.contains(variable)) return part_of_scan(variable, 0);
  const Accumulator& accumulator = *find(variable);
  if (!accumulator.is_lazy) return accumulate(accumulator);

  // Since each value needs the one before, they are all computed when the last is forced.
  is_tentative_ = true;
  Expr* value = accumulate(evaluated(accumulator));
  is_tentative_ = false;
  return make_.delay(value);
}

Accumulator Columns::evaluated(const Accumulator& lazy) {
  Variable* value = make_.program.fresh(lazy.variable->name);
  return {
      value, make_.force(lazy.initial),
      tidy(make_.program, make_.let(lazy.variable, make_.delay(make_.use(value)), lazy.update))};
}

/// The value after the last turn is not among them, and must not be computed.
Expr* Columns::forced_column(const Accumulator& lazy) {
  const Accumulator strict = evaluated(lazy);
  Expr* step = strict.update;
  const std::vector<Column> columns = columns_for(step, strict.variable);
  const auto [element, list] = zip(columns, step);
  Expr* fewer = make_(Intrinsic::Offset, {make_.use(turns_), make_.integer(-1), make_.integer(1)});
  Expr* states = make_(Intrinsic::Scan, {make_.lambda({strict.variable, element}, step),
                                         strict.initial, make_(Intrinsic::Take, {fewer, list})});
  const std::vector<Variable*> parts{make_.program.fresh("last"), make_.program.fresh("before")};
  Expr* all = make_(Intrinsic::Append, {make_.use(parts[1]), make_.list({make_.use(parts[0])})});
  return make_.branch(make_(make_.use(turns_), Operation::Greater, make_.integer(0)),
                      make_.match(states, {make_.arm(make_.program.cons(), parts, all)}),
                      make_.nil());
}

Expr* Columns::accumulate(const Accumulator& accumulator) {
  Program& program = make_.program;
  Extension extension(program.context, accumulator);
  if (extension.is_by(behind, true)) return add_to_list(accumulator, true);
  if (extension.is_by(ahead, true)) return add_to_list(accumulator, false);

  Span addition;
  const auto summed = [&](Expr& step) {
    addition = step.span;
    return added_to(step, accumulator.variable);
  };
  if (extension.is_by(summed, false)) {
    Expr* term =
        tidy(program, make_.let(accumulator.variable, make_.integer(0), accumulator.update));
    return Make(program, addition)(
        accumulator.is_backward ? Intrinsic::SumFromBack : Intrinsic::Sum,
        {accumulator.initial, map(Intrinsic::Map, term)});
  }

  if (accumulator.is_backward) return fold(Intrinsic::Fold, accumulator);
  if (DefUse(program.context, *accumulator.update).uses(accumulator.variable) == 0)
    return make_(Intrinsic::Nth, {make_.use(turns_), every_value(accumulator)});
  return fold(Intrinsic::Fold, accumulator);
}

Expr* Columns::add_to_list(const Accumulator& accumulator, bool in_front) {
  Program& program = make_.program;
  Expr* added = tidy(program, make_.let(accumulator.variable, make_.nil(), accumulator.update));
  const DefUse facts(program.context, *added);
  const auto is_at_most_one = [&](Expr* leaf) {
    return facts.literal(*leaf) && facts.literal(*leaf)->size() <= 1;
  };
  const bool backwards = in_front != accumulator.is_backward;
  // Where no path adds anything, it is not known to be a list at all.
  if (std::ranges::all_of(leaves_of(added), [](Expr* leaf) { return is_nil(*leaf); }))
    return make_.let(map(Intrinsic::Map, added), [&](Variable*) { return accumulator.initial; });

  builds_list = true;
  Expr* all = !backwards || std::ranges::all_of(leaves_of(added), is_at_most_one)
                  ? map(Intrinsic::FlatMap, added, backwards)
                  : make_(Intrinsic::Concat, {map(Intrinsic::Map, added, true)});
  return in_front ? make_(Intrinsic::Append, {all, accumulator.initial})
                  : make_(Intrinsic::Append, {accumulator.initial, all});
}

Expr* Columns::every_value(const Accumulator& accumulator) {
  return make_.cons(accumulator.initial, map(Intrinsic::Map, accumulator.update));
}

Expr* Columns::fold(Intrinsic intrinsic, const Accumulator& accumulator) {
  Expr* step = accumulator.update;
  const std::vector<Column> columns = columns_for(step, accumulator.variable);
  auto [element, list] = zip(columns, step);
  if (accumulator.is_backward) list = make_(Intrinsic::Reverse, {list});
  return make_(intrinsic,
               {make_.lambda({accumulator.variable, element}, step), accumulator.initial, list});
}

}  // namespace lmf::templates
