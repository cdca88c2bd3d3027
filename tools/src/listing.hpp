// Views of a syntax tree that do not depend on its syntax.
#pragma once

#include <string>

#include "lmf/syntax/tree.hpp"

namespace lmf::tools {

/// `name : type` on a line for each top-level definition that starts at offset `from` or later.
std::string list_types(const syntax::Program& tree, std::uint32_t from = 0);

/// The nodes of `node`, one on each line and indented by depth.
std::string list_nodes(Context& context, syntax::Node& node);

}  // namespace lmf::tools
