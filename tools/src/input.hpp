#pragma once

#include <functional>
#include <iosfwd>
#include <string>

#include "command_line.hpp"
#include "lmf/context.hpp"

namespace lmf::tools {

/// The file at `path`, or what `in` holds if that is `-`. Null after reporting an error. If
/// `bytes` is given, it gets them as they were before decoding.
const SourceFile* read_input(const std::string& path, std::istream& in, Context& context,
                             std::string* bytes = nullptr);

/// Calls `work` with the request for each of its `paths`. Each starts without diagnostics, so that
/// the errors of one file hold up no other.
void for_each_file(const Request& request, Context& context,
                   const std::function<void(const Request& one)>& work);

}  // namespace lmf::tools
