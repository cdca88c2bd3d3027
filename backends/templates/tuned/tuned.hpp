#pragma once

#include "lmf/core/program.hpp"
#include "text/header.hpp"

namespace lmf::templates {

/// Translates `program`, which it consumes, to templates that compile fast and at any depth.
void write_tuned(core::Program& program, Header& header);

}  // namespace lmf::templates
