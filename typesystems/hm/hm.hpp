#pragma once

#include <string>

#include "lmf/stage.hpp"

namespace lmf::hm {

/// The type system, as a stage called `name`. The registry must have its constructs.
Stage make_stage(std::string name);

}  // namespace lmf::hm
