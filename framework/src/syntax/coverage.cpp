#include <absl/container/flat_hash_set.h>

#include <algorithm>

#include "inhabitants.hpp"
#include "lmf/dialect.hpp"
#include "lmf/syntax/match.hpp"
#include "lmf/syntax/walk.hpp"

namespace lmf::syntax {
namespace {

bool can_be_judged(Context& context, const Case& match) {
  bool known = true;
  for (const Arm& arm : match.arms) {
    for (Node* pattern : arm.patterns) {
      walk(context, *pattern, [&](const Node& node) {
        if (node.is<Error>() || node.is<Extension>() ||
            (node.is<Variant>() && node.cast<Variant>().alternatives.empty())) {
          known = false;
        }
      });
    }
  }
  return known;
}

/// Finds a path to a `Fail`, and writes the values that take it as patterns.
class Gap {
 public:
  Gap(Program& program, const DecisionTree& tree, std::span<const Node* const> types)
      : program_(program), steps_(tree.place_count), types_(tree.place_count) {
    for (Place place = 0; place < types.size(); ++place) types_[place] = {types[place]};
  }

  bool find(const Decision& decision) {
    program_.context.check_stack({});
    if (decision.kind == Decision::Kind::Fail) return true;
    if (decision.kind == Decision::Kind::Arm) {
      return after_guard = decision.otherwise && find(*decision.otherwise);
    }
    // No list of C++ patterns is complete, so leaving the others out is no slip.
    if (quoted_pattern(Spine(*decision.branches.front().head).binder())) return false;
    // Patterns of different types are an error of their own.
    if (!std::ranges::all_of(decision.branches, [&](const Decision::Branch& branch) {
          return family_of(*branch.head) == family_of(*decision.branches.front().head);
        })) {
      return false;
    }
    Step& step = steps_[decision.place];
    step = {&decision, nullptr};
    const bool is_data = family_of(*decision.branches.front().head).second != nullptr;
    if (decision.otherwise && (!is_data || missing_constructor(decision)) &&
        find(*decision.otherwise))
      return true;
    for (const Decision::Branch& branch : decision.branches) {
      step.taken = &branch;
      note_types_of_parts(decision.place, branch);
      if (find(*branch.then)) return true;
    }
    step = {};
    return false;
  }

  Node* example(Place place) {
    program_.context.check_stack({});
    const auto [decision, taken] = steps_[place];
    if (!decision) return hole();
    if (!taken) return missing(*decision);
    std::vector<Node*> parts;
    std::vector<Field> fields;
    parts.reserve(taken->parts.size());
    fields.reserve(taken->parts.size());
    for (const Decision::Part& part : taken->parts) {
      fields.push_back({part.label, {}, parts.emplace_back(example(part.place))});
    }
    const Node& head = *taken->head;
    Arena& arena = program_.context.arena;
    if (head.is<Tuple>()) return program_.make<Tuple>({}, arena.copy(parts));
    if (head.is<Record>()) return program_.make<Record>({}, arena.copy(fields));
    if (head.is<Variant>()) return program_.make<Variant>({}, head.cast<Variant>().label, parts[0]);
    return applied(const_cast<Node*>(&head), parts);
  }

  /// Whether the path goes through a guard that fails.
  bool after_guard = false;

 private:
  struct Step {
    const Decision* decision = nullptr;
    /// Null where no branch was taken.
    const Decision::Branch* taken = nullptr;
  };

  static std::pair<Kind, const Data*> family_of(const Node& head) {
    if (head.is<Variable>()) return {head.kind, data_of_constructor(head.cast<Variable>().binder)};
    return {head.is<Builtin>() ? Kind::List : head.kind, nullptr};
  }

  Node* hole() { return program_.make<Hole>({}); }

  Node* applied(Node* head, const std::vector<Node*>& arguments) {
    for (Node* argument : arguments) head = program_.make<Apply>({}, head, argument);
    return head;
  }

  /// The least number from 0 that `number_of` gives for none of the branches' heads.
  template <class NumberOf>
  static std::int64_t first_free(const std::vector<Decision::Branch>& branches,
                                 const NumberOf& number_of) {
    absl::flat_hash_set<std::int64_t> taken;
    for (const Decision::Branch& branch : branches) taken.insert(number_of(*branch.head));
    std::int64_t number = 0;
    while (taken.contains(number)) ++number;
    return number;
  }

