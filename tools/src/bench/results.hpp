// What `lmf bench` has measured, and the forms that it is written in.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "suite.hpp"

namespace lmf::bench {

/// One variant of one case, on one compiler at one size.
struct Point {
  std::string case_name;
  std::string variant;
  std::string compiler;
  std::int64_t size = 0;
  /// `ok`, or why it failed: `depth`, `timeout`, `memory` or `error`.
  std::string status = "ok";
  /// The compiler's first error.
  std::string message = {};

  std::int64_t runs = 0;
  // Times are medians, and a spread is the longest less the shortest.
  std::optional<double> cpu_seconds = {};
  std::optional<double> cpu_spread_seconds = {};
  std::optional<double> wall_seconds = {};
  std::optional<double> wall_spread_seconds = {};
  /// Of compiling the case's input alone.
  std::optional<double> input_cpu_seconds = {};
  /// What the use adds to the input and the `#include`.
  std::optional<double> net_cpu_seconds = {};
  std::optional<std::int64_t> peak_rss_bytes = {};
  std::optional<std::int64_t> template_depth = {};
  std::optional<std::int64_t> instantiations = {};

  bool ok() const { return status == "ok"; }
};

struct Results {
  std::string machine;
  std::vector<Compiler> compilers;
  std::vector<Point> points = {};
  bool interrupted = false;
};

/// A table for people, as its cells. The first row has the titles.
std::vector<std::vector<std::string>> cells_of(const Results& results);

/// The same for the geometric means over all cases; empty if there is only one case.
std::vector<std::vector<std::string>> summary_of(const Results& results);

std::string to_table(const Results& results);
std::string to_csv(const Results& results);
std::string to_json(const Results& results);
std::string to_html(const Results& results);
/// The first chart of `to_html` alone.
std::string to_svg(const Results& results);

/// Reads what `to_json` wrote. Throws `std::exception` if it is something else.
std::vector<Point> points_from_json(std::string_view text);

/// A line for each way in which `now` is worse than `before` by more than `percent`.
std::vector<std::string> regressions(const Point& before, const Point& now, double percent);

}  // namespace lmf::bench
