// Loads plugins into a registry.
#pragma once

#include <string>

#include "lmf/registry.hpp"

namespace lmf {

/// Adds what the shared library at `path` offers, unless it has been added already. Returns its
/// absolute path; or reports an error at `where`, and returns nothing.
std::string load_plugin(const std::string& path, Span where, Registry& registry,
                        Diagnostics& diagnostics);

/// The stage called `name`, after loading its plugin if it is one of those loaded on demand.
/// Null if there is none; that is reported only if loading failed.
const Stage* find_stage(const std::string& name, Span where, Registry& registry,
                        Diagnostics& diagnostics);

/// The path of a file that was built or installed with lmf, such as `lib/lmf/llvm.so`, wherever
/// the installation has been moved to.
std::string installed_path(const std::string& relative);

}  // namespace lmf
