#pragma once

#include <string>
#include <vector>

#include "lmf/stage.hpp"
#include "lmf/syntax/tree.hpp"

namespace lmf::typing {

/// The first step of the stage that `type_system` makes.
void admit(Compilation& compilation, const std::string& name,
           const std::vector<std::string>& handles);

/// Removes the imported declarations that nothing uses and that have an optional construct which is
/// not among `handles`.
void leave_out_optional(syntax::Program& program, const std::vector<std::string>& handles);

/// Replaces the errors within the library's modules, which the user cannot mend, by one at the
/// import that the type system called `name` cannot check.
void blame_library_import(Compilation& compilation, const std::string& name);

}  // namespace lmf::typing
