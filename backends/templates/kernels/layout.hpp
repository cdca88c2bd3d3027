#pragma once

#include "kernels/flow.hpp"

namespace lmf::templates {

/// Finds what the result of a kernel is made of, and marks the sites that it may have parts from.
/// Throws `Unfit`, at `span`, for a result that templates could not build from numbers.
const Layout* lay_out_result(Kernels& kernels, Signature& signature, Span span);

}  // namespace lmf::templates
