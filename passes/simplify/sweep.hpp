#pragma once

#include "occurrences.hpp"

namespace lmf::simplify {

/// Tidies what the simplifier has made of a definition: drops the harmless bindings that nothing
/// uses, and puts a value that is used once where it is used, if that reorders no effect.
void sweep(Context& context, core::Expr& definition, Occurrences& occurrences);

}  // namespace lmf::simplify
