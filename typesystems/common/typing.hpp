// What the built-in type systems share.
#pragma once

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <string>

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
  /// References, loops, streams and structural equality.
  Effects,
  /// Terms in types and types in terms, holes, and implicit arguments.
  Dependency,
};

/// Reports what the system called `name` has no rule for, types with the wrong number of
/// arguments, and synonyms that contain themselves. Each becomes an `Error` node, so a checker
/// meets only what it can check.
void admit(syntax::Program& program, const std::string& name, std::initializer_list<Feature> has);

/// The closed type of a built-in value. Its nodes have no spans.
syntax::Node* type_of_builtin(syntax::Program& program, syntax::BuiltinId id);

/// The closed type of a constructor, an eliminator or an external.
syntax::Node* declared_type(syntax::Program& program, const syntax::Binder& binder);

/// The most parts that a type may have when it is written out.
inline constexpr std::size_t max_type_size = 1'000'000;
/// The most parts of a type that a message shows.
inline constexpr std::size_t shown_type_size = 60;

/// Reports that a type at `where` is beyond the limits, and throws `Abort`.
[[noreturn]] void refuse_large_type(Context& context, Span where);

/// Adds a note at `origin`, unless that is nowhere or within the error's own span.
void note_origin(Diagnostic& error, Span origin, std::string text);

/// Reports that `function`, whose type is shown as `type`, takes fewer arguments than it is given.
void report_surplus(Diagnostics& diagnostics, Span function, const std::string& type,
                    std::size_t taken, std::size_t given, Span first_surplus);

/// A type system's stage, which runs after `fixify` and despite earlier errors.
Stage type_system(std::string name, std::string help, std::function<void(syntax::Program&)> check);

}  // namespace lmf::typing
