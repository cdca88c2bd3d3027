// Hints for unknown names, and warnings of definitions that are legal but cannot be what was meant.
#pragma once

#include <string>
#include <string_view>

#include "lmf/registry.hpp"
#include "lmf/syntax/tree.hpp"

namespace lmf::desugar {

/// Names a module of the library that exports `name`, or the same words joined by underscores.
/// Empty if there is none.
std::string import_hint(const Registry& library, const std::string& name, bool is_type);

/// What to write for a name of Haskell, OCaml or Elm; empty for any other.
std::string foreign_name_hint(std::string_view name, bool is_type);

/// Whether the body of an arm of `match` has a `where` that defines `name`.
bool is_defined_by_where(const syntax::Case& match, Symbol name);

/// For `let n = n + 1`, where the second `n` was meant to be `hidden`.
void warn_of_own_use(syntax::Program& program, const syntax::Definition& definition,
                     const syntax::Binder& hidden);

/// For `from n = n :: from (n + 1)`.
void warn_of_endless_list(syntax::Program& program, const syntax::Definition& definition);

}  // namespace lmf::desugar
