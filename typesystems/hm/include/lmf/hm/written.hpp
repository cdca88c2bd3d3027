// The checks on types as a program writes them, which come before they are read.
#pragma once

#include <set>
#include <unordered_map>
#include <vector>

#include "lmf/syntax/tree.hpp"

namespace lmf::hm {

/// Whether `name` is that of a class, and not of a type.
bool is_class(const syntax::Binder* name);

/// Puts fields in alphabetical order, so that all records of one type are alike in C++.
void sort_by_label(std::span<syntax::Field> fields);

/// Checks that the types which a program writes are well formed: that classes and constraints stand
/// only where they may, and that each variable stands for one sort of thing. What it reports, it
/// replaces by an `Error` node.
class WrittenTypes {
 public:
  explicit WrittenTypes(syntax::Program& program) : program_(program) {}

  /// A signature, which may open with constraints.
  void check_scheme(syntax::Node*& type);
  void check(syntax::Node*& type);
  /// `Eq T`. Returns whether it is well formed.
  bool check_constraint(syntax::Node& constraint);
  /// A constraint in front of `body`, which must be on one of the `variables` that `body` has.
  bool check_assumption(syntax::Node& constraint,
                        const std::vector<const syntax::Binder*>& variables, syntax::Node& body);
  /// The parameter of a data type, a synonym or a class, which stands for a type.
  void declare_parameter(const syntax::Binder& parameter);

  bool mentions(syntax::Node& type, const syntax::Binder* variable);

 private:
  /// How a variable was first used: as a type, or for the rest of a record or a variant type.
  struct Usage {
    Span span;
    syntax::Kind within = syntax::Kind::Variable;
    std::vector<Symbol> labels = {};
    bool is_parameter = false;
  };

  bool check_row(const syntax::Node& row, std::span<syntax::Field> fields,
                 const syntax::Node* rest);
  bool note_usage(const syntax::Binder& variable, Usage usage);
  Diagnostic& error(Span span, std::string message);

  syntax::Program& program_;
  std::unordered_map<const syntax::Binder*, Usage> usages_;
  /// The type of a parameter is in the tree twice, if its function has several clauses.
  std::set<std::pair<std::uint32_t, std::uint32_t>> reported_;
  Diagnostic repeated_;
};

}  // namespace lmf::hm
