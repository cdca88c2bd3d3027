#include "lmf/syntax/match.hpp"

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <list>
#include <tuple>

#include "lmf/syntax/guards.hpp"
#include "lmf/syntax/walk.hpp"

namespace lmf::syntax {
namespace {

/// Equal for patterns that test for the same thing.
using Key = std::tuple<Kind, std::int64_t, std::string_view>;

struct Test {
  Place place;
  const Node* pattern;
};

/// An arm that may still match.
struct Row {
  std::size_t arm;
  /// The next one to make is the last.
  std::vector<Test> tests = {};
  std::vector<Decision::Binding> bindings = {};

  auto find(Place place) {
    return std::find_if(tests.rbegin(), tests.rend(),
                        [&](const Test& test) { return test.place == place; });
  }
  bool looks_at(Place place) { return find(place) != tests.rend(); }
};
using Rows = std::list<Row>;

const Node* head_of(const Node* pattern) {
  while (pattern->is<Apply>()) pattern = pattern->cast<Apply>().function;
  return pattern;
}

Key key_of(const Node& head) {
  switch (head.kind) {
    case Kind::Integer: return {head.kind, head.cast<Integer>().value, {}};
    case Kind::Boolean: return {head.kind, head.cast<Boolean>().value, {}};
    case Kind::String: return {head.kind, 0, head.cast<String>().value};
    case Kind::Variable: return {head.kind, head.cast<Variable>().binder->id, {}};
    case Kind::Variant: return {head.kind, head.cast<Variant>().label.id(), {}};
    case Kind::Tuple: return {head.kind, std::ssize(head.cast<Tuple>().elements), {}};
    default: return {head.kind, 0, {}};
  }
}

bool is_quoted(const Node* pattern) {
  const auto* head = head_of(pattern)->as<Variable>();
  return head && quoted_pattern(head->binder);
}

/// How many different heads the values of this head's type have.
std::size_t family_size(const Node& head) {
  switch (head.kind) {
    case Kind::Integer:
    case Kind::String: return SIZE_MAX;
    case Kind::Variable: {
      const Data* data = data_of_constructor(head.cast<Variable>().binder);
      return data ? data->constructors.size() : SIZE_MAX;
    }
    case Kind::Variant: {
      const std::size_t known = head.cast<Variant>().alternatives.size();
      return known > 0 ? known : SIZE_MAX;
    }
    case Kind::Tuple:
    case Kind::Record: return 1;
    default: return 2;
  }
}

std::vector<Field> parts_of(const Node& pattern) {
  if (const auto* record = pattern.as<Record>())
    return {record->fields.begin(), record->fields.end()};
  if (const auto* variant = pattern.as<Variant>()) return {{.value = variant->payload}};
  std::vector<Field> parts;
  if (const auto* tuple = pattern.as<Tuple>()) {
    for (Node* element : tuple->elements) parts.push_back({.value = element});
  }
  for (Node* argument : Spine(pattern).arguments) parts.push_back({.value = argument});
  return parts;
}

/// Adds what `pattern` asks of `place` to `tests` or, if it asks nothing, to the row's bindings.
void require(Row& row, std::vector<Test>& tests, Place place, const Node* pattern) {
  while (pattern->is<Annotated>()) pattern = pattern->cast<Annotated>().term;
  if (const auto* bind = pattern->as<Bind>()) {
    row.bindings.push_back({bind->binder, place});
    if (bind->pattern) require(row, tests, place, bind->pattern);
  } else if (!pattern->is<Hole>()) {
    tests.push_back({place, pattern});
  }
}

}  // namespace

class DecisionTree::Builder {
 public:
  Builder(DecisionTree& tree, Context& context, const Case& match, std::int64_t spare_size)
      : tree_(tree), context_(context), match_(match), fuel_(spare_size) {}

  const Decision* run() {
    constexpr std::int64_t fuel_per_pattern = 8;
    Rows rows;
    for (std::size_t arm = 0; arm < match_.arms.size(); ++arm) {
      Row row{arm};
      bool can_match = true;
      Place place = 0;
      for (Node* pattern : match_.arms[arm].patterns) {
        require(row, row.tests, place++, pattern);
        walk(context_, *pattern, [&](const Node& node) {
          fuel_ += fuel_per_pattern;
          if (node.is<Variant>() && node.cast<Variant>().is_foreign) can_match = false;
        });
      }
      std::ranges::reverse(row.tests);
      if (can_match) rows.push_back(std::move(row));
    }
    return decide(std::move(rows));
  }

 private:
  const Decision* decide(Rows rows) {
    context_.check_stack(match_.span);
    Decision& decision = tree_.decisions_.emplace_back();
    if (rows.empty()) return &decision;
    if (rows.front().tests.empty()) {
      take_first(decision, std::move(rows));
      return &decision;
    }
    const Place place = rows.front().tests.back().place;
    if (is_quoted(rows.front().tests.back().pattern)) {
      try_in_turn(decision, std::move(rows), place);
      return &decision;
    }
    const auto indifferent =
        std::ranges::find_if(rows, [&](Row& row) { return !row.looks_at(place); });
    if (indifferent == rows.end() || pay_for_copies(rows, place)) {
      split(decision, std::move(rows), place);
      return &decision;
    }
    Rows earlier;
    earlier.splice(earlier.end(), rows, rows.begin(), indifferent);
    tree_.backtracks = true;
    decision.kind = Decision::Kind::Try;
    decision.first = decide(std::move(earlier));
    decision.otherwise = decide(std::move(rows));
    return &decision;
  }

