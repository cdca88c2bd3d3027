// The parts of the runtime that a program needs however it is translated.
#pragma once

#include "lmf/core/program.hpp"
#include "text/header.hpp"

namespace lmf::templates {

/// Adds the arithmetic of words if the program has any, and `lmf::str` if C++ can meet a string.
void note_runtime_needs(core::Program& program, Header& header);

}  // namespace lmf::templates
