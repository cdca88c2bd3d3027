#include <algorithm>

#include "kernels/copy.hpp"
#include "kernels/flow.hpp"
#include "kernels/kernels.hpp"
#include "lists/recursion.hpp"
#include "lmf/core/walk.hpp"

namespace lmf::templates {
namespace {

using namespace core;

class Outliner {
 public:
  explicit Outliner(Program& program) : program_(program) {}

  void run() {
    std::vector<Variable*> chosen;
    for (const auto& [members, cyclic] : strongly_connected_components(dependencies(program_))) {
      std::vector<Variable*> cycle;
      cycle.reserve(members.size());
      for (const std::uint32_t member : members)
        cycle.push_back(program_.definitions[member].variable);
      Function found{.loops = cyclic};
      try {
        for (const std::uint32_t member : members)
          check(*program_.definitions[member].value, cycle, found);
      } catch (const Unfit& unfit) {
        found.is_unfit = true;
        program_.missed.push_back({unfit.span, unfit.reason, MissedOptimization::Of::Constexpr});
      }
      for (const std::uint32_t member : members) {
        const auto& [variable, value] = program_.definitions[member];
        functions_[variable] = found;
        if (found.loops && !found.is_unfit && value->is<Lambda>()) chosen.push_back(variable);
      }
    }
    copy_as_kernels(program_, chosen);
  }

 private:
  struct Function {
    bool is_unfit = false;
    /// Whether it, or what it calls, recurses, traverses a list or is long.
    bool loops = false;
  };

  void check(Expr& definition, const std::vector<Variable*>& cycle, Function& found) {
    constexpr std::size_t largest = 40'000;
    const std::size_t size = size_up_to(definition, largest);
    if (size == largest) throw Unfit{definition.span, "it has over 40,000 nodes"};
    found.loops |= size >= long_function;
    is_cyclic_ = cycle.size() > 1 || DefUse(program_.context, definition).uses(cycle[0]) > 0;
    if (is_cyclic_ && definition.is<Delay>())
      throw Unfit{definition.span, "it is a value that mentions itself"};
    check(definition, 0, found);
  }

  /// What needs no flow analysis to be ruled out.
  void check(Expr& expr, int depth, Function& found) {
    // Clang reads brackets only 256 deep, and one level here may take two.
    constexpr int deepest = 120;
    if (depth > deepest) throw Unfit{expr.span, "it nests over 120 levels deep"};
    program_.context.check_stack(expr.span);
    // A kernel gives up without computing the message.
    if (is_failure(expr)) return;
    if (const Variable* used = variable_of(expr)) {
      if (functions_[used].is_unfit)
        throw Unfit{expr.span, "it calls a function that only templates can run"};
      found.loops |= functions_[used].loops;
    } else if (const auto* fix = expr.as<Fix>()) {
      found.loops = true;
      if (std::ranges::any_of(fix->bindings,
                              [](const Binding& each) { return each.value->is<Delay>(); }))
        throw Unfit{expr.span, "it has a value that mentions itself"};
    } else if (const auto* made = expr.as<Construct>()) {
      if (is_cyclic_ && std::ranges::any_of(made->constructor->fields, &Field::lazy))
        throw Unfit{expr.span, "it builds lazy data, which may have no end"};
    } else if (const auto* use = expr.as<Foreign>()) {
      check_foreign(*use);
      found.loops |= becomes_loop(intrinsic_of(expr));
    }
    const Expr* sequel = sequel_of(expr);
    for_each_child(expr,
                   [&](Expr* child) { check(*child, child == sequel ? depth : depth + 1, found); });
  }

  /// The part that C++ writes after the rest, and not within it.
  static const Expr* sequel_of(Expr& expr) {
    if (const auto* let = expr.as<Let>()) return let->body;
    if (const auto* match = expr.as<Case>())
      return match->otherwise || match->arms.empty() ? match->otherwise : match->arms.back().body;
    return cell_of(expr).empty() ? nullptr : cell_of(expr)[1];
  }

  static void check_foreign(const Foreign& use) {
    const Intrinsic intrinsic = intrinsic_of(use);
    if (intrinsic == Intrinsic::Invoke || intrinsic == Intrinsic::Quote || is_assumed(use))
      throw Unfit{use.span, "it shares a function or a value with C++"};
    if (intrinsic != Intrinsic::None) {
      const bool is_known =
          only_reads(intrinsic) || only_builds(intrinsic) || becomes_loop(intrinsic);
      if (!is_known || (intrinsic == Intrinsic::Map && use.arguments.size() != 2))
        throw Unfit{use.span, "it has an operation that `constexpr` code lacks"};
    } else if (sort_of(use) != Sort::Any && use.arguments.size() != 1 &&
               !is_comparison_of_types(use)) {
      throw Unfit{use.span, "it asks C++ for a constant that is not a fact about one type"};
    }
  }

  Program& program_;
  SideTable<Function> functions_;
  bool is_cyclic_ = false;
};

}  // namespace

void outline_kernels(Program& program) { Outliner(program).run(); }

}  // namespace lmf::templates
