// Links with the system's C++ compiler, which knows where the standard libraries are.
#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdlib>
#include <cstring>
#include <fstream>
#include <sstream>

#include "lmf/plugin_loader.hpp"
#include "products.hpp"

namespace lmf::native {
namespace {

[[noreturn]] void give_up(Diagnostics& diagnostics, const std::string& reason,
                          const std::string& hint = "") {
  diagnostics.error({}, "cannot link the executable: " + reason, Fault::Command).hint(hint);
  throw Abort();
}

std::string environment(const char* name, const char* otherwise) {
  const char* value = std::getenv(name);
  return value && *value ? value : otherwise;
}

std::string read_file(const std::string& path) {
  std::ostringstream bytes;
  bytes << std::ifstream(path, std::ios::binary).rdbuf();
  return bytes.str();
}

/// A new folder, which is removed with the files that have been named in it.
class Workspace {
 public:
  explicit Workspace(Diagnostics& diagnostics)
      : folder_(environment("TMPDIR", "/tmp") + "/lmf-XXXXXX") {
    if (mkdtemp(folder_.data())) return;
    give_up(diagnostics, std::string("cannot make a temporary folder: ") + std::strerror(errno),
            "`TMPDIR` says where it goes");
  }
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;
  ~Workspace() {
    for (const std::string& file : files_) unlink(file.c_str());
    rmdir(folder_.c_str());
  }

  std::string file(const char* name) { return files_.emplace_back(folder_ + "/" + name); }

 private:
  std::string folder_;
  std::vector<std::string> files_;
};

/// Runs `command` with all its output going to `log`, and returns whether it succeeded.
bool run(std::vector<std::string> command, const std::string& log, Diagnostics& diagnostics) {
  std::vector<char*> words(command.size() + 1);
  for (std::size_t i = 0; i < command.size(); ++i) words[i] = command[i].data();
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, log.c_str(), O_WRONLY | O_CREAT, 0600);
  posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
  pid_t child = 0;
  const int error = posix_spawnp(&child, words[0], &actions, nullptr, words.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) {
    give_up(diagnostics, "cannot run " + quote(command[0]) + ": " + std::strerror(error),
            "install a C++ compiler, or name one in `CXX`");
  }
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
  return WIFEXITED(status) && WEXITSTATUS(status) == 0;
}

/// `CXX` may hold a launcher and flags too.
std::vector<std::string> compiler() {
  std::vector<std::string> command;
  std::istringstream words(environment("CXX", "c++") + " " LMF_SANITIZERS " -pthread");
  for (std::string word; words >> word;) command.push_back(word);
  return command;
}

}  // namespace

std::string link_executable(const std::string& object, Diagnostics& diagnostics) {
  const std::string archive = installed_path("lib/lmf/liblmf_native.a");
  if (access(archive.c_str(), R_OK) != 0) {
    give_up(diagnostics, quote(archive) + " is missing", "install lmf again");
  }
  Workspace workspace(diagnostics);
  const std::string input = workspace.file("program.o");
  const std::string output = workspace.file("program");
  const std::string log = workspace.file("log");
  if (!(std::ofstream(input, std::ios::binary) << object << std::flush)) {
    give_up(diagnostics, "cannot write " + quote(input));
  }
  std::vector<std::string> command = compiler();
  command.insert(command.end(), {input, archive, "-o", output});
  if (!run(command, log, diagnostics) || access(output.c_str(), R_OK) != 0) {
    std::string said = read_file(log);
    if (said.ends_with('\n')) said.pop_back();
    give_up(diagnostics, quote(command[0]) + " failed", said);
  }
  return read_file(output);
}

}  // namespace lmf::native
