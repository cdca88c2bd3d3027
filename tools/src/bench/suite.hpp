// What `lmf bench` is to measure.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "lmf/context.hpp"

namespace lmf::bench {

struct Compiler {
  std::string name;
  std::string command;
  std::vector<std::string> flags = {};
  /// The first line of its `--version`.
  std::string version = {};
};

/// One way to do a case's work: a program for lmf, or a C++ file.
struct Variant {
  std::string name;
  std::string source = {};
  /// Arguments for lmf.
  std::vector<std::string> options = {};
  /// The file to include; for a program, where its header is generated.
  std::string cpp = {};
  /// C++ after that file, with placeholders.
  std::string use = {};
  /// C++ after `use` that asserts its results. It is compiled once, and not timed.
  std::string check = {};
};

struct Case {
  std::string name;
  std::vector<std::int64_t> sizes = {};
  /// How often `${calls TEXT}` repeats, by size; once for a size that is not here.
  std::map<std::int64_t, std::int64_t> calls = {};
  /// C++ before each variant's file, with placeholders. Alone, it is the bare input.
  std::string input = {};
  std::vector<Variant> variants = {};
};

struct Suite {
  std::vector<Compiler> compilers;
  std::vector<Case> cases;
  /// Where `#include` looks, besides the compiler's own folders.
  std::string folder = ".";
  std::int64_t runs = 3;
  /// A point is not run again once its runs have taken this long.
  std::optional<double> enough_seconds = {};
  double timeout_seconds = 60;
  std::int64_t memory_bytes = std::int64_t{4} << 30;
};

inline constexpr std::int64_t largest_size = 10'000'000;

/// Reports the first error and throws `Abort`.
Suite load_suite(const std::string& path, Context& context);

/// Bytes, from a text such as `512M`.
std::optional<std::int64_t> parse_bytes(const std::string& text);

/// `text` for one size. Throws `std::invalid_argument` for a placeholder that is not well formed.
///
///     ${N}                  the size
///     ${repeat TEXT}        TEXT, N times, with commas between
///     ${repeat[SEP] TEXT}   the same with SEP between
///     ${I}, ${R}            within TEXT: its index from 0, and a fixed random number from 1 to N
///     ${R M}                the same, from 1 to M if that is more than N
///     ${calls TEXT}         TEXT, `calls` times, each on its own line and with other numbers
///     ${C}                  within that TEXT: its index from 0
std::string expand(std::string_view text, std::int64_t size, std::int64_t calls = 1);

}  // namespace lmf::bench
