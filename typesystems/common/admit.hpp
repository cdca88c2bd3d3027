#pragma once

#include <string>
#include <vector>

#include "lmf/stage.hpp"

namespace lmf::typing {

/// The first step of the stage that `type_system` makes.
void admit(Compilation& compilation, const std::string& name,
           const std::vector<std::string>& handles);

}  // namespace lmf::typing
