#pragma once

#include "tuned/scope.hpp"

namespace lmf::templates {

/// A function's constant result as one expression, for the arguments that match `pattern`.
struct Shortcut {
  cpp::Parameters parameters;
  cpp::Nodes pattern;
  cpp::Node value;
};

/// Writes the templates of the functions of one cycle. If that is an export which takes lists apart
/// and gives a constant without recursion, returns its shortcut.
std::optional<Shortcut> write_cycle(Unit& unit, const Cycle& cycle,
                                    SideTable<const core::Export*>& exports);

}  // namespace lmf::templates
