#pragma once

#include "kernels/flow.hpp"
#include "lmf/stage.hpp"
#include "tuned/plan.hpp"

namespace lmf::templates {

/// One remark for each of the user's functions, in source order.
std::vector<Remark> remarks_on(const Compilation& compilation, FlatProgram& flat, Plan& plan,
                               Kernels& kernels);

/// Adds each template to the remark on the function that has its span.
void credit_templates(Compilation& compilation,
                      const std::vector<std::pair<std::string, Span>>& origins);

}  // namespace lmf::templates
