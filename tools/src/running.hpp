// What the REPL and `lmf test` share: choosing the backend that evaluates a term.
#pragma once

#include <string>
#include <vector>

#include "lmf/core/program.hpp"
#include "lmf/registry.hpp"

namespace lmf::tools {

/// The backend that runs what only a C++ compiler can evaluate; empty if there is none.
std::string find_cpp_runner(const Registry& registry);

/// For each entry of `program`, whether it can reach an `extern` or C++ in backticks.
std::vector<bool> entries_that_need_cpp(core::Program& program);

}  // namespace lmf::tools
