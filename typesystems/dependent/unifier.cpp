#include "unifier.hpp"

#include <algorithm>

#include "quote.hpp"

namespace lmf::dependent {

using Tag = Value::Tag;

namespace {

/// The arguments of a spine, with the solutions of metavariables put in.
struct Arguments : Values {
  Arguments(Evaluator& evaluator, Value* spine)
      : Values(evaluator.heap), are_all(gather_arguments(spine, *this)) {
    for (Value*& each : *this) each = evaluator.resolve(each);
  }

  /// False if the spine has a projection.
  const bool are_all;
};

bool same_head(Value* left, Value* right) {
  return left->is_spine() && left->head == right->head && left->length == right->length &&
         head_of(left) == head_of(right);
}

}  // namespace

/// Makes the solution of `?m x y = value`: the value in terms of `x` and `y`, as folded as can be.
class Renamer : public Quoter {
 public:
  Renamer(Unifier& unifier, const Meta* solved, const Arguments& arguments, std::uint32_t depth)
      : Quoter(unifier.evaluator_),
        unifier_(unifier),
        solved_(solved),
        arguments_(arguments),
        outer_depth_(depth),
        visit_(++unifier.visit_) {}

 private:
  const Term* variable(std::uint32_t level, std::uint32_t depth) override {
    if (level >= outer_depth_) return Quoter::variable(level, depth);
    const auto found =
        std::find(arguments_.rbegin(), arguments_.rend(), evaluator_.variable(level));
    if (found == arguments_.rend()) return refuse(Unifier::Obstacle::Scope);
    return evaluator_.index(static_cast<std::uint32_t>(found - arguments_.rbegin()) + depth -
                            outer_depth_);
  }

  const Term* spine(Value* value, std::uint32_t depth) override {
    if (!evaluator_.may_step(value)) return as_written(value, depth);
    Meta* meta = value->head == Tag::Meta ? head_of(value)->meta : nullptr;
    if (meta && meta == solved_) return refuse(Unifier::Obstacle::Cycle);

    const bool was_trying = std::exchange(is_trying_, true);
    const Term* folded = meta && solved_ && leads_back(*meta) ? refuse(Unifier::Obstacle::Cycle)
                                                              : as_written(value, depth);
    is_trying_ = was_trying;
    if (folded || is_trying_) return folded;
    if (Value* unfolded = evaluator_.step(value)) return quote(unfolded, depth);
    return meta ? pruned(*meta, value, depth) : as_written(value, depth);
  }

  /// An unknown need not depend on the arguments that the solution cannot mention.
  const Term* pruned(Meta& meta, Value* value, std::uint32_t depth) {
    const Arguments arguments(evaluator_, value);
    if (!arguments.are_all) return as_written(value, depth);
    std::vector<bool> keep;
    for (Value* argument : arguments) keep.push_back(quote(argument, depth) != nullptr);
    if (std::ranges::count(keep, false) == 0) return as_written(value, depth);
    if (!meta.solution) unifier_.prune(meta, keep);
    return quote(evaluator_.step(value), depth);
  }

  /// The occurs check, through the solutions of other metavariables. Each is visited once.
  bool leads_back(Meta& meta) {
    if (meta.is_ground) return false;
    if (!meta.solution || meta.visit == visit_) {
      ++open_ends_;
      return &meta == solved_;
    }
    const std::size_t before = open_ends_;
    if (leads_back(meta.solution)) return true;
    meta.visit = visit_;
    meta.is_ground = open_ends_ == before;
    return false;
  }

  bool leads_back(const Term* term) {
    evaluator_.descend();
    for (; term; term = term->right) {
      if (term->tag == Term::Tag::Meta) return leads_back(*term->meta);
      if (term->left && leads_back(term->left)) return true;
    }
    return false;
  }

  const Term* refuse(Unifier::Obstacle obstacle) {
    unifier_.obstacle = obstacle;
    return nullptr;
  }

