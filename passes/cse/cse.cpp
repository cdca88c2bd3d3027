// Common subexpression elimination. An expression gives way only to an equal one that has been
// evaluated on every path to it, and the order of evaluation stays as it was. So no path gains a
// failure, an effect or any work.
#include <absl/container/flat_hash_map.h>

#include <ranges>

#include "lmf/core/walk.hpp"
#include "lmf/registry.hpp"
#include "lmf/side_table.hpp"

namespace lmf {
namespace {

using namespace core;

/// Whether `child` is evaluated whenever `parent` is, in the scope around `parent` or of a `Let`.
bool is_strict(const Expr& parent, const Expr* child) {
  if (const auto* match = parent.as<Case>()) return child == match->subject;
  return !parent.is<Lambda>() && !parent.is<Delay>() && !parent.is<Fix>();
}

struct Repetitions {
  /// For each repetition, the expression whose value it has.
  absl::flat_hash_map<const Expr*, const Expr*> original;
  /// How often each expression is repeated.
  absl::flat_hash_map<const Expr*, std::size_t> count;
};

/// Finds repetitions by giving equal values one number.
class Numbering {
 public:
  Numbering(Context& context, bool shares_calls, Repetitions& found)
      : context_(context), shares_calls_(shares_calls), found_(found) {}

  std::int64_t visit(Expr& expr) {
    context_.check_stack(expr.span);
    if (const Variable* variable = variable_of(expr)) {
      return variables_[variable] ? variables_[variable] : variables_[variable] = ++last_;
    }
    if (auto* let = expr.as<Let>()) {
      variables_[let->variable] = visit(*let->value);
      visit(*let->body);
      return ++last_;
    }
    const std::size_t mark = evaluated_.size();
    std::vector<std::int64_t> key = key_of(expr);
    const bool shareable = !key.empty();
    for_each_child(expr, [&](Expr* child) {
      key.push_back(is_strict(expr, child) ? visit(*child) : visit_apart(expr, *child));
    });
    if (!shareable) return ++last_;
    const std::int64_t number = numbers_.try_emplace(std::move(key), ++last_).first->second;
    if (!is_atom(expr)) note(expr, number, mark);
    return number;
  }

 private:
  /// A function, and the number of a value in it. Sharing a value with an inner function would
  /// keep it alive for as long as that function.
  using Site = std::pair<const Expr*, std::int64_t>;

  /// What tells `expr` from others with the same children; empty if it is not to be shared.
  std::vector<std::int64_t> key_of(const Expr& expr) const {
    const auto kind = static_cast<std::int64_t>(expr.kind);
    if (const auto* integer = expr.as<Integer>()) return {kind, integer->value};
    if (const auto* project = expr.as<Project>())
      return {kind, project->label.id(), project->index};
    if (expr.is<Construct>() && is_atom(expr))
      return {kind, expr.cast<Construct>().constructor->id};
    if (const auto* primitive = expr.as<Primitive>();
        primitive && info(primitive->operation).effect <= Effect::MayFail) {
      return {kind, static_cast<std::int64_t>(primitive->operation)};
    }
    if (expr.is<Force>() || (shares_calls_ && expr.is<Apply>())) return {kind};
    return {};
  }

  /// Nothing that `child` evaluates is at hand after it.
  std::int64_t visit_apart(const Expr& parent, Expr& child) {
    const Expr* const outer = function_;
    if (parent.is<Lambda>() || parent.is<Delay>()) function_ = &parent;
    const std::size_t mark = evaluated_.size();
    visit(child);
    forget_since(mark);
    function_ = outer;
    return 0;
  }

  void forget_since(std::size_t mark) {
    for (; evaluated_.size() > mark; evaluated_.pop_back()) available_.erase(evaluated_.back());
  }

  /// `mark` is from before the children of `expr`.
  void note(Expr& expr, std::int64_t number, std::size_t mark) {
    const auto [entry, is_first] = available_.try_emplace({function_, number}, &expr);
    if (is_first) {
      evaluated_.emplace_back(function_, number);
      return;
    }
    ++found_.count[found_.original[&expr] = entry->second];
    // The children go with their parent.
    forget_since(mark);
    for_each_child(expr, [&](const Expr* child) {
      const auto repeated = found_.original.find(child);
      if (repeated != found_.original.end()) --found_.count[repeated->second];
    });
  }

