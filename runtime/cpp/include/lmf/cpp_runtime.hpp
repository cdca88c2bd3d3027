// The C++ headers behind generated code, as text.
#pragma once

#include <string_view>
#include <vector>

namespace lmf {

struct RuntimeHeader {
  /// A path within the runtime's folder.
  std::string_view name;
  std::string_view text;
};

std::vector<RuntimeHeader> runtime_headers();

}  // namespace lmf
