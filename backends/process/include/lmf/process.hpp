// Runs compilers under caps on time and memory.
#pragma once

#include <atomic>
#include <csignal>
#include <cstdint>
#include <mutex>
#include <string>
#include <utility>
#include <vector>

namespace lmf::process {

struct Run {
  enum class End : std::uint8_t { Success, Failure, Timeout, Memory };

  bool started = true;
  End end = End::Failure;
  /// The signal that ended it, or 0.
  int signal = 0;
  double cpu_seconds = 0;
  double wall_seconds = 0;
  std::int64_t peak_rss_bytes = 0;
  /// The start of what it printed, without colours.
  std::string output;
};

/// Thrown when the user presses Ctrl-C, once the process has been ended.
struct Interrupted {
  /// 0 if it was the caller's flag.
  int signal;
};

/// A new folder under `TMPDIR`, which is removed with all that it holds.
class TemporaryFolder {
 public:
  /// Throws `std::system_error` if it cannot be made.
  explicit TemporaryFolder(const std::string& stem);
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  std::string path;
};

/// While one exists, the signals that would end lmf only interrupt `run`, and Ctrl-Z suspends the
/// running process with lmf. One that was ignored, as
/// under `nohup`, stays ignored. Signals belong to the whole process, so threads take turns.
class Runner {
 public:
  /// Processes write their output to the file `log`.
  Runner(std::string log, double timeout_seconds, std::int64_t memory_bytes);
  Runner(const Runner&) = delete;
  Runner& operator=(const Runner&) = delete;
  ~Runner();

  /// Starts `command` without a shell, in a process group that does not outlive this call.
  /// Setting `stop` interrupts it as a signal does.
  Run run(const std::vector<std::string>& command, const std::atomic<bool>* stop = nullptr);
  /// The file that holds all that the last process printed.
  const std::string& log() const { return log_; }

 private:
  int start(const std::vector<std::string>& command, pid_t& process) const;

  std::unique_lock<std::recursive_mutex> turn_;
  std::string log_;
  double timeout_seconds_;
  std::int64_t memory_bytes_;
  sigset_t awaited_{};
  sigset_t earlier_mask_{};
  std::vector<std::pair<int, struct sigaction>> earlier_actions_;
};

}  // namespace lmf::process
