#pragma once

#include <atomic>
#include <csignal>

namespace lmf::repl {

/// While one exists, Ctrl-C sets a flag and does not end the process. The latest one has the say.
class Interrupts {
 public:
  /// With `ends_reading`, it also makes a read from the terminal return.
  Interrupts(std::atomic<bool>& flag, bool ends_reading) : earlier_flag_(target.exchange(&flag)) {
    struct sigaction action{};
    action.sa_handler = [](int /*signal*/) { *target = true; };
    action.sa_flags = ends_reading ? 0 : SA_RESTART;
    sigaction(SIGINT, nullptr, &earlier_action_);
    // A job that a shell has started in the background ignores it, and must go on doing so.
    if (earlier_action_.sa_handler != SIG_IGN) sigaction(SIGINT, &action, nullptr);
  }
  Interrupts(const Interrupts&) = delete;
  Interrupts& operator=(const Interrupts&) = delete;
  ~Interrupts() {
    sigaction(SIGINT, &earlier_action_, nullptr);
    target = earlier_flag_;
  }

 private:
  // A signal handler can reach nothing but a global.
  static inline std::atomic<std::atomic<bool>*> target = nullptr;

  std::atomic<bool>* earlier_flag_;
  struct sigaction earlier_action_{};
};

}  // namespace lmf::repl
