#pragma once

#include <optional>
#include <span>
#include <vector>

#include "occurrences.hpp"

namespace lmf::simplify {

/// Rewrites definitions by local reductions, one definition at a time, visiting each node once.
///
/// It consumes its input and names every operand, so that a fact about a value is a fact about a
/// variable. `sweep` undoes the naming where it was of no use.
class Simplifier {
 public:
  Simplifier(core::Program& program, std::size_t inline_size);

  /// Simplifies a top-level definition. A constant that proves to be a function is split: the
  /// function is returned as a new definition, and the constant becomes a delay of it.
  std::optional<core::Binding> simplify_definition(core::Binding& definition);

  /// Lets later definitions use what is known of this one. `copies` is how many times over a
  /// function may exceed the usual size and still be inlined; 0 forbids it.
  void publish(const core::Binding& definition, std::size_t copies);

  /// Whether a reduction has been made since the last call, and so may have enabled others.
  bool take_progress() { return std::exchange(progress_, false); }

 private:
  using Expr = core::Expr;
  using Variable = core::Variable;
  using Arguments = std::span<Expr* const>;

  struct Facts {
    /// Input that moves to the variable's only use.
    Expr* moved = nullptr;
    /// Output with trivial operands that the variable is equal to.
    Expr* value = nullptr;
    /// For a lambda, the factor on the size up to which it is inlined.
    std::size_t allowance = 0;
    bool being_inlined = false;
  };

  /// A point to cut the pending bindings and the scoped facts back to.
  struct Mark {
    std::size_t bindings;
    std::size_t assumptions;
    std::size_t effects;
  };

  // Each takes input, may add to the pending bindings, and returns output to evaluate after them.
  Expr* simplify(Expr* expr);
  Expr* operand(Expr* expr);
  Expr* simplify_lambda(core::Lambda& lambda);
  Expr* simplify_delay(core::Delay& delay);
  Expr* simplify_force(core::Force& force);
  Expr* simplify_case(core::Case& match);
  Expr* simplify_project(core::Project& project);
  Expr* simplify_primitive(core::Primitive& primitive);
  Expr* simplify_apply(Span span, Expr* function, std::vector<Expr*> arguments);
  Expr* reduce(Span span, core::Lambda& lambda, Arguments arguments);
  Expr* call(Span span, Expr* function, std::vector<Expr*> arguments);
  bool is_worth_inlining(const Facts& callee, Arguments arguments);

  /// Works off bindings and forced delays around `expr`, and returns the input that is left.
  Expr* peel(Expr* expr);
  void bind(Variable* variable, Expr* input);
  void bind_recursive(std::span<core::Binding> bindings, Span span);
  std::optional<core::Binding> simplify_recursive(core::Binding& binding);

  /// Makes `output` trivial, binding it to `variable` or to a fresh one if it is not.
  Expr* name(Expr* output, Variable* variable = nullptr);
  Expr* copy_trivial(const Expr& trivial, Span span);
  Expr* value_of(const Expr& trivial);
  void assume(Variable* variable, Expr* value);

  Mark mark() const { return {bindings_.size(), assumptions_.size(), effects_}; }
  /// Wraps the bindings made since `start` around `result`, and forgets what was assumed.
  Expr* close(Mark start, Expr* result);
  Expr* simplify_block(Expr* expr);

  core::Program& program_;
  Context& context_;
  std::size_t inline_size_;
  Symbol temporary_;
  Occurrences occurrences_;
  SideTable<Facts> facts_;
  /// Lets and fixes that still lack their bodies.
  std::vector<Expr*> bindings_;
  /// How many of those are not harmless.
  std::size_t effects_ = 0;
  /// Variables with a fact that holds only in the current block, and what held before.
  std::vector<core::Binding> assumptions_;
  /// The nodes that inlining may still add to the current definition.
  std::size_t budget_ = 0;
  bool progress_ = false;
};

}  // namespace lmf::simplify
