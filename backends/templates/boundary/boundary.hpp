// Rewrites of core at the places where it meets C++.
#pragma once

#include "lmf/core/program.hpp"
#include "lmf/stage.hpp"

namespace lmf::templates {

/// Makes each export a function from C++ values to a C++ value, unless it is one already.
void convert_exports(core::Program& program);

/// Whether it is marked `try` and gives no `Maybe`, so that the program's failures are soft.
bool catches_failures(const core::Program& program, const core::Export& exported);
/// Converts only those. They copy the library as it is written, so this comes before any swap.
void convert_catching_exports(core::Program& program);

/// Where a type hides that a result is a function, the optimizers may have added its parameters to
/// those of the export. C++ passes only the ones that the type shows.
void restore_arities(core::Program& program);

/// Converts the arguments and the result of each `extern`.
void convert_externs(core::Program& program);

/// Makes each `assume`d function a lambda that calls it, which the optimizers can then see. In
/// a module, also converts the words that it takes and gives.
void expand_assumed_functions(core::Program& program, bool is_module);

/// Replaces the operations between a string and its bytes by intrinsics on packs.
void swap_in_byte_packs(core::Program& program);

/// Replaces those functions of the standard library that the C++ runtime does faster.
void swap_in_intrinsics(Compilation& compilation);

}  // namespace lmf::templates
