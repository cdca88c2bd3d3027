// Finds C++ compilers, and reads what they print.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lmf/process.hpp"
#include "results.hpp"

namespace lmf::bench {

using process::Run;

/// Each g++ and clang++ on PATH, once.
std::vector<Compiler> find_compilers();

/// `command` or, where a cache or a distributor has taken its name, the compiler behind that.
std::string behind_wrappers(const std::string& command);

/// Sets the status and the message of `point` from a run that has failed.
void record_failure(const Run& run, Point& point);

bool is_clang(const Compiler& compiler);
/// The flags that make it print what `count_classes` reads.
std::vector<std::string> flags_to_count_classes(const Compiler& compiler);
/// How many classes it has completed, from the file that holds what it printed.
std::optional<std::int64_t> count_classes(const Compiler& compiler, const std::string& log);

}  // namespace lmf::bench
