// What the tests that run a C++ compiler share.
#pragma once

#include <string>
#include <vector>

#include "harness.hpp"

namespace lmf::testing {

using Words = std::vector<std::string>;

/// Without the empty parts.
Words split(const std::string& text, char separator);

Words operator+(Words first, const Words& second);

/// The rest of each line of `text` that starts with `marker`.
Words lines_after(const std::string& text, const std::string& marker);

/// Generates into `folder` each header that the C++ file `path` includes and that has a source
/// beside it or in the standard library. The outcome is that of the first run that complains.
Outcome generate_headers(const std::string& path, const Scratch& folder, const Words& flags = {});

}  // namespace lmf::testing
