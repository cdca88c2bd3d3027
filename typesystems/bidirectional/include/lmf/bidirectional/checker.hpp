// The simply typed lambda calculus, checked bidirectionally. Other systems override the few rules
// in which they differ.
#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "lmf/bidirectional/notation.hpp"
#include "lmf/typing/recorder.hpp"
#include "lmf/typing/rewrites.hpp"
#include "lmf/typing/table.hpp"
#include "lmf/typing/typing.hpp"

namespace lmf::bidirectional {

/// The type that a place in the program calls for, if any is known.
struct Expected {
  const Type* type = nullptr;
  /// The signature, annotation or function that calls for it.
  Span reason = {};

  explicit operator bool() const { return type != nullptr; }
  /// A part of the type, for the same reason.
  Expected part(const Type* inner) const { return {inner, reason}; }
};

/// Why a value of one type cannot be used as another.
struct Mismatch {
  std::string explanation;
};

struct Branch {
  const Type* type;
  Span span;
  /// Null where the branch is only a part of a term.
  syntax::Node* term = nullptr;
};

class Checker : public Notation {
 public:
  explicit Checker(Compilation& compilation)
      : Notation(compilation), diagnostics_(compilation.context.diagnostics) {}

  /// Checks the program, publishes the types of its definitions and commands, and then makes the
  /// changes in `rewrites_`.
  void run();
  syntax::TypeTable& table() { return table_; }

 protected:
  using Node = syntax::Node;

  // What a system may override.

  /// The type of `node`. With an expected type this checks, and without one it infers.
  virtual const Type* term_rule(Node& node, Expected expected);
  /// Checks that `node` can match a value of `type`, and gives its names their types.
  virtual void pattern_rule(Node& node, const Type* type);
  virtual void check_definition(syntax::Definition& definition, Expected expected);
  /// Why `found` will not do where `wanted` is called for; nothing if it will.
  virtual std::optional<Mismatch> compare(const Type* found, const Type* wanted);
  /// Asked where a whole term does not have the type that is wanted. A system that can convert it
  /// adds the conversion to `rewrites_`, and says so.
  virtual bool coerce(Node& /*term*/, const Type* /*found*/, const Type* /*wanted*/) {
    return false;
  }
  /// The type of a choice between one or more branches.
  virtual const Type* join(std::span<const Branch> branches);
  /// The type of what has no value, if the system has one.
  virtual const Type* bottom() { return nullptr; }
  /// The type to assume where none is written and nothing tells one. If null, that is an error.
  virtual const Type* assumed() { return nullptr; }
  /// Whether a `case` may have an arm for a label that its subject's type lacks.
  virtual bool allows_foreign_labels() const { return false; }
  /// The type of a built-in, constructor or eliminator that is used at no type in particular.
  virtual const Type* scheme_of(Node& /*head*/) { return nullptr; }
  /// Asked only for a derivation, where a term of type `found` stands for a `wanted`. It records
  /// the relation between the two, which `holds` or not, and gives the name of the rule that needs
  /// it.
  virtual std::string_view justify(const Type* found, const Type* wanted, bool holds);

  // What its rules are written with. The first three apply a rule, and note the type in the table.

  const Type* term(Node& node, Expected expected);
  const Type* infer(Node& node) { return term(node, {}); }
  void pattern(Node& node, const Type* type);
  const Type* variable(const syntax::Binder& binder);

  /// Reports if `found` will not do, and gives the type to go on with.
  const Type* conclude(Span span, const Type* found, Expected expected);
  /// The same for a whole term, which `coerce` may convert.
  const Type* conclude(Node& node, const Type* found, Expected expected);
  /// Whether `node` can only be checked, not inferred.
  bool needs_type(const Node& node);
  /// The expected type if it has this form, and otherwise null.
  template <class Form>
  static const Type* expected_as(Expected expected, Form form) {
    return expected && expand(expected.type)->is(form) ? expand(expected.type) : nullptr;
  }
  /// Whether `type` says nothing more: it has been reported, or has no values.
  bool is_void(const Type* type) { return type->is(Type::Tag::Error) || type == bottom(); }

  Diagnostics& diagnostics_;
  typing::Table<const Type*> table_{*this};
  typing::Rewrites rewrites_;
  /// `term`, `pattern` and `conclude` record their own steps.
  typing::Recorder<const Type*> derivation_{compilation_};

