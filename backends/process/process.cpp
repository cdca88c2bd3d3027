#include "lmf/process.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <optional>
#include <span>
#include <sstream>
#include <system_error>

namespace lmf::process {
namespace {

using Clock = std::chrono::steady_clock;

std::recursive_mutex owner_of_signals;
std::atomic<pthread_t> waiting_thread;

/// A signal goes to any thread that has not blocked it, and only the runner's own has.
void pass_to_waiting_thread(int signal) { pthread_kill(waiting_thread, signal); }

/// The resident memory of all the processes in a group; g++ does its work in a child.
std::int64_t resident_bytes(pid_t group) {
  constexpr int group_field = 5;
  constexpr int resident_field = 24;
  std::int64_t pages = 0;
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator("/proc", ignored)) {
    std::string line;
    if (!std::isdigit(entry.path().filename().c_str()[0]) ||
        !std::getline(std::ifstream(entry.path() / "stat"), line))
      continue;
    // The second field is the command's name, which may hold anything.
    std::istringstream fields(line.substr(line.rfind(')') + 1));
    std::string field;
    for (int number = 3; number <= resident_field && fields >> field; ++number) {
      if (number == group_field && std::stol(field) != group) break;
      if (number == resident_field) pages += std::stoll(field);
    }
  }
  return pages * sysconf(_SC_PAGESIZE);
}

/// It is left to be reaped, so that its number cannot pass to another group meanwhile.
bool has_ended(pid_t process) {
  siginfo_t info{};
  return waitid(P_PID, process, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid != 0;
}

/// Ctrl-Z reaches only lmf's own process group. This stops `group` too, for as long as lmf is
/// stopped, and returns how long that was.
Clock::duration suspend_with(pid_t group) {
  const Clock::time_point begin = Clock::now();
  kill(-group, SIGSTOP);
  sigset_t only_stop;
  sigemptyset(&only_stop);
  sigaddset(&only_stop, SIGTSTP);
  struct sigaction usual{};
  struct sigaction own{};
  usual.sa_handler = SIG_DFL;
  sigaction(SIGTSTP, &usual, &own);
  (void)raise(SIGTSTP);
  // It takes effect here.
  pthread_sigmask(SIG_UNBLOCK, &only_stop, nullptr);
  pthread_sigmask(SIG_BLOCK, &only_stop, nullptr);
  sigaction(SIGTSTP, &own, nullptr);
  kill(-group, SIGCONT);
  return Clock::now() - begin;
}

double seconds(const timeval& time) {
  return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6;
}

/// lmf's own, but with messages in English, and with caches off that a script might call on.
std::vector<std::string> environment() {
  std::vector<std::string> settings{"LC_ALL=C", "CCACHE_DISABLE=1", "BUILDCACHE_DISABLE=1",
                                    "ICECC=disable"};
  const std::size_t own = settings.size();
  for (char** each = environ; *each; ++each) {
    const std::string_view name(*each, std::strcspn(*each, "=") + 1);
    const auto sets_it = [&](const std::string& setting) { return setting.starts_with(name); };
    if (std::ranges::none_of(std::span(settings).first(own), sets_it)) settings.emplace_back(*each);
  }
  return settings;
}

std::vector<char*> pointers_to(const std::vector<std::string>& words) {
  std::vector<char*> pointers;
  pointers.reserve(words.size() + 1);
  for (const std::string& word : words) pointers.push_back(const_cast<char*>(word.c_str()));
  pointers.push_back(nullptr);
  return pointers;
}

/// The names of nested types can fill a disk, so what a compiler prints counts as its memory.
bool has_printed_too_much(const std::string& log) {
  constexpr std::uintmax_t most = 256 << 20;
  std::error_code missing;
  return std::filesystem::file_size(log, missing) > most && !missing;
}

std::string read_start(const std::string& path) {
  constexpr std::size_t longest = 16 << 20;
  std::error_code missing;
  std::string text(std::min<std::uintmax_t>(std::filesystem::file_size(path, missing), longest),
                   '\0');
  text.resize(
      std::ifstream(path).read(text.data(), static_cast<std::streamsize>(text.size())).gcount());
  return text;
}

/// Without the escape sequences for colours and links, which a user's flags may have asked for.
std::string plain(std::string_view text) {
  std::string kept;
  while (!text.empty()) {
    std::size_t last = 0;
    if (text.starts_with("\033[")) {
      last = text.find_first_not_of("0123456789;", 2);
    } else if (text.starts_with("\033]")) {
      last = std::min(text.find_first_of("\a\033", 2), text.size() - 1);
      if (text[last] == '\033') ++last;
    } else {
      kept += text.front();
    }
    text.remove_prefix(std::min(last, text.size() - 1) + 1);
  }
  return kept;
}

}  // namespace

TemporaryFolder::TemporaryFolder(const std::string& stem) {
  const char* given = std::getenv("TMPDIR");
  const std::string parent = given && *given ? given : "/tmp";
  path = std::filesystem::absolute(parent) / (stem + "-XXXXXX");
  if (!mkdtemp(path.data())) {
    throw std::system_error(errno, std::generic_category(),
                            "cannot make a temporary folder in `" + parent + "`");
  }
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path, ignored);
}

