// Where a `.nri` declaration ends when no `;` says so. Indentation alone never ends one, since a
// Norri program may be laid out in any way: the next line must also look like a declaration.
#pragma once

#include <cstddef>
#include <functional>

#include "lmf/parse/parser.hpp"

namespace lmf::nri {

/// Whether the tokens from `index` read `| condition =`, which no arm of a `case` does.
bool opens_guard(const parse::Parser& parser, std::size_t index);

/// Whether they read `name patterns` and then `=`, `if` or a guard, or else `(pattern) =`. No
/// expression goes on like that.
bool opens_definition(const parse::Parser& parser, std::size_t index);

/// Whether they read `name :`, which may also be the end of an annotated expression.
bool may_open_signature(const parse::Parser& parser, std::size_t index);

/// Whether they read `name :` and the next line that is indented no further starts with `name`.
bool surely_opens_signature(const parse::Parser& parser, std::size_t index);

/// Whether they could be the start of a top-level declaration.
bool opens_declaration(const parse::Parser& parser, std::size_t index);

/// After a syntax error at `stuck` in the top-level declaration that began at `start`, the index
/// at which the next one begins. `is_keyword` tells the words that open a plugin's declarations.
std::size_t next_declaration(const parse::Parser& parser, std::size_t start, std::size_t stuck,
                             const std::function<bool(const parse::Token&)>& is_keyword);

}  // namespace lmf::nri
