// The steps of `templates`: the core passes that `pipelines/templates-steps.yaml` lists.
#pragma once

#include "lmf/registry.hpp"

namespace lmf::templates {

void register_steps(Registry& registry);

/// Runs those that the program has not been through, as when another stage calls `templates`
/// itself; and checks that it is flat.
void run_lacking_steps(Compilation& compilation, const Options& options);

/// Drops what no export needs, and refuses what templates cannot do.
void keep_only_exports(Compilation& compilation);

}  // namespace lmf::templates
