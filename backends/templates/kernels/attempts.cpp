// Chooses the kernels to attempt. An attempt costs a few instantiations whatever it computes, so it
// goes around as much as it can, and only where the templates have something dear left in them.
#include <algorithm>
#include <ranges>

#include "kernels/certainty.hpp"
#include "kernels/flow.hpp"
#include "kernels/kernels.hpp"
#include "kernels/pieces.hpp"
#include "lists/normal.hpp"
#include "lmf/core/walk.hpp"
#include "quoted/snippet.hpp"

namespace lmf::templates {
namespace {

using namespace core;

/// What the templates of a function do, with those of all that it calls.
struct Work {
  /// Recursion, or a fold that computes with numbers and data: a class or more for each turn.
  bool is_dear = false;
  /// Whether it does more than take lists apart and build lists and types.
  bool computes = false;
  /// Roughly what each element of a list costs, where one expansion of an alias is 1.
  int cost = 0;

  void add(const Work& other) {
    is_dear |= other.is_dear;
    computes |= other.computes;
    cost = std::min(cost + other.cost, 1000);
  }

  bool is_worth_a_kernel() const {
    // To read an element and to build it again costs about so much.
    constexpr int cost_of_kernel = 12;
    return (is_dear && computes) || cost >= cost_of_kernel;
  }
};

/// Of the operation itself, where a traversal's function has the cost `inside`.
int cost_of(Intrinsic intrinsic, int inside) {
  using enum Intrinsic;
  constexpr int usual_length = 4;
  if (intrinsic == Sort) return 4;
  if (is_mapping(intrinsic)) return 1 + inside * usual_length;
  if (is_traversal(intrinsic)) return 2 + inside * usual_length;
  const bool reshapes = intrinsic == Take || intrinsic == Drop || intrinsic == Reverse ||
                        intrinsic == Concat || intrinsic == Nth || intrinsic == Unique ||
                        intrinsic == Among || intrinsic == NotAmong;
  return reshapes ? 1 : 0;
}

class Chooser {
 public:
  explicit Chooser(Program& program) : program_(program), kernels_(program) {
    std::ranges::remove_copy_if(program.definitions, std::back_inserter(templates_), is_kernel);
    graph_ = dependencies(program.context, templates_);
    cycles_ = strongly_connected_components(graph_);
  }

  void run() {
    for (const auto& [members, cyclic] : cycles_) {
      Work work{.is_dear = cyclic};
      for (const std::uint32_t member : members) {
        measure(*templates_[member].value, work);
        work.is_dear |= size_up_to(*templates_[member].value, long_function) == long_function;
      }
      for (const std::uint32_t member : members)
        functions_[templates_[member].variable].work = work;
    }
    for (const Export& exported : program_.exports) functions_[exported.variable].use = Use::Once;
    for (const Component& cycle : std::views::reverse(cycles_)) choose_within(cycle);
    for (const Component& cycle : cycles_) redirect_calls(cycle);
    for (Export& exported : program_.exports) {
      if (Variable* attempt = functions_[exported.variable].attempt) exported.variable = attempt;
    }
    for (const Binding& definition : templates_) definition.variable->kernel = nullptr;
    remove_unreachable(program_);
  }

 private:
  /// How the templates come to call a function.
  enum class Use : std::uint8_t { Never, AfterFailure, Once, InLoop };

  struct Function {
    Work work;
    Use use = Use::Never;
    /// What its callers call in its place.
    Variable* attempt = nullptr;
  };

  void measure(Expr& expr, Work& work) {
    program_.context.check_stack(expr.span);
    if (is_failure(expr)) return;
    if (const Variable* used = variable_of(expr)) return work.add(functions_[used].work);
    const Intrinsic intrinsic = intrinsic_of(expr);
    work.is_dear |= expr.is<Fix>();
    const auto* made = expr.as<Construct>();
    work.computes |= expr.is<Primitive>() || is_comparison_of_types(expr) ||
                     (made && made->constructor->shape() != Shape::List);
    Work inside;
    for_each_child(expr,
                   [&](Expr* child) { measure(*child, child->is<Lambda>() ? inside : work); });
    inside.cost = is_traversal(intrinsic) ? cost_of(intrinsic, inside.cost)
                                          : inside.cost + cost_of(intrinsic, 0);
    if (intrinsic == Intrinsic::Fold || intrinsic == Intrinsic::Scan)
      inside.is_dear |= !builds_types(expr);
    work.add(inside);
  }

  /// A kernel would save nothing on a fold whose every turn has to name a type anyway.
  bool builds_types(Expr& fold) {
    bool builds = false;
    walk(program_.context, *fold.cast<Foreign>().arguments[0], [&](const Expr& each) {
      const auto* use = each.as<Foreign>();
      builds |= use && !use->external->intrinsic && sort_of(*use) == Sort::Any &&
                !use->external->snippet->is_view;
    });
    return builds;
  }

