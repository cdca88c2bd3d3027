// What becomes of an object file.
#pragma once

#include <string>

#include "ir/ir.hpp"

namespace lmf::native {

/// Loads `object`, which is the code of `module`, and runs its entries.
void run_in_process(const std::string& object, const Module& module, Compilation& compilation,
                    const Options& options);

/// The bytes of an executable. Reports an error and throws `Abort` if there is no way to link it.
std::string link_executable(const std::string& object, Diagnostics& diagnostics);

}  // namespace lmf::native
