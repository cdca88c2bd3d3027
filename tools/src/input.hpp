#pragma once

#include <iosfwd>
#include <string>

#include "lmf/context.hpp"

namespace lmf::tools {

/// The file at `path`, or what `in` holds if that is `-`. Null after reporting an error. If
/// `bytes` is given, it gets them as they were before decoding.
const SourceFile* read_input(const std::string& path, std::istream& in, Context& context,
                             std::string* bytes = nullptr);

}  // namespace lmf::tools
