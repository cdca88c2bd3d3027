// What every type system needs: its stage, the types of the built-ins, and common messages.
//
// A type system owes the stages after it three things, which `--verify-each` checks:
//  - a closed `type` on each top-level `Definition` and each `Command`;
//  - a table of the types of all terms, patterns and binders, as `Program::types`;
//  - a tree that `lower` can translate, so none of its own constructs in a term or a pattern.
// It may also set `Variant::alternatives`, which makes matches on variants shorter, and it must
// set `Builtin::may_be_data` where it allows `fix` at a type that is not a function.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "lmf/stage.hpp"
#include "lmf/syntax/type_table.hpp"

namespace lmf::typing {

/// A type system's stage, which runs despite earlier errors. `handles` lists the features that it
/// has and the constructs that it has rules for. All else is reported and replaced by an `Error`
/// node before `check` runs, as are types with the wrong number of arguments and synonyms that
/// contain themselves. So a checker meets only what it can check.
Stage type_system(std::string name, std::string help, std::vector<std::string> handles,
                  std::function<void(Compilation&, const Options&)> check);

/// For a type system that `type_system` does not make: reports and removes what it could overlook,
/// since that is only a field of a node that it knows. These are rows, as-patterns, `Word`
/// literals, the clauses of data types, and names that constructs declare.
void refuse_hidden_forms(Compilation& compilation, const std::string& name);

/// Makes a `Checker` from `compilation` and `arguments`, calls its `run()`, and publishes its
/// `table()`. The checker lives as long as the tree does, since the table's types are its own.
template <class Checker, class... Arguments>
void run_checker(Compilation& compilation, Arguments&&... arguments) {
  const auto checker =
      std::make_shared<Checker>(compilation, std::forward<Arguments>(arguments)...);
  compilation.tree->types = {checker, &checker->table()};
  checker->run();
}

/// The closed type of a built-in value. Its nodes have no spans.
syntax::Node* type_of_builtin(syntax::Program& program, syntax::BuiltinId id);

/// The closed type of a constructor, an eliminator or an external.
syntax::Node* declared_type(syntax::Program& program, const syntax::Binder& binder);

/// Reports that the type system called `system` has no `what`, and names one that handles the
/// first of `features`.
Diagnostic& report_missing_feature(Compilation& compilation, Span where, const std::string& system,
                                   const std::string& what, std::vector<std::string> features);

/// The name of a type system with `feature`, quoted for a hint; empty if there is none.
std::string system_with(const Compilation& compilation, const char* feature);

/// Adds a note at `origin`, unless that is nowhere or within the error's own span.
void note_origin(Diagnostic& error, Span origin, std::string text);

/// Reports that `function`, whose type is shown as `type`, takes fewer arguments than it is given.
Diagnostic& report_surplus(Diagnostics& diagnostics, Span function, const std::string& type,
                           std::size_t taken, std::size_t given, Span first_surplus);

}  // namespace lmf::typing
