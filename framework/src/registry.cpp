#include "lmf/registry.hpp"

#include <absl/strings/ascii.h>

#include "lmf/core/program.hpp"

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

std::optional<NormalForm::Breach> Registry::verify_forms(core::Program& program) const {
  for (const NormalForm& form : forms) {
    std::optional<NormalForm::Breach> breach =
        program.has(form.name) ? form.verify(program) : std::nullopt;
    if (!breach) continue;
    breach->message += ", though the program has the property " + quote(form.name);
    return breach;
  }
  return std::nullopt;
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