  Unifier& unifier_;
  const Meta* solved_;
  const Arguments& arguments_;
  const std::uint32_t outer_depth_;
  const std::uint32_t visit_;
  std::size_t open_ends_ = 0;
  /// Within the arguments of something that may yet be unfolded, nothing is unfolded or pruned.
  bool is_trying_ = false;
};

bool Unifier::solve(Value* unknown, Value* value, std::uint32_t depth, bool is_new) {
  const Arguments arguments(evaluator_, unknown);
  if (!arguments.are_all) return false;
  Meta& meta = *head_of(unknown)->meta;
  // A chain of metavariables that only stand for each other would be walked at each use.
  value = evaluator_.force(value);
  while (value->head == Tag::Meta && !head_of(value)->meta->name) {
    Value* next = evaluator_.step(value);
    if (!next || !next->is_spine() || (next->head != Tag::Meta && next->length > 0)) break;
    value = next;
  }
  const Term* body = Renamer(*this, is_new ? nullptr : &meta, arguments, depth).quote(value, depth);
  if (!body) return false;
  evaluator_.solve(meta, evaluator_.abstract(arguments.size(), body));
  obstacle = Obstacle::None;
  return true;
}

void Unifier::prune(Meta& meta, const std::vector<bool>& keep) {
  Meta* smaller = evaluator_.unknown(meta.origin, std::ranges::count(keep, true));
  const Term* body = evaluator_.make(Term{.tag = Term::Tag::Meta, .meta = smaller});
  for (std::size_t i = 0; i < keep.size(); ++i) {
    if (keep[i]) body = evaluator_.call(body, evaluator_.index(keep.size() - i - 1));
  }
  evaluator_.solve(meta, evaluator_.abstract(keep.size(), body));
}

/// `?m a b = ?m a c` holds once `?m` ignores the arguments that differ.
bool Unifier::intersect(const Equation& equation) {
  const Arguments left(evaluator_, equation.left);
  const Arguments right(evaluator_, equation.right);
  const auto compare = [&](Value* a, Value* b, std::uint32_t depth) { return unify(a, b, depth); };
  if (!left.are_all || !right.are_all || left.size() != right.size())
    return same_spines(equation.left, equation.right, equation.depth, compare);
  if (match_folded(equation)) return true;
  if (!is_unknown(equation.left)) return unify(equation.left, equation.right, equation.depth);
  std::vector<bool> keep(left.size());
  for (std::size_t i = 0; i < keep.size(); ++i) keep[i] = left[i] == right[i];
  prune(*head_of(equation.left)->meta, keep);
  return true;
}

bool Unifier::solve_either(const Equation& equation) {
  auto [left, right, depth] = equation;
  if (!is_unknown(left)) return solve(right, left, depth);
  if (!is_unknown(right)) return solve(left, right, depth);
  if (head_of(left) == head_of(right)) return intersect(equation);
  // The later one tends to have more in scope, so solving it prunes less.
  if (head_of(left)->meta->id < head_of(right)->meta->id) std::swap(left, right);
  return solve(left, right, depth) || (is_unknown(right) && solve(right, left, depth));
}

template <class Compare>
bool Unifier::same_spines(Value* left, Value* right, std::uint32_t depth, const Compare& compare) {
  if (left == right) return true;
  if (left->tag != right->tag || !left->is_elimination()) return false;
  evaluator_.descend();
  return same_spines(left->left, right->left, depth, compare) &&
         (left->tag != Tag::Apply || compare(left->right, right->right, depth));
}

template <class Compare>
bool Unifier::decompose(Equation& equation, const Compare& compare) {
  const auto [left, right, depth] = equation;
  const auto either = [&](Tag tag) {
    return equation.left->tag == tag || equation.right->tag == tag;
  };
  const auto may_be = [&](Tag tag) {
    return either(tag) && (equation.left->tag == equation.right->tag || equation.left->is_spine() ||
                           equation.right->is_spine());
  };
  if (may_be(Tag::Lambda)) {
    const Passing passing = (left->tag == Tag::Lambda ? left : right)->term->passing;
    Value* argument = evaluator_.variable(depth);
    equation = {evaluator_.apply(left, argument, passing),
                evaluator_.apply(right, argument, passing), depth + 1};
    return true;
  }
  if (may_be(Tag::Pair)) {
    equation = {evaluator_.project(left, 1), evaluator_.project(right, 1), depth};
    return compare(evaluator_.project(left, 0), evaluator_.project(right, 0), depth);
  }
  if (either(Tag::Number)) {
    equation = {evaluator_.predecessor(left), evaluator_.predecessor(right), depth};
    return left->tag != right->tag && equation.left && equation.right;
  }
  if (left->tag != right->tag) return false;
  if (left->tag == Tag::Pi || left->tag == Tag::Sigma) {
    if (left->term->passing != right->term->passing || !compare(left->domain, right->domain, depth))
      return false;
    Value* argument = evaluator_.variable(depth);
    equation = {evaluator_.instantiate(left, argument), evaluator_.instantiate(right, argument),
                depth + 1};
    return true;
  }
  // Projections have no last part, and leave an equation that holds.
  equation = left->tag == Tag::Apply ? Equation{left->right, right->right, depth}
                                     : Equation{left, left, depth};
  return left->is_elimination() && same_spines(left->left, right->left, depth, compare);
}

/// A quick comparison that unfolds no definition and solves nothing. It may miss an equality.
bool Unifier::looks_equal(Value* left, Value* right, std::uint32_t depth) {
  const auto compare = [&](Value* a, Value* b, std::uint32_t under) {
    return looks_equal(a, b, under);
  };
  for (Equation equation{left, right, depth}; equation.left != equation.right;) {
    if (--patience_ < 0) return false;
    left = evaluator_.force(equation.left);
    right = evaluator_.force(equation.right);
    if (!same_head(left, right)) {
      left = evaluator_.resolve(left);
      right = evaluator_.resolve(right);
    }
    if (left == right || same_literal(left, right)) return true;
    equation = {left, right, equation.depth};
    if ((is_unknown(left) || is_unknown(right)) && !same_head(left, right)) {
      assumed_.push_back(equation);
      return true;
    }
    if (!decompose(equation, compare)) return false;
  }
  return true;
}

/// Tries `f a = f b` by `a = b`. Unknowns are solved only if all the rest agrees.
bool Unifier::match_folded(const Equation& equation) {
  constexpr int most_comparisons = 1000;
  patience_ = most_comparisons;
  const std::size_t first = assumed_.size();
  bool holds = same_spines(
      equation.left, equation.right, equation.depth,
      [&](Value* a, Value* b, std::uint32_t depth) { return looks_equal(a, b, depth); });
  for (std::size_t i = first; holds && i < assumed_.size(); ++i) {
    const auto [left, right, depth] = assumed_[i];
    holds = unify(left, right, depth);
  }
  assumed_.resize(first);
  return holds;
}

/// Takes a step on one side or both. Metavariables and refined variables go first, then the later
/// definition, which may be made of the earlier.
bool Unifier::unfold(Equation& equation) {
  const auto urgency = [](Value* value) -> std::uint32_t {
    if (value->head == Tag::Global) return head_of(value)->global->order;
    return value->head == Tag::Meta || value->head == Tag::Variable ? UINT32_MAX : 0;
  };
  const auto step = [&](Value*& side) {
    Value* next = evaluator_.step(side);
    if (next) side = next;
    return next != nullptr;
  };
  const std::uint32_t left = urgency(equation.left);
  const std::uint32_t right = urgency(equation.right);
  if (left > right) return step(equation.left) || step(equation.right);
  if (left < right) return step(equation.right) || step(equation.left);
  const bool stepped = step(equation.left);
  return step(equation.right) || stepped;
}

/// A recursive call that waits at a choice is equal to that choice, written out.
bool Unifier::expose_choice(Equation& equation) {
  if (equation.left->stuck == Value::Stuck::AtChoice) std::swap(equation.left, equation.right);
  if (equation.right->stuck != Value::Stuck::AtChoice) return false;
  Value* choice = evaluator_.pending_choice(equation.left);
  if (choice) equation.left = choice;
  return choice != nullptr;
}

Unifier::Progress Unifier::on_unknown(Equation& equation) {
  // A solved metavariable may stand for the very unknown on the other side.
  for (Value** side : {&equation.left, &equation.right}) {
    if (Value* resolved = evaluator_.resolve(*side); is_unknown(resolved)) *side = resolved;
  }
  if (solve_either(equation)) return Progress::Holds;
  if (unfold(equation)) return Progress::Rewritten;
  const bool has_lambda = equation.left->tag == Tag::Lambda || equation.right->tag == Tag::Lambda;
  return has_lambda ? Progress::None : Progress::Fails;
}

Unifier::Progress Unifier::on_definition(Equation& equation) {
  const auto [left, right, depth] = equation;
  if (same_head(left, right) && match_folded(equation)) return Progress::Holds;
  const auto is_name = [](const Value* each) {
    return each->tag > Tag::Variable && !each->is_elimination();
  };
  const bool are_names = is_name(left) && is_name(right);
  if (are_names && equal_heads_.contains({left, right})) return Progress::Holds;
  if (unfold(equation)) {
    if (!are_names) return Progress::Rewritten;
    if (!unify(equation.left, equation.right, depth)) return Progress::Fails;
    equal_heads_.emplace(left, right);
    return Progress::Holds;
  }
  if (left->stuck != Value::Stuck::AsFunction && right->stuck != Value::Stuck::AsFunction)
    return expose_choice(equation) ? Progress::Rewritten : Progress::None;
  Value* argument = evaluator_.variable(depth);
  equation = {evaluator_.apply(left, argument), evaluator_.apply(right, argument), depth + 1};
  return Progress::Rewritten;
}

[[gnu::always_inline]] inline Unifier::Progress Unifier::advance(Equation& equation) {
  if (equation.left == equation.right) return Progress::Holds;
  Value* left = equation.left = evaluator_.force(equation.left);
  Value* right = equation.right = evaluator_.force(equation.right);
  if (left == right) return Progress::Holds;
  const bool is_rigid = !evaluator_.may_step(left) && !evaluator_.may_step(right);
  if (is_rigid && left->tag == Tag::Apply && right->tag == Tag::Apply) {
    equation.left = left->right;
    equation.right = right->right;
    if (left->left != right->left)
      postponed_.push_back(std::exchange(equation, {left->left, right->left, equation.depth}));
    return Progress::Rewritten;
  }
  if (same_literal(left, right)) return Progress::Holds;
  if (!is_rigid) {
    const bool has_unknown = is_unknown(left) || is_unknown(right);
    const Progress progress = has_unknown ? on_unknown(equation) : on_definition(equation);
    if (progress != Progress::None) return progress;
  }
  const auto compare = [&](Value* a, Value* b, std::uint32_t depth) {
    return equate({a, b, depth});
  };
  return decompose(equation, compare) ? Progress::Rewritten : Progress::Fails;
}

bool Unifier::unify(Value* left, Value* right, std::uint32_t depth) {
  if (evaluator_.heap.is_computing()) return equate({left, right, depth});
  const Equation equation{evaluator_.force(left), evaluator_.force(right), depth};
  if (equation.left == equation.right) return true;
  // A rejected declaration may have left some behind.
  assumed_.clear();
  postponed_.clear();
  bool holds = false;
  evaluator_.heap.compute([&] {
    holds = equate(equation);
    return nullptr;
  });
  return holds;
}

/// In `c a b = c a' b'`, the `b`s wait in `postponed_` while the `a`s are compared. A recursive
/// call would leave all of `c a b` on the stack, and keep what has been compared from being freed.
bool Unifier::equate(Equation equation) {
  evaluator_.descend();
  const std::size_t outer = postponed_.size();
  while (true) {
    evaluator_.budget.spend();
    evaluator_.heap.collect_if_due();
    const Progress progress = advance(equation);
    if (progress == Progress::Rewritten) continue;
    if (progress == Progress::Fails || postponed_.size() == outer) {
      postponed_.resize(outer);
      return progress == Progress::Holds;
    }
    equation = postponed_.back();
    postponed_.pop_back();
  }
}

}  // namespace lmf::dependent
