// One kernel, as a `constexpr` member function.
#pragma once

#include "kernels/memory.hpp"
#include "lists/normal.hpp"

namespace lmf::templates {

class Statements {
 public:
  /// Of `body`, and of nothing else.
  Statements(Memory& memory, core::Expr& body);

  /// The function `self`, as yet without a name. Calls of itself in tail position are a loop, even
  /// as the last field of a new row.
  cpp::Item function(const core::Variable* self, std::span<core::Variable*> parameters);

 private:
  using Expr = core::Expr;
  /// Writes what is to be done with a leaf of the decision tree.
  using Finish = std::function<void(Expr& leaf, cpp::Items& out)>;

  // Statements, in statements.cpp.
  cpp::Items returning();
  void run(Expr& expr, const Finish& finish, cpp::Items& out);
  void finish_turn(Expr& leaf, cpp::Items& out);
  void next_turn(core::Apply& call, cpp::Items& out);
  core::Apply* as_own_call(Expr& expr) const;
  /// The call of itself that is the last field of the row that `expr` makes, if that is the hole.
  core::Apply* own_call_in_row(Expr& expr) const;
  bool goes_on(Expr& block) const;
  /// Lets `value` stand for `variable`, by way of a constant in `out` if it is read many times.
  void bind(const core::Variable* variable, const cpp::Node& value, cpp::Items* out);
  void bind_fields(const core::Arm& arm, const cpp::Node& subject, cpp::Items* out);
  cpp::Node constant(std::string_view stem, const cpp::Node& value, cpp::Items& out);

  // Expressions, in expressions.cpp. The newest row may stand for their value.
  /// Whether `expr` can be written without a statement, and so within `?:`.
  bool is_expression(Expr& expr);
  cpp::Node value(Expr& expr, cpp::Items& out);
  /// The values of several operands, which hold together. `for_row` if they go into a new row.
  cpp::Nodes values(std::span<Expr* const> operands, cpp::Items& out, bool for_row = false);
  cpp::Node primitive(core::Primitive& primitive, cpp::Items& out);
  cpp::Node compare(Expr& comparison, std::span<Expr*> operands, cpp::Items& out);
  cpp::Node overwrite(core::Primitive& primitive, cpp::Items& out);
  cpp::Node foreign(core::Foreign& use, cpp::Items& out);
  cpp::Node call(Expr& function, std::span<Expr*> arguments, cpp::Items& out);
  cpp::Node choice(core::Case& match, cpp::Items& out);
  cpp::Node subject_of(core::Case& match, cpp::Items& out);

  Memory& memory_;
  Storage& storage_;
  Expr& body_;
  DefUse uses_;
  NameSupply names_;
  absl::flat_hash_map<const core::Variable*, cpp::Node> nodes_;
  const core::Variable* self_ = nullptr;
  std::span<core::Variable*> parameters_;
  /// For a result that grows at its end, as that of `map` does: the column that holds the rest.
  std::optional<std::size_t> hole_column_;
};

}  // namespace lmf::templates
