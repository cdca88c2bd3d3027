// The parts of the runtime that a program needs however it is translated.
#pragma once

#include "lmf/core/program.hpp"
#include "text/header.hpp"

namespace lmf::templates {

/// Adds the arithmetic of words if the program has any, `lmf::str` if C++ can meet a string, and
/// `lmf::get` if it imports `std.reflect`.
void note_runtime_needs(core::Program& program, Header& header);

}  // namespace lmf::templates
