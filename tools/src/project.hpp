// A project is a folder with an `lmf.yaml`, which is the pipeline of the files under it.
#pragma once

#include <optional>
#include <string>

#include "command_line.hpp"
#include "lmf/pipeline.hpp"

namespace lmf::tools {

/// The nearest `lmf.yaml` above the file at `path`; empty if there is none. For standard input, the
/// search starts in the current folder.
std::string find_project(const std::string& path);

/// For `--project`: names the project's pipeline in `request`. Returns false after reporting that
/// there is none.
bool enter_project(Request& request, Diagnostics& diagnostics);

/// Plans `request` with the pipeline of its project, for a command that finds that by itself.
/// Unless the request has `--project`, it is an error if the pipeline names a plugin.
std::optional<Pipeline> plan_in_project(Request request, Registry& registry, Context& context);

/// After errors in a file whose project the request has not asked for, says that it has one.
void mention_project(const Request& request, Diagnostics& diagnostics);

}  // namespace lmf::tools
