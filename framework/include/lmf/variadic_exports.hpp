// Exports that are written `name...`, whose last parameter is the rest of a template's arguments.
#pragma once

#include <string>
#include <vector>

#include "lmf/symbol.hpp"

namespace lmf {

namespace syntax {
struct Variable;

/// Attached to the tree: those names of the modules' export lists.
struct VariadicExports {
  std::vector<const Variable*> names;
};
}  // namespace syntax

/// What a program in core has among its properties for each.
inline std::string variadic_property(Symbol exported) { return "variadic-" + exported.str(); }

}  // namespace lmf
