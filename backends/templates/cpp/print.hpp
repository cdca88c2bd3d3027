#pragma once

#include <string>

#include "cpp/tree.hpp"

namespace lmf::templates::cpp {

/// The text of `items`, each on its own lines. It alone decides where `typename`, `template` and
/// parentheses are needed.
std::string print(const Items& items);

}  // namespace lmf::templates::cpp
