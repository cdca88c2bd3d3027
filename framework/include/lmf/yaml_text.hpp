// The checks that every YAML file needs, and that a YAML parser does not make.
#pragma once

#include "lmf/context.hpp"

namespace lmf {

/// A parser reads the first document of a file, and never looks at what follows. This reports
/// what follows, if it is more than comments, and then returns false. It throws what yaml-cpp does.
bool is_one_document(const SourceFile& yaml, Diagnostics& diagnostics);

}  // namespace lmf
