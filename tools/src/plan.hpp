#pragma once

#include <optional>

#include "command_line.hpp"
#include "lmf/pipeline.hpp"

namespace lmf::tools {

/// Whether the request is a question for the type system, which needs no file and no backend.
bool asks_checker(const Request& request, const Registry& registry);

/// Ends `pipeline` as the most similar registered pipeline with `backend` ends. Returns false
/// after reporting errors.
bool swap_backend(Pipeline& pipeline, const std::string& backend, Registry& registry,
                  Context& context);

/// The pipeline that `request` names, with its options set, fitted to the input and cut off where
/// the request stops. Returns nothing after reporting errors.
std::optional<Pipeline> plan(const Request& request, Registry& registry, Context& context);

}  // namespace lmf::tools
