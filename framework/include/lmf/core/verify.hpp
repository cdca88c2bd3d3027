// Checks that a program keeps the rules of core.
#pragma once

#include <optional>
#include <string>

#include "lmf/core/program.hpp"

namespace lmf::core {

struct Violation {
  Span span;
  std::string message;
};

/// The first breach of the rules in `expr.hpp` and `program.hpp`, if there is one.
std::optional<Violation> verify(Program& program);

}  // namespace lmf::core
