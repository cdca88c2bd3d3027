#pragma once

#include <iosfwd>
#include <string>

#include "lmf/context.hpp"
#include "lmf/registry.hpp"

namespace lmf::tools {

/// Whether writing to one path would undo what was written to the other.
bool is_same_output(const std::string& first, const std::string& second);

/// Whether `path` is one of the sources, which is then reported.
bool would_replace_input(const std::string& path, Context& context);

/// Writes `artifact` to `path`, or to `out` if that is `-`. A file is replaced whole or left as
/// it was, and never if it is one of the sources. Reports an error and returns false on failure.
bool write_output(const std::string& path, const Artifact& artifact, std::ostream& out,
                  Context& context);

/// The same for a source that is meant to be replaced.
bool replace_source(const std::string& path, std::string text, Context& context);

/// A Make rule that makes `target` depend on every file that was read.
std::string dependency_rule(const std::string& target, const Sources& sources,
                            const Registry& registry);

}  // namespace lmf::tools
