// Writes straight-line steps as the members of one class template.
#pragma once

#include <string>
#include <vector>

#include "tuned/unit.hpp"

namespace lmf::templates {

/// A C++ type, or a constant expression of sort `Int` or `Bool`.
struct Term {
  std::string text;
  core::Sort sort = core::Sort::Any;
  /// Whether it mentions a template parameter. What does not is evaluated as the header is read.
  bool dependent = false;
  /// How deeply the C++ compiler recurses to read it; 0 for a name.
  int nesting = 0;
};

/// How the variables of the function being written are spelt.
class Locals {
 public:
  void start_cycle() { supply_ = {}; }
  std::string fresh(std::string_view name) { return supply_.fresh(name); }

  const std::string& name(const core::Variable* variable) {
    if (names_[variable].empty()) names_[variable] = fresh(variable->name.text());
    return names_[variable];
  }
  /// Within the class being written.
  Term& term(const core::Variable* variable) { return terms_[variable]; }

  /// Where a variable is, if not in the class itself: a place in the tuple that another holds.
  struct Home {
    const core::Variable* bundle = nullptr;
    std::size_t index = 0;
  };
  Home& home(const core::Variable* variable) { return homes_[variable]; }

 private:
  SideTable<Home> homes_;
  NameSupply supply_;
  SideTable<std::string> names_;
  SideTable<Term> terms_;
};

class Members {
 public:
  /// `zero` is a constant expression that is 0 and depends on a parameter of the template.
  Members(Unit& unit, Locals& locals, std::string zero)
      : unit_(unit), locals_(locals), zero_(std::move(zero)) {}

  /// An inert expression or a leaf.
  Term term(core::Expr& expr);
  std::vector<Term> types(std::span<core::Expr*> operands);
  /// In the sorts that `callee` takes.
  std::vector<Term> arguments(const Routine& callee, std::span<core::Expr*> operands);

  /// A leaf that calls an `assume`d function, for a result that is used as a constant of `sort`.
  Term assumed_constant(core::Apply& call, core::Sort sort);

  /// A call or a map of code that needs no fuel from its caller.
  Term sealed(const Step& step);
  /// Any other step, nested on `fuel`.
  Term nested(const Step& step, const std::string& fuel);

  /// The member `type` of `name<fixed..., operands...>`, not evaluated before this class is.
  Term result_of(const std::string& name, std::vector<std::string> fixed,
                 std::vector<Term> operands);

  /// A class that reports the error of `primitive` when it is instantiated.
  std::string failure(core::Primitive& primitive);

  void bind(const core::Variable* variable, Term value);
  Term as(core::Sort sort, Term term);
  const std::string& zero() const { return zero_; }

  /// The members so far, and then `last`, in braces.
  std::string close(const std::string& last) const;

 private:
  Term unnamed(core::Expr& expr);
  Term variable(const core::Variable* variable);
  Term primitive(core::Primitive& primitive);
  Term arithmetic(core::Primitive& primitive);

  Term choice(core::Case& match);
  Term delay(core::Delay& delay);
  Term closure(const Step& partial);
  Term foreign(core::Foreign& foreign);
  Term intrinsic(core::Foreign& foreign);
  Term assumed(const core::Foreign& name, std::vector<Term> operands);
  Term list_from(Term pack);

  Term declare(const std::string& name, Term value);
  Term later(Term term);
  std::vector<Term> dependent(std::vector<Term> operands);

  Unit& unit_;
  Locals& locals_;
  std::string zero_;
  std::string text_;
};

std::vector<std::string> texts(const std::vector<Term>& terms,
                               std::vector<std::string> before = {});

}  // namespace lmf::templates
