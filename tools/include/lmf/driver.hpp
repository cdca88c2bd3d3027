// The command line, for a program that embeds lmf.
#pragma once

#include <iosfwd>
#include <string>
#include <vector>

namespace lmf {

struct Console {
  std::istream& in;
  std::ostream& out;
  std::ostream& err;
  bool err_is_terminal = false;
  /// Whether `in` and `out` are the process's own, and a terminal.
  bool is_interactive = false;
};

/// Does what the `lmf` command does with `arguments`, and returns its exit status.
int run_command(const std::vector<std::string>& arguments, const Console& console);

}  // namespace lmf
