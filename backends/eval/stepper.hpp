#pragma once

#include <iosfwd>
#include <span>
#include <vector>

#include "prepare.hpp"

namespace lmf::eval {

/// A reduction that has just been made.
struct Step {
  struct Known {
    const core::Variable* variable;
    Slot slot;
  };

  /// A lambda stands for a call of it, and a delay for the top-level name that it defines.
  const core::Expr* redex;
  /// The name of such a lambda or delay.
  const core::Variable* variable;
  /// What the operands of the redex came to and, if there is no reduct, then its result.
  std::span<Operand> values;
  const core::Expr* reduct;
  /// The variables of the reduct that are in the frame.
  std::span<Known> scope;
};

/// The variables that are used in as much of `expr` as a step shows.
std::vector<const core::Variable*> shown_variables(core::Expr& expr);

/// Prints each reduction as `redex --> reduct`, with values in the place of variables, indented by
/// how many evaluations wait for it.
class Stepper {
 public:
  Stepper(Image& image, const runtime::Runtime& runtime, std::ostream& out)
      : image_(image), runtime_(runtime), out_(out) {}

  void show(const Step& step, const Value* frame);

 private:
  struct Depth {
    const Value* values;
    Value native;
  };

  Image& image_;
  const runtime::Runtime& runtime_;
  std::ostream& out_;
  /// The frames that have shown a step and may show more.
  std::vector<Depth> frames_;
};

}  // namespace lmf::eval
