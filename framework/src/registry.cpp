#include "lmf/registry.hpp"

#include <absl/strings/ascii.h>

namespace lmf {

const Dialect* Registry::dialect_for(std::string_view path) const {
  const std::string lower = absl::AsciiStrToLower(std::string(path));
  for (const Dialect& dialect : dialects) {
    for (const std::string& extension : dialect.extensions) {
      if (lower.ends_with(extension)) return &dialect;
    }
  }
  return nullptr;
}

}  // namespace lmf