 private:
  /// An argument: a term or, where the expected type supplies a missing one, only a type.
  struct Operand {
    Node* node;
    Span span;
    const Type* type = nullptr;
    /// For the handler of an eliminator: the arguments that it is given.
    std::span<const Type* const> fields = {};
  };
  using Operands = std::span<const Operand>;

  // checker.cpp
  void define(syntax::Group& group);
  const Type* lambda(syntax::Lambda& node, Expected expected);
  const Type* parameter(syntax::Lambda& node, Expected expected, const Type* given);
  const Type* application(Node& node, Expected expected);
  const Type* call(Node& node, Expected expected);
  const Type* named(const Node& head);
  /// The arguments of an application, in order; `head` moves to the function that takes them.
  static std::vector<Operand> operands_of(Node*& head);
  const Type* apply(const Type* function, Span head, Operands operands);
  const Type* tuple(syntax::Tuple& node, Expected expected);
  const Type* list(syntax::List& node, Expected expected);
  const Type* record(syntax::Record& node, Expected expected);
  const Type* projection(syntax::Project& node);
  const Type* variant(syntax::Variant& node, Expected expected);
  const Type* choice(Operands branches, Expected expected);
  const Type* cannot_infer(Span span, const std::string& what, Expected expected);
  void report_no_label(Span span, const Type* type, Symbol label);
  bool is_inferable(const Node& node);
  /// The end of a hint that names a system with inference, if there is one.
  std::string or_use_inference(const char* remark = "");
  std::string annotation_hint(std::string hint);

  // schematic.cpp: what works at many types even where the system has no polymorphism.
  static std::optional<std::size_t> schematic_arity(const Node& head);
  bool is_inferable(const Node& head, Operands operands);
  bool needs_type(const Operand& operand);
  bool handler_needs_type(const Node& handler, std::size_t fields);
  const Type* operand(const Operand& given, Expected expected);
  const Type* schematic(Node& head, std::vector<Operand> operands, Span span, Expected expected);
  const Type* saturated(Node& head, Operands operands, Span span, Expected expected);
  const Type* fixed_point(const Operand& function, Expected expected);
  const Type* cons(Operands operands, Expected expected);
  const Type* comparison(const Node& head, Operands operands, Span span);
  const Type* eliminate(const Node& head, Operands operands, Span span, Expected expected);
  const Type* construct(const Node& head, Operands operands, Span span, Expected expected);
  Parts find_arguments(const syntax::Binder* constructor, std::vector<Operand>& operands);
  void solve(const Type* pattern, const Type* actual, Substitution& solution);

  // loops.cpp: `fix (\again x -> body) start`, with no annotation.
  struct Loop {
    Parts parameters;
    /// The recursive calls, each with the type that it must have and with its head.
    std::vector<Branch> calls = {};
  };
  bool is_loop(const Node& head, Operands operands);
  const Type* loop(const Node& head, Operands operands, Expected expected);
  /// The loop that `head` names, while the type of its result is still unknown.
  Loop* open_loop(const Node& head);
  const Type* recursive_call(Loop& loop, Node& head, Operands operands, Span span,
                             Expected expected);

  // derivations.cpp: the steps that no call of `term` records.
  /// That `node`, whatever type its steps have given it, serves as a `wanted`.
  void derive_conversion(const Node& node, const Type* wanted, bool is_coerced = false);
  /// That `head` is used as a function from `parameters`, for which `operands` serve, to `result`.
  void derive_instance(const Node& head, Operands operands, const Parts& parameters,
                       const Type* result);
  /// The type of a call before it is converted, which follows from that of its head.
  void derive_result(Node& call);
  void publish_derivations();

  // patterns.cpp
  const Type* match(syntax::Case& node, Expected expected);
  void constructor_pattern(Node& node, const Type* type);
  void record_pattern(syntax::Record& node, const Type* type);
  void variant_pattern(syntax::Variant& node, const Type* type);
  /// The type for the parts of a pattern that does not fit `type`, after reporting if need be.
  const Type* misfit(const Node& pattern, const Type* type, const std::string& what);

  std::unordered_map<syntax::BuiltinId, const Type*> builtins_;
  SideTable<std::optional<bool>> inferable_;
  SideTable<Loop*> open_loops_;
  std::unordered_map<const Type*, std::span<const Symbol>> alternatives_;
  std::size_t variant_patterns_ = 0;
};

}  // namespace lmf::bidirectional
