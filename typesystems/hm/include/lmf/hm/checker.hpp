// Hindley-Milner inference, with classes and rows. `hm` is this checker as it stands. Another
// system overrides the rules in which it differs, and gives the solver a `Theory` for each of its
// own types.
//
// The expected type is pushed down to the leaves, so that a mismatch is reported at the smallest
// expression that is wrong.
#pragma once

#include <array>
#include <optional>
#include <set>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "lmf/hm/overloading.hpp"
#include "lmf/hm/written.hpp"
#include "lmf/syntax/walk.hpp"
#include "lmf/typing/recorder.hpp"
#include "lmf/typing/rewrites.hpp"
#include "lmf/typing/table.hpp"
#include "lmf/typing/typing.hpp"
#include "lmf/unification/notation.hpp"

namespace lmf::hm {

/// A type in a derivation, with the variables that it was generalized over at the time.
struct Scheme {
  Scheme(Type* body, std::span<Type* const> over = {}) : type(body), variables(over) {}

  Type* type;
  std::span<Type* const> variables;
};

class Checker {
 public:
  explicit Checker(Compilation& compilation);
  virtual ~Checker() = default;

  /// Checks the program and publishes the types of its definitions and commands. Then it makes the
  /// changes in `rewrites_`, and takes the classes out.
  void run();
  syntax::TypeTable& table() { return types_; }

 protected:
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
    /// Its place in the derivation, if one is recorded.
    typing::Draft* step = nullptr;
  };

  // What a system may override. Each of the first two passes the terms that it has no rule for to
  // the other, so a rule goes in either one.

  virtual Type* infer_rule(Node& node);
  virtual void check_rule(Node& node, Type* expected);
  /// Checks that `node` can match a value of `expected`, and gives its names their types.
  virtual void pattern_rule(Node& node, Type* expected);
  /// The type of one use of an operator or of a predefined function.
  virtual Type* builtin(syntax::Builtin& node);
  virtual Type* number(const syntax::Integer& node);
  /// What `type`, which must be a record or a variant as `tag` says, has under `label`.
  virtual Type* member(const Node& node, Type* type, Type::Tag tag, Symbol label);
  /// Whether the types of a group's definitions are generalized.
  virtual bool may_generalize(const syntax::Group& group);
  /// Meets a constraint by an instance or an assumption, reports it, or leaves it for later.
  /// `whole` is the type that the use needs an instance for, of which `wanted.type` is a part.
  virtual void reduce(Wanted wanted, Type* whole);

  // What its rules are written with. The first three apply a rule, and note the type in the table.

  Type* infer(Node& node);
  void check(Node& node, Type* expected);
  void pattern(Node& node, Type* expected);
  /// Unifies the two, or reports at `node`.
  void require(const Node& node, Type* expected, Type* found);
  Type* fresh() { return solver_.variable(level_); }
  Type* scheme_of(const Binder& binder);
  /// A fresh instance of `scheme`, whose constraints are then wanted for `use`.
  Type* instantiate(Type* scheme, const Node& use);
  /// `type` as a function type, making it one if it is still unknown; null if it is none.
  Type* as_function(Type* type, Span origin);
  /// Infers a group, and gives its names their schemes.
  void define(syntax::Group& group);

  Compilation& compilation_;
  syntax::Program& program_;
  Diagnostics& diagnostics_;
  unification::Solver solver_{program_.context};
  unification::Notation notation_{program_, solver_};
  /// A type that the program writes goes through here before `notation_` reads it.
  WrittenTypes written_{program_};
  unification::Level level_ = unification::top_level - 1;
  typing::Table<Type*> types_{notation_};
  Classes classes_{program_, solver_};
  /// For replacing the system's own constructs by terms that `lower` knows.
  typing::Rewrites rewrites_;
  /// `infer`, `check`, `pattern`, `require` and `instantiate` record their own steps.
  typing::Recorder<Scheme> derivation_{compilation_};

 private:
  /// A comparison whose operands became `Int` because nothing in its definition decided them.
  struct Fallback {
    const Class* of;
    const Node* comparison;
    const Binder* definition;
    /// That `Int`, which no other comparison has unless it has the same operands.
    Type* type;
  };

  // definitions.cpp
  void declare(Node& declaration);
  Type* infer_command(syntax::Command& command);
  void settle_defaults(const syntax::Group& group);
  void check_signed(syntax::Definition& definition);
  Evidences check_against(Node& term, const Node& signature);
  Node* publish(Type* type, Span span, Node* signature = nullptr);
  void erase_declarations();

