// Flat core: the form in which each piece of a program has one translation to templates.
//
//     definition  a lambda, whose body is a block; or an export's inert delay, in Norri's interface
//     block       lets of steps, then a step or a case of an inert subject with blocks as arms
//     step        one operation on inert operands
//     inert       a value that takes no instantiation to write and cannot fail
//
// A list whose elements are needed as a pack is always a variable.
#pragma once

#include <vector>

#include "lmf/core/program.hpp"
#include "lmf/registry.hpp"
#include "lmf/side_table.hpp"

namespace lmf::templates {

/// What a step has the C++ compiler do.
struct Step {
  enum class Kind : std::uint8_t {
    /// Work of a small, fixed depth, or none.
    Leaf,
    /// `callee` on all its `arguments`.
    Call,
    /// The intrinsic `subject`, whose function is `callee` with its first `arguments`.
    Traversal,
    /// The function value `subject` on `arguments`.
    Unknown,
    /// The value of the delay `subject`.
    Force,
  };

  Kind kind = Kind::Leaf;
  core::Variable* callee = nullptr;
  core::Expr* subject = nullptr;
  std::span<core::Expr*> arguments = {};
};

class FlatProgram {
 public:
  /// A view of a program that is flat, or of the part of it that is.
  explicit FlatProgram(core::Program& flattened);

  core::Program& program;
  /// For each export, an inert delay of its value; or, if it is converted, of its function.
  std::vector<core::Expr*> exports;

  /// Null for a local variable.
  core::Lambda* function(const core::Variable* variable) { return functions_[variable]; }
  /// Whether the function stands for a delay, so that all its calls should share one result.
  static bool is_constant(const core::Variable* variable) {
    return variable->mark == core::Mark::Constant;
  }

  /// Whether the function was made for one place: a case, or the function of a traversal.
  static bool is_part(const core::Variable* variable) { return variable->mark == core::Mark::Part; }

  /// Adds a function whose body is already flat.
  void define(core::Variable* variable, core::Expr* lambda);

  Step step_of(core::Expr& expr);

  /// The function and the arguments so far, if `expr` is a partial application.
  Step closure_of(core::Expr& expr);

  /// Whether `expr` is inert, given that its operands are.
  bool is_inert(core::Expr& expr);
  bool branches(core::Expr& expr) { return expr.is<core::Case>() && !is_inert(expr); }

 private:
  friend class Flattener;
  SideTable<core::Lambda*> functions_;
};

void flatten(core::Program& program);

std::optional<NormalForm::Breach> verify_flat(core::Program& program);

}  // namespace lmf::templates
