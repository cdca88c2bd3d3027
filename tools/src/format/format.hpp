#pragma once

#include <optional>
#include <string>

#include "lmf/pipeline.hpp"

namespace lmf::format {

/// `file` in the one style, as the parser of `pipeline` reads it. Nothing, after reporting, if it
/// has a syntax error or is not `.nri`.
std::optional<std::string> formatted(const SourceFile& file, Pipeline pipeline,
                                     const Registry& registry, Context& context);

}  // namespace lmf::format
