#include <unistd.h>

#include <csignal>
#include <iostream>

#include "lmf/driver.hpp"

int main(int argc, char** argv) {
  // A write that fails is reported like any other error, and is no reason to die of a signal.
  (void)std::signal(SIGPIPE, SIG_IGN);
  (void)std::signal(SIGXFSZ, SIG_IGN);
  // The REPL asks how much input is waiting, which only a stream with a buffer of its own can tell.
  std::ios::sync_with_stdio(false);
  return lmf::run_command({argv + 1, argv + argc},
                          {std::cin, std::cout, std::cerr, isatty(STDERR_FILENO) != 0,
                           isatty(STDIN_FILENO) != 0 && isatty(STDOUT_FILENO) != 0});
}
