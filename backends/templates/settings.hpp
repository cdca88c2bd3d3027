// What the backend and its steps read from their options.
#pragma once

#include <string>
#include <vector>

#include "lmf/stage.hpp"

namespace lmf::templates {

/// Reports an error in the command, and throws `Abort`.
[[noreturn]] void refuse(Compilation& compilation, std::string message, std::string hint);

/// The names of the namespaces around a module, outermost first; none for Norri's interface.
std::vector<std::string> namespace_of(Compilation& compilation, const Options& options);

int nesting_of(const Options& options);

inline bool is_tuned(const Options& options) { return options.text("style") == "tuned"; }

}  // namespace lmf::templates
