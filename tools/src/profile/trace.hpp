// Reads clang's time trace, and charges each event in it to a definition of the program.
#pragma once

#include <cstdint>
#include <iosfwd>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "lmf/remarks.hpp"

namespace lmf::tools {

/// What one definition costs within one chain of callers. A recursive call is no new link.
struct Cost {
  /// A definition's name, or else what the compiler was doing.
  std::string name;
  const Remark* definition = nullptr;
  std::int64_t own_microseconds = 0;
  std::int64_t instantiations = 0;
  std::map<std::string, Cost> callees = {};

  std::int64_t microseconds() const;
};

/// The whole compilation, or nothing if `trace` is not one. The program's header is any file that
/// is named `header`.
std::optional<Cost> read_trace(std::istream& trace, const std::vector<Remark>& definitions,
                               const std::string& header);

}  // namespace lmf::tools