  void take_first(Decision& decision, Rows rows) {
    decision.kind = Decision::Kind::Arm;
    decision.arm = rows.front().arm;
    decision.bindings = std::move(rows.front().bindings);
    std::ranges::sort(decision.bindings, {},
                      [](const auto& binding) { return binding.binder->id; });
    ++tree_.uses[decision.arm];
    rows.pop_front();
    if (!always_holds(match_.arms[decision.arm].guard))
      decision.otherwise = decide(std::move(rows));
  }

  /// C++ patterns may overlap, so a row that fails after its pattern has matched must go on to the
  /// later ones. One switch takes the rows up to the first that can do so.
  void try_in_turn(Decision& decision, Rows rows, Place place) {
    const auto is_next = [&](const Row& row) {
      return !row.tests.empty() && row.tests.back().place == place &&
             is_quoted(row.tests.back().pattern);
    };
    Decision turns{.kind = Decision::Kind::Switch, .place = place};
    std::vector<Rows> taken;
    bool is_settled = true;
    while (is_settled && !rows.empty() && is_next(rows.front())) {
      Row& row = rows.front();
      open(row, std::prev(row.tests.end()), turns,
           turns.branches.emplace_back(Decision::Branch{head_of(row.tests.back().pattern)}));
      is_settled = row.tests.empty() && always_holds(match_.arms[row.arm].guard);
      Rows& alone = taken.emplace_back();
      alone.splice(alone.end(), rows, rows.begin());
    }
    for (std::size_t i = 0; i < taken.size(); ++i)
      turns.branches[i].then = decide(std::move(taken[i]));
    if (is_settled) {
      turns.otherwise = decide(std::move(rows));
      decision = std::move(turns);
      return;
    }
    tree_.backtracks = true;
    turns.otherwise = decide({});
    decision.kind = Decision::Kind::Try;
    decision.first = &tree_.decisions_.emplace_back(std::move(turns));
    decision.otherwise = decide(std::move(rows));
  }

  /// A row that does not look at `place` has to be copied into every branch.
  bool pay_for_copies(Rows& rows, Place place) {
    if (fuel_ <= 0) return false;
    absl::flat_hash_map<Key, bool> heads;
    std::size_t weight = 0;
    for (Row& row : rows) {
      if (const auto test = row.find(place); test != row.tests.rend()) {
        heads[key_of(*head_of(test->pattern))] = true;
      } else {
        weight += 1 + row.tests.size() + row.bindings.size();
      }
    }
    fuel_ -= static_cast<std::int64_t>(rows.size() + weight * heads.size());
    return fuel_ > 0;
  }

  void split(Decision& decision, Rows rows, Place place) {
    decision.kind = Decision::Kind::Switch;
    decision.place = place;
    absl::flat_hash_map<Key, std::size_t> branch_of;
    std::vector<Rows> branch_rows;
    Rows indifferent;
    while (!rows.empty()) {
      Row& row = rows.front();
      const auto test = row.find(place);
      if (test == row.tests.rend()) {
        for (Rows& each : branch_rows) each.push_back(row);
        indifferent.splice(indifferent.end(), rows, rows.begin());
        continue;
      }
      const Node* head = head_of(test->pattern);
      const auto [entry, is_new] = branch_of.try_emplace(key_of(*head), branch_rows.size());
      if (is_new) {
        decision.branches.push_back({head});
        branch_rows.push_back(indifferent);
      }
      open(row, std::prev(test.base()), decision, decision.branches[entry->second]);
      Rows& chosen = branch_rows[entry->second];
      chosen.splice(chosen.end(), rows, rows.begin());
    }
    for (std::size_t i = 0; i < branch_rows.size(); ++i) {
      decision.branches[i].then = decide(std::move(branch_rows[i]));
    }
    if (decision.branches.size() < family_size(*decision.branches.front().head)) {
      decision.otherwise = decide(std::move(indifferent));
    }
  }

  /// Replaces a test that `branch` has passed by the tests on its parts.
  void open(Row& row, std::vector<Test>::iterator test, const Decision& decision,
            Decision::Branch& branch) {
    std::vector<Test> inner;
    std::size_t position = 0;
    for (const Field& field : parts_of(*test->pattern)) {
      std::vector<Decision::Part>& parts = branch.parts;
      if (field.label) {
        position = positions_.try_emplace({&decision, field.label}, parts.size()).first->second;
      }
      if (position == parts.size()) parts.push_back({tree_.place_count++, field.label});
      require(row, inner, parts[position++].place, field.value);
    }
    row.tests.insert(row.tests.erase(test), inner.rbegin(), inner.rend());
  }

  DecisionTree& tree_;
  Context& context_;
  const Case& match_;
  std::int64_t fuel_;
  /// Where each label is among the parts of a switch on a record, which has one branch.
  absl::flat_hash_map<std::pair<const Decision*, Symbol>, std::size_t> positions_;
};

DecisionTree::DecisionTree(Context& context, const Case& match, std::int64_t spare_size)
    : place_count(static_cast<Place>(match.subjects.size())), uses(match.arms.size()) {
  root = Builder(*this, context, match, spare_size).run();
}

}  // namespace lmf::syntax