  Context& context_;
  bool shares_calls_;
  Repetitions& found_;
  std::int64_t last_ = 0;
  SideTable<std::int64_t> variables_;
  absl::flat_hash_map<std::vector<std::int64_t>, std::int64_t> numbers_;
  const Expr* function_ = nullptr;
  absl::flat_hash_map<Site, const Expr*> available_;
  std::vector<Site> evaluated_;
};

/// Names each repeated expression, and with it whatever was evaluated before it and waits.
class Naming {
 public:
  Naming(Program& program, const Repetitions& found) : program_(program), found_(found) {}

  Expr* scope(Expr* expr) {
    std::vector<Binding> outer = std::exchange(bindings_, {});
    expr = flatten(expr);
    for (const auto& [variable, value] : std::views::reverse(bindings_)) {
      if (variable) expr = program_.make<Let>(value->span, variable, value, expr);
    }
    bindings_ = std::move(outer);
    return expr;
  }

 private:
  /// Keeps a place in the order of evaluation.
  std::size_t reserve() {
    bindings_.emplace_back();
    return bindings_.size() - 1;
  }

  /// Gives up `place` unless a binding has come after it.
  bool release(std::size_t place) {
    if (place + 1 < bindings_.size()) return false;
    bindings_.pop_back();
    return true;
  }

  Expr* flatten(Expr* expr, Variable* name = nullptr) {
    program_.context.check_stack(expr->span);
    if (const auto repeated = found_.original.find(expr); repeated != found_.original.end()) {
      return program_.use(names_.at(repeated->second), expr->span);
    }
    if (auto* let = expr->as<Let>()) return flatten_let(*let);
    flatten_children(*expr);
    if (!is_repeated(expr)) return expr;
    bindings_.push_back({names_[expr] = name ? name : program_.fresh("shared"), expr});
    return program_.use(bindings_.back().variable, expr->span);
  }

  bool is_repeated(const Expr* expr) const {
    const auto counted = found_.count.find(expr);
    return counted != found_.count.end() && counted->second > 0;
  }

  Expr* flatten_let(Let& let) {
    let.value = flatten(let.value, let.variable);
    if (variable_of(*let.value) == let.variable) return flatten(let.body);
    const std::size_t place = reserve();
    let.body = flatten(let.body);
    if (release(place)) return &let;
    bindings_[place] = {let.variable, let.value};
    return let.body;
  }

  void flatten_children(Expr& expr) {
    std::vector<std::pair<std::size_t, Expr**>> waiting;
    for_each_child(expr, [&](Expr*& child) {
      child = is_strict(expr, child) ? flatten(child) : scope(child);
      if (is_strict(expr, child) && !is_atom(*child)) waiting.emplace_back(reserve(), &child);
    });
    for (const auto& [place, child] : std::views::reverse(waiting)) {
      if (release(place)) continue;
      bindings_[place] = {program_.fresh("earlier"), *child};
      *child = program_.use(bindings_[place].variable, (*child)->span);
    }
  }

  Program& program_;
  const Repetitions& found_;
  absl::flat_hash_map<const Expr*, Variable*> names_;
  /// Of the current scope, in order. One without a variable is a reserved place.
  std::vector<Binding> bindings_;
};

void run(Compilation& compilation, const Options& options) {
  Program& program = *compilation.core;
  Repetitions found;
  Numbering numbering(program.context, options.flag("calls") && !uses_state(program), found);
  for (const Binding& definition : program.definitions) numbering.visit(*definition.value);
  Naming naming(program, found);
  for (Binding& definition : program.definitions) definition.value = naming.scope(definition.value);
}

}  // namespace

void register_cse(Registry& registry) {
  registry.stages.add({
      .name = "cse",
      .help = "Reuse the value of an expression that has already been evaluated",
      .options = {Option::flag("calls", true, "Share calls too, which may keep large data alive")},
      .run = run,
  });
}

}  // namespace lmf
