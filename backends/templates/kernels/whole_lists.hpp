// What the templates of a function are sure to ask about each element of a list that it is given.
//
// Once traversals are found, lengths are explicit. So this sees that `zip (range 0 (length ts)) ts`
// drops none of `ts`, which the recursion of a kernel does not show.
#pragma once

#include <set>

#include "kernels/flow.hpp"

namespace lmf::templates {

/// Pairs of the place of a parameter and the number of a question.
using AskedOfAll = std::set<std::pair<std::uint32_t, std::uint32_t>>;

AskedOfAll asked_of_whole_lists(Kernels& kernels, const core::Lambda& function);

}  // namespace lmf::templates