Runner::Runner(std::string log, double timeout_seconds, std::int64_t memory_bytes)
    : turn_(owner_of_signals),
      log_(std::move(log)),
      timeout_seconds_(timeout_seconds),
      memory_bytes_(memory_bytes) {
  sigemptyset(&awaited_);
  sigaddset(&awaited_, SIGCHLD);
  for (const int signal : {SIGINT, SIGQUIT, SIGTERM, SIGHUP, SIGTSTP}) {
    struct sigaction action{};
    sigaction(signal, nullptr, &action);
    if (action.sa_handler != SIG_IGN) sigaddset(&awaited_, signal);
  }
  pthread_sigmask(SIG_BLOCK, &awaited_, &earlier_mask_);
  waiting_thread = pthread_self();
  // Were SIGCHLD ignored, the system would reap each compiler, and its status and times with it.
  for (const int signal : {SIGCHLD, SIGINT, SIGQUIT, SIGTERM, SIGHUP, SIGTSTP}) {
    if (sigismember(&awaited_, signal) != 1) continue;
    struct sigaction action{};
    action.sa_handler = pass_to_waiting_thread;
    action.sa_flags = SA_RESTART;
    sigaction(signal, &action, &earlier_actions_.emplace_back(signal, action).second);
  }
}

Runner::~Runner() {
  for (const auto& [signal, action] : earlier_actions_) sigaction(signal, &action, nullptr);
  // A second Ctrl-C has nothing left to stop.
  const timespec at_once{};
  while (sigtimedwait(&awaited_, nullptr, &at_once) > 0) {
  }
  pthread_sigmask(SIG_SETMASK, &earlier_mask_, nullptr);
}

int Runner::start(const std::vector<std::string>& command, pid_t& process) const {
  const std::vector<std::string> settings = environment();
  const std::vector<char*> arguments = pointers_to(command);

  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, log_.c_str(),
                                   O_WRONLY | O_CREAT | O_TRUNC, 0600);
  posix_spawn_file_actions_adddup2(&files, STDOUT_FILENO, STDERR_FILENO);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK);
  posix_spawnattr_setsigmask(&attributes, &earlier_mask_);
  const int error = posix_spawnp(&process, arguments[0], &files, &attributes, arguments.data(),
                                 pointers_to(settings).data());
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&files);
  return error;
}

Run Runner::run(const std::vector<std::string>& command, const std::atomic<bool>* stop) {
  Clock::time_point begin = Clock::now();
  const auto elapsed = [&] { return std::chrono::duration<double>(Clock::now() - begin).count(); };
  pid_t process = 0;
  if (const int error = start(command, process))
    return {.started = false, .output = std::strerror(error)};

  Run run;
  std::optional<Interrupted> interrupted;
  while (run.end == Run::End::Failure && !interrupted && !has_ended(process)) {
    const timespec interval{0, 20'000'000};
    const int signal = sigtimedwait(&awaited_, nullptr, &interval);
    if (stop && *stop) interrupted = {0};
    if (signal == SIGTSTP) {
      begin += suspend_with(process);
    } else if (signal > 0 && signal != SIGCHLD) {
      interrupted = {signal};
    }
    if (elapsed() > timeout_seconds_) run.end = Run::End::Timeout;
    if (signal < 0 && (resident_bytes(process) > memory_bytes_ || has_printed_too_much(log_)))
      run.end = Run::End::Memory;
  }
  run.wall_seconds = elapsed();
  kill(-process, SIGKILL);
  int status = -1;
  rusage usage{};
  wait4(process, &status, 0, &usage);
  if (interrupted) throw Interrupted(*interrupted);

  if (WIFSIGNALED(status)) run.signal = WTERMSIG(status);
  run.cpu_seconds = seconds(usage.ru_utime) + seconds(usage.ru_stime);
  run.peak_rss_bytes = usage.ru_maxrss * 1024;
  if (run.peak_rss_bytes > memory_bytes_) run.end = Run::End::Memory;
  if (run.end == Run::End::Failure && status == 0) run.end = Run::End::Success;
  run.output = plain(read_start(log_));
  return run;
}

}  // namespace lmf::process
