// From terms to core. This is where types are erased and the strategy is written out.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "lmf/core/program.hpp"
#include "lmf/side_table.hpp"
#include "lmf/syntax/tree.hpp"

namespace lmf::lower {

enum class Strategy : std::uint8_t { Lazy, Strict };

/// Where the value of a name is kept.
struct Slot {
  core::Variable* variable = nullptr;
  /// Whether the variable holds a delay, and not the value itself.
  bool delayed = false;
};

/// What a name of the source has become.
struct Meaning {
  Slot slot;
  const core::Constructor* constructor = nullptr;
  const core::External* external = nullptr;
  /// For `try`: whether the C++ of `external` is well-formed, and the constructors of the answer.
  const core::External* test = nullptr;
  core::Program::Maybe maybe = {};
};

/// `node` without the annotations, type abstractions and type applications around it.
const syntax::Node& erase(const syntax::Node& node);

/// One for each arrow of an `extern`; none for an `assume`d name.
std::size_t operand_count(const core::External& external);

/// Bindings to be put around an expression that is not yet made.
class Bindings {
 public:
  explicit Bindings(core::Program& program) : program_(program) {}

  void let(Span span, core::Variable* variable, core::Expr* value);
  void fix(Span span, const std::vector<core::Binding>& bindings);
  /// Binds `value` to a new variable.
  core::Variable* name(std::string_view name, core::Expr* value);
  core::Expr* around(core::Expr* body);

 private:
  void add(core::Expr* binder, core::Expr** body);

  core::Program& program_;
  core::Expr* outermost_ = nullptr;
  core::Expr** hole_ = nullptr;
};

class Translator {
 public:
  using Expr = core::Expr;
  using Node = syntax::Node;

  Translator(syntax::Program& tree, core::Program& program, Strategy strategy)
      : tree_(tree), program_(program), is_lazy_(strategy == Strategy::Lazy) {}

  /// Evaluates `node`.
  Expr* value(const Node& node);
  /// A `Lambda` if `node` is written as one, and otherwise a `Delay`.
  Expr* suspended(const Node& node);
  /// The slot for a name that is bound to `suspended(node)`.
  static Slot slot_for(core::Variable* variable, const Node& node);

  /// A term that applies the constructor, eliminator, external or built-in `head` to as many
  /// parameters as it takes.
  Node* saturated(Node& head);

  /// Reports a node that has no meaning in core, and throws `Abort`.
  [[noreturn]] void refuse(const Node& node);

  SideTable<Meaning> meanings;

 private:
  friend class Matcher;

  /// One argument of an application.
  struct Operand {
    const Node* node;
    bool eager;
    /// Of the application up to here.
    Span span;
  };
  using Operands = std::span<const Operand>;

  // expressions.cpp
  core::Variable* fresh(const syntax::Binder* binder);
  Expr* read(Slot slot, Span span);
  Expr* delay(Expr* body) { return program_.make<core::Delay>(body->span, body); }
  Expr* delayed(const Node& node);
  Expr* argument(const Node& node) { return is_lazy_ ? delayed(node) : value(node); }
  Expr* pass(Slot slot, Span span);
  void alias(const syntax::Binder* binder, Slot slot, Bindings& bindings);
  Expr* lambda(const syntax::Lambda& node);
  Expr* let(const syntax::Let& node);
  void define(const syntax::Definition& definition, Bindings& bindings);
  void define_recursive(const syntax::Group& group, Bindings& bindings);
  Expr* application(const Node& node);
  Expr* call(Expr* function, Operands operands);
  Expr* list(const syntax::List& node);
  Expr* record(const syntax::Record& node);
  std::vector<Expr*> values(std::span<Node* const> nodes);

  // builtins.cpp
  /// How many operands make `head` an operation of core; none if it is an ordinary function.
  std::optional<std::size_t> arity_of(const Node& head);
  std::vector<Expr*> values(Operands operands);
  Expr* operation(const Node& head, Operands operands, Span span);
  Expr* attempt(const Meaning& meaning, Operands operands, Span span);
  Expr* builtin(const syntax::Builtin& head, Operands operands, Span span);
  Expr* construct(const core::Constructor* constructor, Operands operands, Span span);
  Expr* eliminate(const syntax::Data& data, Operands operands, Span span);
  Expr* handle(const Node& handler, std::span<const Slot> fields);
  Expr* fixed_point(const syntax::Builtin& head, const Node& function, Span span);
  Expr* loop(const Node& condition, const Node& body, Span span);
  Expr* stream_part(const Node& stream, std::size_t index, Span span);
  /// A variable for each field of `constructor`.
  std::vector<Slot> field_slots(const core::Constructor* constructor);
  core::Arm arm(const core::Constructor* constructor, std::span<const Slot> fields, Expr* body);
  /// What to pass to a function that takes a parameter only because it must take one.
  Expr* dummy_argument(Span span);

  // patterns.cpp
  Expr* match(const syntax::Case& node);

  Expr* unit(Span span) { return program_.construct(span, program_.tuple(0), {}); }
  Expr* no_match(Span span) { return program_.primitive(span, core::Operation::NoMatch, {}); }
  Arena& arena() { return program_.context.arena; }

  syntax::Program& tree_;
  core::Program& program_;
  bool is_lazy_;
};

}  // namespace lmf::lower
