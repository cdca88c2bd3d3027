// Tests in core of whether an operation would fail, which cannot fail themselves.
#pragma once

#include <string_view>
#include <vector>

#include "lmf/core/program.hpp"

namespace lmf::templates {

struct Safeguard {
  core::Expr* fails;
  std::string_view message;
};

/// In the order to try them. The operands of `primitive` are atoms.
std::vector<Safeguard> safeguards_of(core::Program& program, const core::Primitive& primitive);

}  // namespace lmf::templates
