// The body of one `constexpr` function.
#pragma once

#include "lists/normal.hpp"
#include "numeric/kernels.hpp"

namespace lmf::templates {

class Statements {
 public:
  /// Of `body`, and of nothing else.
  Statements(core::Program& program, Kernels& kernels, core::Expr& body);

  /// Gives `variable` a name, and returns its declaration as a parameter.
  cpp::Parameter declare(const core::Variable* variable);
  /// The same for a cursor, which is two parameters: its next element and its end.
  cpp::Parameters declare_cursor(const core::Variable* variable);
  /// Lets `value` stand for `variable`, by way of a constant in `out` if it is read more than once.
  void bind(const core::Variable* variable, const cpp::Node& value, cpp::Items& out);

  /// Statements that return the value of the body. If it is that of the function `self`, which has
  /// these `parameters`, calls of itself in tail position are a loop, even within a new cell.
  cpp::Items returning(const core::Variable* self = nullptr,
                       std::span<core::Variable*> parameters = {});
  /// Statements that leave the value of the body in `target`.
  cpp::Items assigning(const cpp::Node& target);

 private:
  using Expr = core::Expr;
  /// Writes what is to be done with a leaf of the decision tree.
  using Finish = std::function<void(Expr& leaf, cpp::Items& out)>;

  void run(Expr& expr, const Finish& finish, cpp::Items& out);
  void finish_turn(Expr& leaf, cpp::Items& out);
  void next_turn(core::Apply& call, cpp::Items& out);
  core::Apply* as_own_call(Expr& expr) const;
  /// The call of itself that is the last field of the value `expr` makes.
  core::Apply* own_call_in_cell(Expr& expr) const;
  bool loops(Expr& expr, bool through_cell) const;

  /// The condition on `subject` under which `arm` is taken.
  cpp::Node takes(const core::Case& match, const core::Arm& arm, const cpp::Node& subject) const;
  /// Binds the fields of `arm`, by way of constants in `out` if that is not null.
  void enter(const core::Case& match, const core::Arm& arm, const cpp::Node& subject,
             cpp::Items* out);
  /// What a call passes for `argument`: one word, or both halves of a cursor.
  cpp::Nodes passed(Expr& argument, cpp::Items& out);

  cpp::Node value(Expr& expr, cpp::Items& out);
  cpp::Node primitive(core::Primitive& primitive, cpp::Items& out);
  cpp::Node counting(core::Foreign& foreign, cpp::Items& out);
  cpp::Node construct(core::Construct& construct, cpp::Items& out, bool ends_in_hole = false);
  cpp::Node call(const core::Variable* function, std::span<Expr*> arguments, cpp::Items& out);
  cpp::Node choice(core::Case& match, cpp::Items& out);
  cpp::Node subject_of(core::Case& match, cpp::Items& out);
  cpp::Node constant(std::string_view stem, const cpp::Node& value, cpp::Items& out);

  Context& context_;
  Kernels& kernels_;
  Expr& body_;
  DefUse facts_;
  NameSupply names_;
  absl::flat_hash_map<const core::Variable*, cpp::Node> nodes_;
  /// Of the cursors.
  absl::flat_hash_map<const core::Variable*, cpp::Node> ends_;
  const core::Variable* self_ = nullptr;
  std::span<core::Variable*> parameters_;
  /// Whether the result is a list that grows at its end.
  bool grows_list_ = false;
};

/// A literal of the type `word`.
cpp::Node word_literal(std::int64_t value);

/// The `heap` that a function is passed.
inline const cpp::Parameter heap_parameter{"heap&", "memory"};

}  // namespace lmf::templates
