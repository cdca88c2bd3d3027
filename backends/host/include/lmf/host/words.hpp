// At run time a `Word` is the `Int` with the same bits, so only its type tells how to show it.
#pragma once

#include "lmf/core/program.hpp"
#include "lmf/syntax/tree.hpp"

namespace lmf::host {

/// Whether a value of `type` can hold one whose outline has this `kind`. Null is no type.
bool can_hold(const core::Program& program, const core::Type* type, core::Type::Kind kind);

/// `value`, a term that `read_back` has made, with each word of 2^63 or more as a `Variable` that
/// is named by its digits.
syntax::Node* spell_words(const core::Program& program, syntax::Program& tree, syntax::Node* value,
                          const core::Type* type);

}  // namespace lmf::host