  void note_types_of_parts(Place place, const Decision::Branch& branch) {
    const auto* constructor = branch.head->as<Variable>();
    if (!constructor && !branch.head->is<Tuple>()) return;
    const std::vector<Inhabitants::Type> fields =
        inhabitants_.fields(types_[place], constructor ? constructor->binder->index : 0);
    for (std::size_t i = 0; i < std::min(fields.size(), branch.parts.size()); ++i)
      types_[branch.parts[i].place] = fields[i];
  }

  /// The first that has values and no branch, or null.
  const Data::Constructor* missing_constructor(const Decision& decision) {
    absl::flat_hash_set<const Binder*> taken;
    for (const auto& branch : decision.branches) taken.insert(branch.head->cast<Variable>().binder);
    for (const auto& each : family_of(*decision.branches.front().head).second->constructors) {
      if (!taken.contains(each.binder) &&
          !inhabitants_.rules_out(types_[decision.place], each.binder->index))
        return &each;
    }
    return nullptr;
  }

  /// A pattern whose head none of the branches has.
  Node* missing(const Decision& decision) {
    const std::vector<Decision::Branch>& branches = decision.branches;
    const Node& first = *branches.front().head;
    switch (first.kind) {
      case Kind::Boolean: return program_.make<Boolean>({}, !first.cast<Boolean>().value);
      case Kind::Builtin: return program_.make<List>({});
      case Kind::List: return program_.call({}, BuiltinId::Cons, {hole(), hole()});
      case Kind::Integer:
        return program_.make<Integer>(
            {}, first_free(branches, [](const Node& head) { return head.cast<Integer>().value; }));
      case Kind::String: {
        const auto length = [](const Node& head) { return head.cast<String>().value.size(); };
        const std::string text(first_free(branches, length), 'a');
        return program_.make<String>({}, program_.context.arena.copy_text(text));
      }
      case Kind::Variant: {
        absl::flat_hash_set<Symbol> taken;
        for (const auto& branch : branches) taken.insert(branch.head->cast<Variant>().label);
        const auto is_taken = [&](Symbol label) { return taken.contains(label); };
        const Symbol label =
            *std::ranges::find_if_not(first.cast<Variant>().alternatives, is_taken);
        return program_.make<Variant>({}, label, hole());
      }
      default: {
        const auto [binder, fields] = *missing_constructor(decision);
        return applied(program_.use(binder, {}), std::vector<Node*>(fields.size(), hole()));
      }
    }
  }

  Program& program_;
  std::vector<Step> steps_;
  Inhabitants inhabitants_;
  std::vector<Inhabitants::Type> types_;
};

void warn_of_gap(Program& program, const Case& match, const DecisionTree& tree,
                 std::span<const Node* const> types) {
  constexpr std::size_t longest_example = 200;
  Gap gap(program, tree, types);
  if (!gap.find(*tree.root)) return;
  if (match.is_guards) {
    program.context.diagnostics
        .warning(match.arms.back().span, "nothing is left to try if this guard fails")
        .hint("end with `| otherwise = ...`, or with another clause");
    return;
  }
  std::string example;
  for (Place place = 0; place < match.subjects.size() && program.dialect->print_pattern; ++place) {
    example += (place > 0 ? ", " : "") + program.dialect->print_pattern(*gap.example(place));
  }
  const bool is_shown = !example.empty() && example.size() <= longest_example;
  program.context.diagnostics
      .warning(match.span, is_shown ? "no pattern matches " + quote(example)
                                    : "some values match none of these patterns")
      .hint(gap.after_guard ? "a pattern with a guard does not count, since the guard may fail"
                            : "");
}

}  // namespace

void warn_of_coverage(Program& program, const Case& match) { warn_of_coverage(program, match, {}); }

void warn_of_coverage(Program& program, const Case& match, std::span<const Node* const> types) {
  constexpr std::int64_t spare_size = 100'000;
  Context& context = program.context;
  if (!can_be_judged(context, match)) return;
  const DecisionTree tree(context, match, spare_size);
  for (std::size_t arm = 0; arm < match.arms.size(); ++arm) {
    if (tree.uses[arm] > 0) continue;
    if (match.is_guards)
      context.diagnostics.warning(match.arms[arm].span, "this guard is never reached");
    Node* first = match.arms[arm].patterns.front();
    // An arm that a stage has added for safety is nowhere in the source.
    if (!first->span) continue;
    const Span span = first->span.to(match.arms[arm].patterns.back()->span);
    context.diagnostics.warning(span, "this pattern is never reached");
  }
  // A backtracking tree has paths that no value takes.
  if (!tree.backtracks) warn_of_gap(program, match, tree, types);
}

}  // namespace lmf::syntax
