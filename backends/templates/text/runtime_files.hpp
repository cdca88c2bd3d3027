#pragma once

#include <vector>

#include "lmf/stage.hpp"

namespace lmf::templates {

/// Every header of the runtime, for the interface that the option `abi` names.
std::vector<Artifact> runtime_files(const Options& options);

}  // namespace lmf::templates
