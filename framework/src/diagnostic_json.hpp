#pragma once

#include <string>

#include "lmf/diagnostic.hpp"

namespace lmf {

/// One line of JSON.
std::string to_json(const Diagnostic& diagnostic, const Sources& sources);

}  // namespace lmf
