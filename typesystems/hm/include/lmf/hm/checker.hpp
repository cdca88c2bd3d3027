// Hindley-Milner inference. The expected type is pushed down to the leaves, so that a mismatch is
// reported at the smallest expression that is wrong.
#pragma once

#include <array>
#include <optional>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "classes.hpp"
#include "elaborate.hpp"
#include "lmf/typing/table.hpp"
#include "lmf/unification/notation.hpp"
#include "written.hpp"

namespace lmf::hm {

class Checker {
 public:
  explicit Checker(Compilation& compilation);

  syntax::TypeTable& table() { return types_; }
  void run();

 private:
  using Node = syntax::Node;
  using Binder = syntax::Binder;
  using Operand = unification::Operand;

  /// A constraint that a use of a name or an operator has to meet.
  struct Wanted {
    const Class* of;
    Type* type;
    /// The use.
    const Node* node;
    /// The placeholder to fill in. An operator has none until it turns out to need one.
    Evidence* evidence;
  };

  // infer.cpp: definitions and terms.
  void declare(Node& declaration);
  Type* infer_command(syntax::Command& command);
  Node* publish(Type* type, Span span);
  Type* fresh() { return solver_.variable(level_); }
  void define(syntax::Group& group);
  void check_signed(syntax::Definition& definition);
  Evidences check_against(Node& term, const Node& signature);
  Type* infer(Node& node) { return types_[&node] = type_by_rule(node); }
  Type* type_by_rule(Node& node);
  void check(Node& node, Type* expected);
  Type* scheme_of(const Binder& binder);
  Type* annotated(syntax::Annotated& node);
  Type* builtin(syntax::Builtin& node);
  Type* number(const syntax::Integer& node);
  Type* as_function(Type* type, Span origin);
  void lambda(syntax::Lambda& node, Type* expected);
  void application(syntax::Apply& node, Type* expected);
  static Type* result_after(Type* type, std::size_t count);
  void conditional(syntax::If& node, Type* expected);
  void collection(Node& node, Type* expected, void (Checker::*element)(Node&, Type*));
  Type* row(Type::Tag tag, Span origin, std::span<const syntax::Field> fields, Type* rest);
  void record(syntax::Record& node, Type* expected, Type* rest,
              void (Checker::*field)(Node&, Type*));
  Type* member(const Node& node, Type* row, Type::Tag tag, Symbol label);
  Type* projection(syntax::Project& node);
  Type* update(syntax::Extension& node);

  // patterns.cpp
  void match(syntax::Case& node, Type* expected);
  void pattern(Node& node, Type* expected);
  void close_variants(syntax::Case& node, std::span<syntax::Variant* const> variants);
  void close_column(const std::vector<Node*>& column, const syntax::Case& node,
                    const std::unordered_set<std::uint32_t>& handled);

  // overloading.cpp: constraints, classes and instances.
  Type* instantiate(Type* scheme, const Node& use);
  Type* assume(Type* qualified, Evidences& assumed);
  Type* operator_type(syntax::Builtin& node);
  Type* operand(Operand kind, Span origin);
  void settle_operands();
  void simplify(std::size_t first);
  void reduce(Wanted wanted, Type* whole);
  Evidences generalize_constraints(std::size_t first, Type*& context);
  Type* constraint(const Class* of, Type* type);
  Type* qualify(Type* context, Type* type);
  void finish_declaration(Node& declaration);
  void declare_classes();
  void declare_superclasses(Class& declared, syntax::Extension& node);
  void declare_methods(Class& declared, syntax::Extension& node);
  Instance* add_instance(const Class* of, Type* type, Span span);
  void declare_instance(syntax::Extension& node);
  void declare_derived(const syntax::Data& data, Node& name);
  void check_defaults(Class& declared, syntax::Extension& node);
  void check_instance(Instance& instance, Node& node);
  void check_methods(Instance& instance, const syntax::Extension& node);
  std::optional<std::size_t> find_method(const Class& of, const syntax::Definition& definition);
  const Overloaded* check_method(const Class& of, std::size_t index, Type* type,
                                 syntax::Definition& definition, Evidences assumed);
  void define_method(const Overloaded*& place, const Overloaded* method);

  // messages.cpp
  void require(const Node& node, Type* expected, Type* found);
  void report(const Node& node, Type* expected, Type* found, const unification::Clash& clash);
  std::string hint_on_labels(const unification::Clash& clash);
  std::string hint_on_term(const Node& node, Type* expected, Type* found);
  std::string hint_on_argument(const Node& node, Type* expected, Type* found);
  std::string hint_on_operand(const Node& node, Type* found);
  std::string hint_on_instance(const Wanted& wanted);
  void report_surplus(const syntax::Spine& call, Type* type, std::size_t taken);
  void report_no_label(const Node& node, Type* row, Symbol label);
  void report_no_instance(const Wanted& wanted, Type* whole);
  void report_ambiguous(const Wanted& wanted);

  Compilation& compilation_;
  syntax::Program& program_;
  Diagnostics& diagnostics_;
  unification::Solver solver_{program_.context};
  unification::Notation notation_{program_, solver_};
  WrittenTypes written_{program_};
  unification::Level level_ = unification::top_level - 1;
  typing::Table<Type*> types_{notation_};
  /// The type after each argument so far, for the applications that are being checked.
  std::vector<Type*> results_;
  std::array<Type*, static_cast<std::size_t>(syntax::BuiltinId::IntType)> builtins_{};
  std::vector<std::pair<syntax::Builtin*, Type*>> fixed_points_;
  /// The variant patterns of the cases that are being checked.
  std::vector<syntax::Variant*> variants_;
  /// The innermost application whose arguments are being checked, for messages.
  const syntax::Spine* call_ = nullptr;

  Classes classes_{program_, solver_};
  Overloading overloading_;
  /// The instances that are written or derived, each with its declaration or its class's name.
  std::vector<std::pair<Instance*, Node*>> instances_;
  std::vector<std::pair<Class*, syntax::Extension*>> declared_classes_;
  /// What is assumed of a type variable.
  std::unordered_map<const Type*, Evidences> assumptions_;

  // Of the top-level declaration that is being checked.
  std::vector<Wanted> wanted_;
  std::vector<Type*> operands_;
  /// The uses of arithmetic and of `++`, each with the type of its operands.
  std::vector<std::pair<syntax::Builtin*, Type*>> operators_;
  /// The instance whose superclasses and derived fields are being solved, for messages.
  const Instance* checked_instance_ = nullptr;
  std::size_t earlier_errors_ = 0;
  std::size_t earlier_findings_ = 0;
  /// The top-level definitions in which an operand got its default type, for messages.
  SideTable<bool> has_default_;
};

}  // namespace lmf::hm
