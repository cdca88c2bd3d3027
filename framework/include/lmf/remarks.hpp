// What a backend made of each of the user's functions, for `--remarks`, editors and `lmf explain`.
#pragma once

#include <string>
#include <vector>

#include "lmf/diagnostic.hpp"

namespace lmf {

struct Remark {
  /// The function's name, and where it is defined.
  std::string function;
  Span span;
  /// A sentence without its full stop, as in "`size` became a pack expansion".
  std::string message;
  /// What kept it from something faster.
  std::vector<Diagnostic::Note> reasons = {};
  /// The templates in the output that were written for it, without their namespaces.
  std::vector<std::string> templates = {};
};

}  // namespace lmf