  // terms.cpp
  Type* annotated(syntax::Annotated& node);
  void lambda(syntax::Lambda& node, Type* expected);
  void application(syntax::Apply& node, Type* expected);
  static Type* result_after(Type* type, std::size_t count);
  void conditional(syntax::If& node, Type* expected);
  void collection(Node& node, Type* expected, void (Checker::*element)(Node&, Type*));
  Type* row(Type::Tag tag, Span origin, std::span<const syntax::Field> fields, Type* rest);
  void record(syntax::Record& node, Type* expected, Type* rest,
              void (Checker::*field)(Node&, Type*));
  Type* projection(syntax::Project& node);
  Type* update(syntax::Extension& node);

  // patterns.cpp
  void match(syntax::Case& node, Type* expected);
  void close_variants(syntax::Case& node, std::span<syntax::Variant* const> variants);
  void close_column(const std::vector<Node*>& column, const syntax::Case& node,
                    const std::unordered_set<std::uint32_t>& handled);

  // constraints.cpp
  bool is_qualified(const Type* type) const { return type->construct == qualifier_; }
  static std::span<Type*> constraints_of(Type* qualified);
  Type* unqualified(Type* type) const;
  Type* assume(Type* qualified, Evidences& assumed);
  Type* operator_type(syntax::Builtin& node);
  Type* operand(Operand kind, Span origin);
  void settle_operands();
  void simplify(std::size_t first);
  Evidences generalize_constraints(std::size_t first, Type*& context);
  Type* constraint(const Class* of, Type* type);
  void meet_by_instance(const Wanted& wanted, Type* type, Type* whole);
  Type* context_of(std::span<Type* const> constraints);
  Type* qualify(Type* context, Type* type);
  void finish_declaration(Node& declaration);

  // instances.cpp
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

  // derivations.cpp
  /// `type` with its generic variables, and with the rigid ones above the present level if asked.
  Scheme quantified(Type* type, bool over_rigid = false);
  void derive_generalization(const Node& term, Scheme scheme);
  void derive_scheme(const syntax::Definition& definition);
  void assume_context_of(const Node& term, Type* instance);
  /// A side condition of the open step, which stays an assumption unless an instance meets it.
  typing::Draft* derive_constraint(const Class* of, Type* type);
  void publish_derivations();

  // messages.cpp
  void report(const Node& node, Type* expected, Type* found, const unification::Clash& clash);
  const Fallback* fallback_in(const unification::Clash& clash) const;
  std::string hint_on_fallback(const Fallback& fallback);
  std::string hint_on_labels(const unification::Clash& clash);
  std::string hint_on_term(const Node& node, Type* expected, Type* found);
  std::string hint_on_argument(const Node& node, Type* expected, Type* found);
  std::string hint_on_operand(const Node& node, Type* found);
  std::string hint_on_instance(const Wanted& wanted);
  void report_surplus(const syntax::Spine& call, Type* type, std::size_t taken);
  void report_no_label(const Node& node, Type* row, Symbol label);
  void report_no_instance(const Wanted& wanted, Type* whole);
  void report_ambiguous(const Wanted& wanted);

  /// The type after each argument so far, for the applications that are being checked.
  std::vector<Type*> results_;
  std::array<Type*, static_cast<std::size_t>(syntax::BuiltinId::IntType)> builtins_{};
  std::vector<std::pair<syntax::Builtin*, Type*>> fixed_points_;
  /// The variant patterns of the cases that are being checked.
  std::vector<syntax::Variant*> variants_;
  /// The innermost application whose arguments are being checked, for messages.
  const syntax::Spine* call_ = nullptr;

  /// The `=>` of a type with constraints.
  const syntax::Construct* qualifier_;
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

  // For messages.
  std::vector<Fallback> fallbacks_;
  /// The functions of the calls that a fallback has been blamed for.
  std::set<std::pair<const Node*, const Type*>> blamed_calls_;
};

/// The features and the constructs that `Checker` has rules for, and then `more`.
std::vector<std::string> features_with(std::vector<std::string> more);

/// The stage of `System`, which is `Checker` or derives from it. `handles` names the constructs
/// that it adds.
template <class System>
Stage type_system(std::string name, std::string help, std::vector<std::string> handles = {}) {
  return typing::type_system(std::move(name), std::move(help), features_with(std::move(handles)),
                             [](Compilation& compilation, const Options& /*options*/) {
                               typing::run_checker<System>(compilation);
                             });
}

}  // namespace lmf::hm
