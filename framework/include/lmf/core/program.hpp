// A whole program in core.
#pragma once

#include <initializer_list>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "lmf/context.hpp"
#include "lmf/core/expr.hpp"

namespace lmf {
class Registry;
}
namespace lmf::syntax {
struct Command;
}

namespace lmf::core {

/// A name that the program offers to the outside.
struct Export {
  Symbol name;
  Span span;
  /// A top-level variable. If it is bound to a delay, the exported value is that of the delay.
  Variable* variable;
  const Type* type;
  /// The type as the source would write it, for comments.
  std::string_view signature = {};
  /// Whether `variable` takes and gives values in the form that the outside has them.
  bool converted = false;
  /// Whether the result of `type` is a `Maybe`, and the outside gets only what a `Just` holds.
  bool is_tried = false;
};

/// A value to show when the program is run.
struct Entry {
  /// A top-level variable. If it is bound to a delay, the value is that of the delay.
  Variable* variable;
  /// What asked for it; null in a program read from `.core`.
  const syntax::Command* command = nullptr;
  /// Null if it is not known.
  const Type* type = nullptr;
};

/// How a function that enters or leaves the program takes its arguments.
enum class Convention : std::uint8_t { Delayed, Evaluated };

/// An optimization that was given up, and why.
struct MissedOptimization {
  /// What stood in its way.
  Span span;
  /// A clause about the function, such as "it is too large". It outlives the program.
  std::string_view reason;
  enum class Of : std::uint8_t { Specialization, Packs, Constexpr, Nesting } of;
  /// That of the function, if `span` may be in one that it calls.
  Span function = {};
};

/// A whole program in core, and the means to build more of it.
class Program {
 public:
  explicit Program(Context& owner);
  ~Program();

  Context& context;
  /// The source's module name, if it has one.
  Symbol module;
  Convention convention = Convention::Delayed;
  /// All in scope in each other. Each value is a `Lambda` or a `Delay`, so order has no meaning.
  std::vector<Binding> definitions;
  std::vector<Export> exports;
  /// In the order to run them.
  std::vector<Entry> entries;
  std::vector<const External*> externals;
  /// The C++ headers that `extern`s need, each with its quotes or angle brackets.
  std::vector<std::string_view> includes;
  /// The properties that a backend's steps have given it, such as `flat`. The text form keeps them,
  /// so that a pipeline can go on from the step after.
  std::vector<std::string> properties;
  /// For remarks.
  std::vector<MissedOptimization> missed;
  /// Where `parse` finds the rows of intrinsics. Null for none.
  const Registry* registry = nullptr;

  bool has(std::string_view property) const;

  /// A variable distinct from all others.
  Variable* fresh(Symbol name, const syntax::Binder* origin = nullptr) {
    return context.arena.make<Variable>(name, variable_count_++, origin);
  }
  Variable* fresh(std::string_view name) { return fresh(context.intern(name)); }

  template <class T, class... Fields>
  T* make(Span span, Fields&&... fields) {
    return context.arena.make<T>(ExprOf<T::tag>{{{T::tag, span}}}, std::forward<Fields>(fields)...);
  }

  // Shorthands for `make` that copy their lists into the arena.
  Expr* use(Variable* variable, Span span = {}) { return make<Use>(span, variable); }
  Expr* truth(bool value, Span span = {}) { return make<Construct>(span, boolean(value)); }
  Expr* lambda(Span span, const std::vector<Variable*>& parameters, Expr* body);
  /// With no arguments, `function` itself.
  Expr* apply(Span span, Expr* function, const std::vector<Expr*>& arguments);
  Expr* construct(Span span, const Constructor* constructor, const std::vector<Expr*>& fields);
  Expr* primitive(Span span, Operation operation, const std::vector<Expr*>& operands);
  Expr* branch(Span span, Expr* condition, Expr* consequent, Expr* alternative);
  /// A use of the intrinsic, which is declared as an external if it has not been.
  Expr* intrinsic(Span span, const IntrinsicInfo& row, const std::vector<Expr*>& operands);

  // The constructors that need no declaration. Equal requests give the same constructor.
  const Constructor* boolean(bool value) const;
  const Constructor* nil() const;
  const Constructor* cons() const;
  /// A head, and a lazy tail.
  const Constructor* stream() const;
  const Constructor* tuple(std::size_t size);
  const Constructor* record(std::span<const Symbol> labels);
  /// Has one field.
  const Constructor* variant(Symbol label);

  struct Alternative {
    Symbol name;
    std::vector<Field> fields;
    const External* pattern = nullptr;

    static Alternative matching(const External& pattern);
  };
  const Family* declare_data(Symbol name, const std::vector<Symbol>& parameters,
                             const std::vector<Alternative>& alternatives);
  /// In the order of their declaration.
  std::span<const Family* const> data_types() const;

  struct Maybe {
    const Constructor* nothing;
    const Constructor* just;
    const Type* held;
  };
  /// Nothing unless `type` is data with the form of `Maybe`.
  std::optional<Maybe> as_maybe(const Type& type) const;

 private:
  class Constructors;
  std::unique_ptr<Constructors> constructors_;
  std::uint32_t variable_count_ = 0;
  /// The externals that `intrinsic` has declared.
  std::vector<const External*> intrinsics_;
};

}  // namespace lmf::core
