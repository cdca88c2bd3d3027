// The one printer of the C++ tree.
#pragma once

#include <string>

#include "lmf/cpp/tree.hpp"

namespace lmf::cpp {

/// The text of `items`, each on its own lines. It alone decides where `typename`, `template` and
/// parentheses are needed.
std::string print(const Items& items);

/// An item with an `origin` leaves the compiler counting the lines of another file. Given the whole
/// `file`, this has it go back to those of the file itself, as `name`.
std::string with_line_numbers(std::string file, const std::string& name);

}  // namespace lmf::cpp
