// A profile as people read it.
#pragma once

#include "lmf/source.hpp"
#include "trace.hpp"

namespace lmf::tools {

/// A line for each definition, dearest first.
std::string cost_table(const Cost& whole, const Sources& sources);

/// One HTML page that needs no script and no other file.
std::string flame_graph(const Cost& whole, const Sources& sources, const std::string& title);

}  // namespace lmf::tools
