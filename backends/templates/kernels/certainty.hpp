#pragma once

#include "kernels/whole_lists.hpp"

namespace lmf::templates {

/// Templates answer a kernel's questions before it runs. One such as `sizeof` can be a hard error,
/// so it may be asked ahead only if the program is certain to ask it, of every value at that site.
/// Throws `Unfit` unless that holds of them all.
void require_certain_questions(Kernels& kernels, const core::Variable* entry,
                               const Signature& signature, const AskedOfAll& known);

}  // namespace lmf::templates
