#pragma once

#include "lmf/core/program.hpp"
#include "text/header.hpp"

namespace lmf::templates {

/// Translates `program` as Norri does: a class for each subexpression, and every function curried.
/// It is the baseline that `write_tuned` is measured against.
void write_reference(core::Program& program, Header& header);

}  // namespace lmf::templates
