// Builds the core that attempts a kernel.
#pragma once

#include "kernels/flow.hpp"
#include "lists/make.hpp"

namespace lmf::templates {

/// The result of `kernel`, whose layout is of the kind `gives`; or `otherwise` if the attempt
/// fails. If there is a `then`, it makes something else of that result.
core::Expr* attempt(const Make& make, core::Variable* kernel, Layout::Kind gives,
                    std::vector<core::Expr*> arguments, core::Expr* otherwise,
                    const std::function<core::Expr*(core::Expr*)>& then = std::identity());

/// For a loop on integers whose attempt has failed, perhaps because it is too long for the
/// compiler's limits: runs it some thousands of turns at a time while that succeeds, and calls
/// `function` on what its parameters are then. Null unless `kernel`, its kernel's value, is a loop.
core::Expr* in_pieces(const Make& make, core::Variable* function, const core::Lambda& kernel,
                      const std::vector<core::Variable*>& parameters);

}  // namespace lmf::templates
