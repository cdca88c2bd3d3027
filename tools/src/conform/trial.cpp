#include "trial.hpp"

#include <absl/strings/str_split.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstring>
#include <fstream>
#include <sstream>
#include <system_error>

#include "lmf/observers.hpp"
#include "lmf/process.hpp"

namespace lmf::conformance {
namespace {

using Ending = Outcome::Kind;
using Clock = std::chrono::steady_clock;

std::string line_with(const std::string& text, const char* word) {
  const std::size_t at = text.find(word);
  const std::size_t start = at == std::string::npos ? 0 : at;
  return text.substr(start, text.find('\n', start) - start);
}

/// A failure of the program is an error of the compiler's.
Outcome value_in_header(const std::string& header) {
  constexpr double most_seconds = 60;
  constexpr std::int64_t most_bytes = std::int64_t{4} << 30;
  const process::TemporaryFolder folder("lmf-conform");
  const std::string program = folder.path + "/main";
  std::ofstream(folder.path + "/conform.hpp") << header;
  std::ofstream(program + ".cpp")
      << "#include <cstdio>\n#include \"conform.hpp\"\n"
         "int main() { std::printf(\"%lld\\n\", conform::answer_v); }\n";
  const char* named = std::getenv("CXX");
  std::vector<std::string> command =
      absl::StrSplit(named && *named ? named : "c++", ' ', absl::SkipEmpty());
  command.insert(command.end(), {"-std=c++17", "-o", program, program + ".cpp"});
  process::Runner runner(folder.path + "/log", most_seconds, most_bytes);
  const process::Run compiled = runner.run(command);
  if (!compiled.started)
    return {Ending::Refusal, "cannot start the C++ compiler " + quote(command[0])};
  if (compiled.end == process::Run::End::Failure)
    return {Ending::Failure, line_with(compiled.output, "error")};
  if (compiled.end != process::Run::End::Success) return {Ending::Timeout};
  return {Ending::Value, runner.run({program}).output};
}

Outcome run_here(const Pipeline& pipeline, const Registry& registry, const std::string& name,
                 std::string source) {
  const Stage& last = *pipeline.steps.back().stage;
  const bool writes_header = last.role == Role::Backend && !last.can_handle(feature::running);
  if (writes_header) source = "module conform (answer)\n" + source + "\nanswer = main\n";
  Context context;
  std::ostringstream out;
  std::ostringstream log;
  Compilation compilation(context, registry, context.sources.add(name, std::move(source)), out,
                          log);
  PassManager manager(pipeline);
  manager.observe(make_verify_observer());
  if (manager.run(compilation)) {
    if (!writes_header) return {Ending::Value, out.str()};
    if (!compilation.artifact) return {Ending::Invalid, "the backend wrote nothing"};
    return value_in_header(compilation.artifact->bytes);
  }
  const Diagnostic& error =
      *std::ranges::find(context.diagnostics.all(), Severity::Error, &Diagnostic::severity);
  if (error.fault == Fault::Program) return {Ending::Refusal, error.message};
  if (error.fault == Fault::Command) return {Ending::Invalid, error.message};
  return {
      error.message.starts_with("the program is ill-typed") ? Ending::IllTyped : Ending::Failure,
      error.message};
}

/// Writes the kind of the outcome as one byte, and then its text.
[[noreturn]] void serve(int channel, const std::function<Outcome()>& work) {
  const rlimit no_core_file{};
  setrlimit(RLIMIT_CORE, &no_core_file);
  // A shrinking program shows its fault hundreds of times.
  const int nowhere = open("/dev/null", O_WRONLY);
  dup2(nowhere, STDOUT_FILENO);
  dup2(nowhere, STDERR_FILENO);
  Outcome outcome{Ending::Timeout};
  try {
    outcome = work();
  } catch (const std::exception& thrown) {
    outcome = {Ending::Invalid, thrown.what()};
  } catch (...) {  // NOLINT(bugprone-empty-catch): it has been told to stop.
  }
  const std::string message = static_cast<char>(outcome.kind) + outcome.text;
  for (std::string_view rest = message; !rest.empty();) {
    const ssize_t written = write(channel, rest.data(), rest.size());
    if (written <= 0) break;
    rest.remove_prefix(written);
  }
  _exit(0);
}

/// Returns false if the other end is still open at `deadline`.
bool read_until(Clock::time_point deadline, int channel, std::string& bytes) {
  while (true) {
    const auto left =
        std::chrono::duration_cast<std::chrono::milliseconds>(deadline - Clock::now());
    if (left.count() <= 0) return false;
    pollfd awaited{channel, POLLIN, 0};
    if (poll(&awaited, 1, static_cast<int>(left.count())) <= 0) continue;
    char buffer[4096];
    const ssize_t count = read(channel, buffer, sizeof buffer);
    if (count == 0 || (count < 0 && errno != EINTR)) return true;
    bytes.append(buffer, std::max<ssize_t>(count, 0));
  }
}

}  // namespace

std::string Outcome::description() const {
  constexpr std::size_t longest = 200;
  std::string line = text.substr(0, std::min(text.find_last_not_of('\n') + 1, longest));
  std::ranges::replace(line, '\n', ' ');
  switch (kind) {
    case Kind::Value: return "gives " + quote(line);
    case Kind::Failure: return "fails (" + line + ")";
    case Kind::Refusal: return "refuses it (" + line + ")";
    case Kind::IllTyped:
    case Kind::Invalid: return "goes wrong (" + line + ")";
    case Kind::Crash: return "crashes (" + line + ")";
    case Kind::Timeout: break;
  }
  return "does not end in time";
}

Outcome run_apart(const Pipeline& pipeline, const Registry& registry, const std::string& name,
                  const std::string& source, std::chrono::milliseconds patience) {
  int ends[2];
  const pid_t child = pipe2(ends, O_CLOEXEC) == 0 ? fork() : -1;
  if (child < 0) throw std::system_error(errno, std::generic_category(), "cannot start a process");
  if (child == 0) serve(ends[1], [&] { return run_here(pipeline, registry, name, source); });
  close(ends[1]);
  std::string bytes;
  const bool has_ended = read_until(Clock::now() + patience, ends[0], bytes);
  if (!has_ended) {
    // Gently at first, so that it ends a compiler that it has started.
    kill(child, SIGTERM);
    if (!read_until(Clock::now() + std::chrono::seconds(1), ends[0], bytes)) kill(child, SIGKILL);
  }
  close(ends[0]);
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  if (!has_ended) return {Ending::Timeout};
  if (WIFSIGNALED(status)) return {Ending::Crash, strsignal(WTERMSIG(status))};
  if (bytes.empty()) return {Ending::Crash, "exit status " + std::to_string(WEXITSTATUS(status))};
  return {static_cast<Ending>(bytes[0]), bytes.substr(1)};
}

}  // namespace lmf::conformance
