// What the built-in type systems share.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "lmf/stage.hpp"
#include "lmf/syntax/tree.hpp"

namespace lmf::typing {

/// The parts of the syntax tree that only some systems give a meaning.
enum class Feature : std::uint8_t {
  /// Type variables, and data types with parameters.
  Polymorphism,
  /// `/\a`, `f @T`, and `forall` anywhere but at the front of a signature.
  ExplicitTypes,
  Records,
  Variants,
  /// `Top` and `Bot`.
  Extremes,
  /// References, loops and streams.
  Effects,
  /// Terms in types and types in terms, holes, and implicit arguments.
  Dependency,
};

/// Reports what the system called `name` has no rule for, types with the wrong number of
/// arguments, and synonyms that contain themselves. Each becomes an `Error` node, so a checker
/// meets only what it can check.
void admit(syntax::Program& program, const std::string& name, std::span<const Feature> has);

/// The closed type of a built-in value. Its nodes have no spans.
syntax::Node* type_of_builtin(syntax::Program& program, syntax::BuiltinId id);

/// The closed type of a constructor, an eliminator or an external.
syntax::Node* declared_type(syntax::Program& program, const syntax::Binder& binder);

/// The most parts that a type may have when it is written out.
inline constexpr std::size_t max_type_size = 1'000'000;
/// The most parts of a type that a message shows.
inline constexpr std::size_t shown_type_size = 60;

/// Holds the work done on types to a multiple of the program's size, so that types that grow
/// exponentially are refused quickly. It also watches the stack.
class Budget {
 public:
  explicit Budget(Context& context) : context_(context) {}

  /// Call at each node of the program: tells where the work that follows is for, and allows more.
  void arrive(Span where) {
    context_.check_stack(where);
    if (where) where_ = where;
    left_ += parts_per_node * cost_of_part;
  }
  /// For looking at one part of a type.
  void spend_on_visit() { spend(1); }
  /// For making one.
  void spend_on_part() { spend(cost_of_part); }
  /// Reports that the types are too large, and throws `Abort`.
  [[noreturn]] void refuse() const;

 private:
  static constexpr std::int64_t cost_of_part = 32;
  static constexpr std::int64_t parts_per_node = 32;

  void spend(std::int64_t cost) {
    context_.check_stack(where_);
    left_ -= cost;
    if (left_ < 0) refuse();
  }

  Context& context_;
  Span where_;
  std::int64_t left_ = 2 * max_type_size * cost_of_part;
};

/// Adds a note at `origin`, unless that is nowhere or within the error's own span.
void note_origin(Diagnostic& error, Span origin, std::string text);

/// Reports that `function`, whose type is shown as `type`, takes fewer arguments than it is given.
void report_surplus(Diagnostics& diagnostics, Span function, const std::string& type,
                    std::size_t taken, std::size_t given, Span first_surplus);

/// A type system's stage: `admit`, then `check`. It runs despite earlier errors.
Stage type_system(std::string name, std::string help, std::vector<Feature> has,
                  std::function<void(syntax::Program&, const Options&)> check);

}  // namespace lmf::typing
