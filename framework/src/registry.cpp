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

const Dialect* Registry::default_dialect() const {
  for (const Dialect& dialect : dialects) {
    if (dialect.is_default) return &dialect;
  }
  return nullptr;
}

const Option* Registry::find_option(std::string_view name) const {
  for (const Stage& stage : stages) {
    for (const Option& option : stage.options) {
      if (option.name == name) return &option;
    }
  }
  return nullptr;
}

}  // namespace lmf
