#pragma once

#include <string_view>

#include "lmf/pipeline.hpp"

namespace lmf {

/// Sets an option of `step`, or reports why it cannot be and returns false.
bool set_option(Pipeline::Step& step, std::string_view name, Span name_span, std::string_view value,
                Span value_span, Diagnostics& diagnostics, Fault fault = Fault::Command);

}  // namespace lmf
