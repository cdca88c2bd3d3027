// Types as a graph that unification rewrites in place, with levels to tell what may be generalized.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "lmf/syntax/tree.hpp"
#include "lmf/typing/writer.hpp"

namespace lmf::unification {

/// How many definitions enclose the place where a variable was made. No type without variables
/// has a level above `ground`, and the variables of a scheme have the level `generic`.
using Level = std::uint32_t;
inline constexpr Level ground = 0;
inline constexpr Level generic = UINT32_MAX;

/// What an operator or a literal asks of an unknown. Such an unknown is never generalized, and is
/// shown as the type that `Solver::settle` would give it.
enum class Operand : std::uint8_t {
  None,
  /// Any type, or else `Int`.
  Compared,
  /// `Word`, or else `Int`.
  Number,
  /// A list, or else `String`.
  Joined,
};

struct Type {
  /// A `Rigid` is a variable of a signature while its definition is checked. The parts of a
  /// `Synonym` are its arguments and then what it stands for. There is no `Forall`: see `generic`.
  using Tag = typing::Form;

  Tag tag;
  syntax::BuiltinId builtin = {};
  /// Whether a variable stands only for types whose values can be compared.
  bool needs_equality = false;
  /// At least that of every variable within.
  Level level = ground;
  /// The last traversal that came here.
  std::uint32_t visit = 0;
  /// What in the source gave rise to it, for messages.
  Span origin = {};
  const syntax::Binder* name = nullptr;
  std::span<Type*> parts = {};
  /// Of a record or a variant, one for each part, in any order. If there is one more part, that is
  /// the rest: a variable, or another record or variant, with the other labels.
  std::span<const Symbol> labels = {};
  const syntax::Construct* construct = nullptr;
  /// What a variable has been solved as; for other types, one that has been found equal.
  Type* link = nullptr;
  /// Its image under the traversal `visit`.
  Type* copy = nullptr;
  Operand operand = Operand::None;

  bool is(syntax::BuiltinId id) const { return tag == Tag::Builtin && builtin == id; }
  bool has_labels() const { return tag == Tag::Record || tag == Tag::Variant; }
  /// Null for a record or a variant that has no more labels than its own.
  Type* rest() const { return parts.size() > labels.size() ? parts.back() : nullptr; }
};

/// The type that an unknown with `operand` is if nothing else decides it.
constexpr syntax::BuiltinId default_of(Operand operand) {
  return operand == Operand::Joined ? syntax::BuiltinId::StringType : syntax::BuiltinId::IntType;
}

/// Why two types are not equal: the innermost parts that differ.
struct Clash {
  enum class Reason : std::uint8_t { Different, Infinite, Escapes, NoEquality };

  Reason reason;
  Type* expected;
  Type* found;
};

/// Skips solved variables.
Type* resolve(Type* type);
/// Skips synonyms too.
Type* expand(Type* type);

/// The equations of the types that one construct makes, for types that may be equal although they
/// are written differently. Such a type has the tag `Extension`.
class Theory {
 public:
  virtual ~Theory() = default;

  /// Makes two expanded types equal by solving their unknowns, and says whether it could. One is of
  /// the theory. The other is a plain unknown only if it occurs within the first.
  virtual bool equate(Type* expected, Type* found) = 0;
  /// The simplest type that is equal to `type`. It is what messages show, and only its variables
  /// count as occurring in `type`.
  virtual Type* normalize(Type* type) { return type; }
  /// Which part a type is erased to, if its values are those of one part. It then has the instances
  /// of that part, and the backends see only that.
  virtual std::optional<std::size_t> erased_to() const { return std::nullopt; }
};

/// Makes and solves types. Every traversal visits a shared part once.
class Solver {
 public:
  explicit Solver(Context& context) : budget(context) {}

  typing::Budget budget;

  Type* error() { return &error_; }
  Type* variable(Level level) { return make({.tag = Type::Tag::Variable, .level = level}); }
  Type* rigid(const syntax::Binder* name, Level level);
  Type* builtin(Span origin, syntax::BuiltinId id, std::initializer_list<Type*> arguments = {});
  Type* function(Span origin, Type* from, Type* to);
  Type* compound(Type::Tag tag, Span origin, std::span<Type* const> parts,
                 const syntax::Binder* name = nullptr);
  Type* compound(const typing::Head& head, Span origin, std::span<Type* const> parts);

  std::optional<Clash> unify(Type* expected, Type* found);

  /// From now on, `theory` decides when the types of `construct` are equal. Without a theory, they
  /// are equal part by part.
  void add_theory(const syntax::Construct* construct, Theory& theory) {
    theories_.emplace_back(construct, &theory);
  }
  bool has_theories() const { return !theories_.empty(); }
  /// Null if it has none.
  Theory* theory_of(const syntax::Construct* construct) const;
  /// Like `resolve`, and in the normal form of its theory.
  Type* normalize(Type* type);
  /// Like `expand`, and skips the types that their theories erase.
  Type* erase(Type* type);

  /// Gives an operand that is still unknown its default type.
  void settle(Type* operand);

  /// Makes `row`, a record or a variant, list all the labels that are known of it, in alphabetical
  /// order. Its rest is then a variable, if it has one.
  Type* flatten(Type* row);
  /// The part of `row` under `label`, which is added if the rest is unknown; otherwise null.
  Type* member(Type* row, Symbol label, Span origin);
  /// Solves the rest of `row` as having no labels, if it is unknown.
  void close(Type* row, Span origin);

  /// Makes the variables above `level` generic.
  void generalize(Type* type, Level level);
  /// Brings the variables above `level` down to it, so that they are never generalized there.
  void restrict(Type* type, Level level);
  /// Makes all of `type` generic, so that each instance has its own origin throughout.
  static void make_template(Type* type);
  /// A copy with fresh variables for the generic ones. Parts without an origin get `use`.
  Type* instantiate(Type* scheme, Level level, Span use);
  /// An instance of a generic synonym, with `arguments` for its parameters.
  Type* apply_synonym(Type* synonym, std::span<Type* const> arguments);

 private:
  Type* make(const Type& type);
  bool first_visit(Type* type);
  Theory* theory_between(Type* left, Type* right);
  bool occurs(const Type* variable, Type* type);
  std::optional<Clash> solve(Type* variable, Type* type);
  std::optional<Clash> solve_operand(Type* variable, Type* type);
  std::optional<Clash> unify_rows(Type* expected, Type* found);
  std::optional<Clash> lower_levels(Type* type, Type* variable);
  /// The first part whose values cannot be compared, or null.
  Type* require_equality(Type* type);
  Type* copy(Type* type, Level level, Span use);

  Arena arena_;
  Type error_{Type::Tag::Error};
  std::uint32_t visit_ = 0;
  std::vector<std::pair<const syntax::Construct*, Theory*>> theories_;
};

}  // namespace lmf::unification
