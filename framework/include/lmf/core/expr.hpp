// The expressions of core: a small, untyped, strict language.
//
// Operands are evaluated from left to right. Every variable is bound once in the whole program,
// and no node has two parents. Laziness is explicit: `Force` takes only what `Delay` makes, and
// the value of a delay is never itself a delay, so a backend may represent a delay that has been
// evaluated by its value.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "lmf/core/data.hpp"
#include "lmf/core/intrinsic.hpp"
#include "lmf/core/operation.hpp"
#include "lmf/node.hpp"

namespace lmf::syntax {
struct Binder;
struct Lambda;
}  // namespace lmf::syntax

namespace lmf::core {

/// What the steps of a backend have made of a top-level definition.
enum class Mark : std::uint8_t {
  None,
  /// It is run in `constexpr`, and has no templates.
  Kernel,
  /// A function that was made for one place, such as a case or a traversal.
  Part,
  /// A function that stands for a delay, so that all its calls share one result.
  Constant,
};

struct Variable {
  /// For people; not unique. A definition of an imported module is `module.name`.
  Symbol name;
  /// Dense within a program, for `SideTable`.
  std::uint32_t id;
  /// The name in the source that it stands for, where `lower` made it from one.
  const syntax::Binder* origin = nullptr;
  Mark mark = Mark::None;
  /// Of a top-level definition: the kernel that computes the same, while one is kept for it.
  Variable* kernel = nullptr;
};

enum class Kind : std::uint8_t {
  Use,
  Integer,
  String,
  Lambda,
  Apply,
  Let,
  Fix,
  Construct,
  Case,
  Project,
  Primitive,
  Foreign,
  Delay,
  Force,
};

struct Expr : NodeBase<Kind> {};

template <Kind K>
struct ExprOf : Expr {
  static constexpr Kind tag = K;
};

struct Use : ExprOf<Kind::Use> {
  Variable* variable;
};

struct Integer : ExprOf<Kind::Integer> {
  std::int64_t value;
};

struct String : ExprOf<Kind::String> {
  std::string_view value;
};

/// Has at least one parameter.
struct Lambda : ExprOf<Kind::Lambda> {
  std::span<Variable*> parameters;
  Expr* body;
  /// The outermost source lambda that it was lowered from, so that a function can be shown as
  /// it was written. Optimizers drop it.
  const syntax::Lambda* origin = nullptr;
};

/// Has at least one argument. Functions are curried: too few arguments make a function that
/// waits for the rest, and extra ones go to the result.
struct Apply : ExprOf<Kind::Apply> {
  Expr* function;
  std::span<Expr*> arguments;
};

struct Let : ExprOf<Kind::Let> {
  Variable* variable;
  Expr* value;
  Expr* body;
};

struct Binding {
  Variable* variable;
  Expr* value;
};

/// Mutually recursive bindings. Each value is a `Lambda` or a `Delay`.
struct Fix : ExprOf<Kind::Fix> {
  std::span<Binding> bindings;
  Expr* body;
};

struct Construct : ExprOf<Kind::Construct> {
  const Constructor* constructor;
  std::span<Expr*> fields;
};

struct Arm {
  const Constructor* constructor;
  std::span<Variable*> fields;
  Expr* body;
};

/// The arms have distinct constructors of one family. `otherwise` is null when they cover every
/// value that can arrive. Records are taken apart by `Project`, never by a case.
struct Case : ExprOf<Kind::Case> {
  Expr* subject;
  std::span<Arm> arms;
  Expr* otherwise = nullptr;
};

/// A field of a record by its label, whatever other fields the record has; or, where the label
/// is empty, of a tuple by its position.
struct Project : ExprOf<Kind::Project> {
  Expr* subject;
  Symbol label;
  std::uint32_t index = 0;
};

struct Primitive : ExprOf<Kind::Primitive> {
  Operation operation;
  std::span<Expr*> operands;
};

/// `External::code` as tokens, for a backend that has read it.
struct Snippet;

/// Something that the program does not define.
struct External {
  enum class Form : std::uint8_t {
    Declared,
    /// C++ in backticks.
    Quotation,
    /// Gives whether its C++, which is a type or else a constant, is well-formed.
    TypeTest,
    ConstantTest,
    /// For a `Constructor::pattern`.
    Pattern,
  };

  Symbol name;
  /// C++ in which `$1`, `$2` and so on stand for the arguments; empty for an `assume`d name.
  std::string_view code;
  const Type* type;
  Form form = Form::Declared;
  /// Of the backticks, if it has any.
  Span span = {};
  /// Its row, if it is an intrinsic.
  const IntrinsicInfo* intrinsic = nullptr;
  mutable const Snippet* snippet = nullptr;
};

/// The value of an `assume`d name, which has no arguments here; or the result of an `extern`,
/// which has an evaluated argument for each arrow of its type.
struct Foreign : ExprOf<Kind::Foreign> {
  const External* external;
  std::span<Expr*> arguments;
};

/// Puts off `body` until the first `Force`, which later ones share.
struct Delay : ExprOf<Kind::Delay> {
  Expr* body;
};

struct Force : ExprOf<Kind::Force> {
  Expr* delayed;
};

}  // namespace lmf::core
