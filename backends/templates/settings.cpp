#include "settings.hpp"

#include <absl/strings/str_split.h>

#include <algorithm>

#include "lmf/core/program.hpp"
#include "text/cpp_text.hpp"

namespace lmf::templates {

void refuse(Compilation& compilation, std::string message, std::string hint) {
  compilation.context.diagnostics.error({}, std::move(message), Fault::Command)
      .hint(std::move(hint));
  throw Abort{};
}

std::vector<std::string> namespace_of(Compilation& compilation, const Options& options) {
  const std::string& given = options.text("namespace");
  std::vector<std::string> names =
      absl::StrSplit(given.empty() ? compilation.core->module.str() : given, absl::ByAnyChar(":."),
                     absl::SkipEmpty());
  if (given.empty()) {
    for (std::string& name : names) name = public_name(name);
  } else if (names.empty() || !std::all_of(names.begin(), names.end(), is_identifier)) {
    refuse(compilation, quote(given) + " is not the name of a C++ namespace",
           "write it as in `geo` or `geo::shapes`");
  }
  return names;
}

int nesting_of(const Options& options) {
  return static_cast<int>(std::clamp<std::int64_t>(options.integer("nesting"), 1, 1000));
}

}  // namespace lmf::templates
