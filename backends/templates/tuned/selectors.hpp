// A function that starts with a choice is a class with one more parameter, whose default argument
// selects the specialization. That argument would show in the symbol of an export.
#pragma once

#include "lmf/cpp/tree.hpp"

namespace lmf::templates {

/// The primary template and the specializations in `items`, as a class that has only the first
/// `arity` parameters and takes no more instantiations. Empty if there is no such form.
cpp::Items without_selector(cpp::Items items, std::size_t arity);

}  // namespace lmf::templates
