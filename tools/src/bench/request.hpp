#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace lmf::bench {

/// What the command line asks of `lmf bench`. What it gives takes the place of a suite's settings.
struct Request {
  std::string use;
  std::string input;
  std::vector<std::string> against;
  std::vector<std::string> cases;
  std::vector<std::int64_t> sizes;
  std::vector<std::string> compilers;
  std::string flags;
  std::optional<std::int64_t> runs;
  std::optional<double> timeout;
  std::string memory;
  bool time_only = false;

  std::string json;
  std::string csv;
  std::string html;
  std::string svg;
  std::string baseline;
  std::string fail_over = "20%";
};

}  // namespace lmf::bench
