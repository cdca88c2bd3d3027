#pragma once

#include "lmf/stage.hpp"
#include "text/header.hpp"

namespace lmf::templates {

/// Writes a program that has been through all the steps as templates that compile fast and at any
/// depth. No recursion nests more than `nesting` levels before the machine takes over.
void write_tuned(Compilation& compilation, Header& header, int nesting);

}  // namespace lmf::templates
