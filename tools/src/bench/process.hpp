// Runs compilers under caps on time and memory.
#pragma once

#include <csignal>
#include <cstdint>
#include <string>
#include <vector>

namespace lmf::bench {

struct Run {
  enum class End : std::uint8_t { Success, Failure, Timeout, Memory };

  bool started = true;
  End end = End::Failure;
  double cpu_seconds = 0;
  double wall_seconds = 0;
  std::int64_t peak_rss_bytes = 0;
  /// The start of what it printed.
  std::string output;
};

/// Thrown when the user presses Ctrl-C, once the process has been ended.
struct Interrupted {};

/// While one exists, the signals that would end lmf only interrupt `run`. One that was ignored, as
/// under `nohup`, stays ignored.
class Runner {
 public:
  /// Processes write their output to the file `log`.
  Runner(std::string log, double timeout_seconds, std::int64_t memory_bytes);
  Runner(const Runner&) = delete;
  Runner& operator=(const Runner&) = delete;
  ~Runner();

  /// Starts `command` without a shell, in a process group that does not outlive this call.
  Run run(const std::vector<std::string>& command);
  /// The file that holds all that the last process printed.
  const std::string& log() const { return log_; }

 private:
  int start(const std::vector<std::string>& command, pid_t& process) const;

  std::string log_;
  double timeout_seconds_;
  std::int64_t memory_bytes_;
  sigset_t awaited_{};
  sigset_t earlier_mask_{};
  struct sigaction earlier_on_child_{};
};

}  // namespace lmf::bench
