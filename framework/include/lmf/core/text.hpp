// The text form of core, as kept in `.core` files. `docs/core.md` gives its grammar.
#pragma once

#include <string>

#include "lmf/core/program.hpp"

namespace lmf::core {

/// Text that `parse` reads back as the same program, spans apart.
std::string print(Program& program);

/// One expression, within `width` columns where it can be.
std::string print(Program& program, Expr& expr, std::uint32_t width = 100);

/// Fills the empty `program` from `file`. Reports the first error and throws `Abort`.
void parse(const SourceFile& file, Program& program);

}  // namespace lmf::core
