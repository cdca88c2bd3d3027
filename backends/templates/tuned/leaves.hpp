// The steps that neither branch nor traverse, as C++ within one template.
#pragma once

#include <span>
#include <vector>

#include "tuned/scope.hpp"

namespace lmf::templates {

class Leaves {
 public:
  explicit Leaves(Scope& scope) : scope_(scope), unit_(scope.unit) {}

  /// An inert expression, or a step that is a leaf.
  Term term(core::Expr& expr);
  Value as(core::Sort sort, core::Expr& expr) { return scope_.as(sort, term(expr)); }
  std::vector<Value> types(std::span<core::Expr*> operands);
  std::vector<Term> terms(std::span<core::Expr*> operands);
  /// In the sorts that `callee` takes.
  std::vector<Value> arguments(const Routine& callee, const std::vector<Term>& given);

  /// A leaf that calls an `assume`d function, for a result that is used as a constant of `sort`.
  Value assumed_constant(core::Apply& call, core::Sort sort);

  cpp::Nodes extern_arguments(core::Foreign& foreign);

  /// A class that reports the error of `primitive` when it is instantiated.
  cpp::Node failure(core::Primitive& primitive);

  /// The delay of a call of open code.
  cpp::Node thunk(const Step& call, Span span);
  /// An address in the machine's table that is the same for equal calls.
  cpp::Node address_of(const Routine& callee, const std::vector<Value>& arguments);

 private:
  Term unnamed(core::Expr& expr);
  Term construct(core::Construct& construct);
  Value primitive(core::Primitive& primitive);
  Value arithmetic(core::Primitive& primitive);
  Value choice(core::Case& match);
  Value delay(core::Delay& delay);
  Value external(core::Foreign& foreign);
  Value assumed(const core::Foreign& name, const std::vector<Value>& operands);

  Scope& scope_;
  Unit& unit_;
};

cpp::Nodes nodes_of(const std::vector<Value>& values);

/// What the `extern` or the intrinsic of `use` gives for `operands`, in a template where `anchor`
/// is a type that depends on a parameter.
Value apply_external(Unit& unit, const core::Foreign& use, const std::vector<Term>& operands,
                     const cpp::Node& anchor);

}  // namespace lmf::templates