  void choose_within(const Component& cycle) {
    Use onward = Use::Never;
    for (const std::uint32_t member : cycle.vertices) {
      const Binding& definition = templates_[member];
      Function& function = functions_[definition.variable];
      if (function.use == Use::Never) continue;
      if (definition.variable->kernel && function.work.is_worth_a_kernel())
        consider(definition, function);
      const bool loops = cycle.cyclic || function.work.cost > 0;
      onward =
          std::max(onward, function.attempt || function.use == Use::AfterFailure ? Use::AfterFailure
                           : loops                                               ? Use::InLoop
                                                                                 : function.use);
    }
    for (const std::uint32_t member : cycle.vertices) {
      for (const std::uint32_t callee : graph_[member]) {
        if (std::ranges::binary_search(cycle.vertices, callee)) continue;
        Use& use = functions_[templates_[callee].variable].use;
        use = std::max(use, onward);
      }
    }
  }

  void consider(const Binding& definition, Function& function) {
    const Variable* kernel = definition.variable->kernel;
    const bool is_fallback = function.use == Use::AfterFailure;
    if (is_fallback && !kernels_.is_recursive(kernel)) return;
    try {
      // Each function of a long chain would otherwise be analysed with all that follow it.
      const std::size_t budget = 1'000'000 + 200 * templates_.size();
      if (work_ > budget) throw Unfit{{}, "the program has too much to analyse"};
      const std::unique_ptr<Signature> signature = analyse(kernels_, kernel, work_);
      const auto* templates = definition.value->as<Lambda>();
      require_certain_questions(
          kernels_, kernel, *signature,
          templates ? asked_of_whole_lists(kernels_, *templates) : AskedOfAll());
      const auto is_number = [](const Site* site) {
        return site->shape == Site::Shape::Int || site->shape == Site::Shape::Bool;
      };
      const Layout::Kind gives = signature->layout->kind;
      const bool is_numeric = std::ranges::all_of(signature->parameters, is_number) &&
                              (gives == Layout::Kind::Int || gives == Layout::Kind::Bool);
      // Where a whole has passed a limit, each loop on numbers within it still has its own.
      if (is_fallback && !is_numeric) return;
      if (function.use == Use::InLoop && reads_cells(*signature))
        throw Unfit{{}, "it is called in a loop, and would read its whole list each time"};
      function.attempt = define_attempt(definition, *signature);
    } catch (const Unfit& unfit) {
      if (is_fallback) return;
      program_.missed.push_back({unfit.span ? unfit.span : definition.value->span, unfit.reason,
                                 MissedOptimization::Of::Constexpr, definition.value->span});
    }
  }

  static bool reads_cells(const Signature& signature) {
    return std::ranges::any_of(signature.parameters, [](const Site* site) {
      return site->shape == Site::Shape::List && site->conversion == Intrinsic::None;
    });
  }

  Variable* define_attempt(const Binding& definition, const Signature& signature) {
    const auto& original = kernels_.value_of(definition.variable->kernel)->cast<Lambda>();
    const Make make(program_, original.span);
    std::vector<Variable*> parameters;
    for (const Variable* each : original.parameters)
      parameters.push_back(program_.fresh(each->name));

    const auto is_integer = [](const Site* site) {
      return sort_of(*site) == Sort::Int && !site->is_forced;
    };
    Expr* otherwise = std::ranges::all_of(signature.parameters, is_integer)
                          ? in_pieces(make, definition.variable, original, parameters)
                          : nullptr;
    if (!otherwise) otherwise = make.apply(definition.variable, make.uses(parameters));
    std::vector<Expr*> arguments = make.uses(parameters);
    for (const Site* site : signature.parameters) {
      if (site->is_forced)
        arguments[site->parameter] = program_.make<Force>(make.span, arguments[site->parameter]);
    }
    Expr* body =
        attempt(make, definition.variable->kernel, signature.layout->kind, arguments, otherwise);
    Variable* attempting = program_.fresh(definition.variable->name);
    program_.definitions.push_back({attempting, make.lambda(parameters, body)});
    return attempting;
  }

  void redirect_calls(const Component& cycle) {
    const auto is_member = [&](const Variable* variable) {
      return std::ranges::any_of(cycle.vertices, [&](std::uint32_t each) {
        return templates_[each].variable == variable;
      });
    };
    for (const std::uint32_t member : cycle.vertices) {
      walk(program_.context, *templates_[member].value, [&](Expr& expr) {
        auto* use = expr.as<core::Use>();
        if (use && functions_[use->variable].attempt && !is_member(use->variable))
          use->variable = functions_[use->variable].attempt;
      });
    }
  }

  Program& program_;
  Kernels kernels_;
  std::vector<Binding> templates_;
  Graph graph_;
  std::vector<Component> cycles_;
  SideTable<Function> functions_;
  std::size_t work_ = 0;
};

}  // namespace

void attempt_kernels(Program& program) { Chooser(program).run(); }

}  // namespace lmf::templates
