// What the source says of its exports, for those who read the header.
#pragma once

#include <string>
#include <vector>

#include "lmf/side_table.hpp"
#include "lmf/stage.hpp"

namespace lmf::templates {

struct Documentation {
  /// The lines of the comment above the definition.
  std::vector<std::string> comment;
  /// The names of as many parameters as the definition writes. One that has none is empty.
  std::vector<std::string> parameters;
};

/// By the name of the export. There is none for a program that was read as core.
SideTable<Documentation> documentation_of(const Compilation& compilation);

}  // namespace lmf::templates
