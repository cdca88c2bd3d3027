#pragma once

#include <string>
#include <vector>

#include "lmf/core/program.hpp"
#include "text/header.hpp"

namespace lmf::templates {

struct NorriExport {
  /// A class, within the header's `code`, whose member `type` is the value.
  cpp::Node lazy;
  /// Whether reading that member evaluates nothing.
  bool is_ready;
};

/// Puts the program's exports, and Norri's predefined names, in the global namespace.
void write_norri_exports(core::Program& program, const std::vector<NorriExport>& values,
                         Header& header);

/// A comment with the export's type and its place in the source.
cpp::Item describe(const core::Export& exported, const Sources& sources);

/// The name under which each export is offered, distinct from the others.
std::vector<std::string> public_names(const core::Program& program);

}  // namespace lmf::templates
