#pragma once

#include <string>

#include "lmf/context.hpp"
#include "lmf/options.hpp"

namespace lmf::cxx {

struct Compiled {
  /// The compiler, as `CXX` names it.
  std::string name;
  bool succeeded = false;
  /// The object file if it succeeded, and otherwise what it printed.
  std::string bytes;
};

/// Compiles `source` within the options `timeout` and `max-memory`. If the compiler gives no
/// verdict, it reports why, at `where` if the program is to blame, and throws `Abort`.
Compiled compile(const std::string& source, const Options& options, Context& context, Span where);

}  // namespace lmf::cxx
