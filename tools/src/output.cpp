#include "output.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <filesystem>
#include <optional>
#include <ostream>
#include <tuple>

namespace lmf::tools {
namespace {

namespace fs = std::filesystem;

constexpr int most_links = 40;

std::error_code last_error() { return {errno, std::generic_category()}; }

std::error_code write_and_close(int descriptor, std::string_view bytes) {
  if (descriptor < 0) return last_error();
  std::error_code error;
  while (!bytes.empty() && !error) {
    const ssize_t written = write(descriptor, bytes.data(), bytes.size());
    if (written >= 0) {
      bytes.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno != EINTR) {
      error = last_error();
    }
  }
  if (close(descriptor) != 0 && !error) error = last_error();
  return error;
}

/// Writes beside `target`, then renames, so that no reader ever sees half a file.
std::error_code replace_file(const fs::path& target, const Artifact& artifact) {
  fs::path scratch;
  int descriptor = -1;
  for (int attempt = 0; descriptor < 0; ++attempt) {
    const std::string name = ".lmf-" + std::to_string(getpid()) + "-" + std::to_string(attempt);
    scratch = target.parent_path() / name;
    descriptor = open(scratch.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
                      artifact.executable ? 0777 : 0666);
    if (descriptor < 0 && errno != EEXIST) return last_error();
  }
  if (struct stat earlier{}; stat(target.c_str(), &earlier) == 0) {
    // Only a privileged user can keep another's ownership.
    if (fchown(descriptor, earlier.st_uid, earlier.st_gid) != 0)
      std::ignore = fchown(descriptor, static_cast<uid_t>(-1), earlier.st_gid);
    const mode_t may_run = artifact.executable ? (earlier.st_mode & 0444) >> 2 : 0;
    fchmod(descriptor, (earlier.st_mode & 0777) | may_run);
  }
  std::error_code error = write_and_close(descriptor, artifact.bytes);
  if (!error) fs::rename(scratch, target, error);
  if (error) unlink(scratch.c_str());
  return error;
}

/// The descriptor that `path` is a name of, as `/dev/stdout` is of 1.
std::optional<int> descriptor_named(fs::path path) {
  std::error_code error;
  for (int links = 0; links < most_links && !error; ++links) {
    const std::string name = path.filename().string();
    int descriptor = 0;
    const auto [end, problem] = std::from_chars(name.data(), name.data() + name.size(), descriptor);
    std::error_code ignored;
    if (problem == std::errc() && *end == '\0' &&
        fs::equivalent(path.parent_path(), "/dev/fd", ignored))
      return descriptor;
    path = path.parent_path() / fs::read_symlink(path, error);
  }
  return std::nullopt;
}

/// Where the symbolic links from `path` end, whether or not there is a file.
fs::path behind_links(fs::path path, std::error_code& error) {
  std::error_code missing;
  for (int links = 0; !error && fs::is_symlink(path, missing); ++links) {
    path = path.parent_path() / fs::read_symlink(path, error);
    if (links == most_links) error = std::make_error_code(std::errc::too_many_symbolic_link_levels);
  }
  return path;
}

std::error_code write_file(const std::string& path, const Artifact& artifact) {
  // Opening the file behind a stream again would lose the place that the stream is at.
  if (const std::optional<int> stream = descriptor_named(path))
    return write_and_close(dup(*stream), artifact.bytes);
  std::error_code missing;
  const fs::file_status status = fs::status(path, missing);
  // A device or a pipe must stay what it is.
  if (fs::exists(status) && !fs::is_regular_file(status)) {
    return write_and_close(open(path.c_str(), O_WRONLY | O_CLOEXEC), artifact.bytes);
  }
  if (fs::exists(status) && access(path.c_str(), W_OK) != 0) return last_error();
  std::error_code error;
  const fs::path target = behind_links(path, error);
  return error ? error : replace_file(target, artifact);
}

bool write_or_report(const std::string& path, const Artifact& artifact, Context& context) {
  const std::error_code error = write_file(path, artifact);
  if (error) {
    context.diagnostics.error({}, "cannot write " + quote(path) + ": " + error.message(),
                              Fault::Command);
  }
  return !error;
}

std::string escape_for_make(std::string_view path) {
  std::string escaped;
  for (const char c : path) {
    if (c == ' ' || c == '#' || c == ':') escaped += '\\';
    if (c == '$') escaped += '$';
    escaped += c;
  }
  return escaped;
}

}  // namespace

bool is_same_output(const std::string& first, const std::string& second) {
  const auto resolved = [](const std::string& path) {
    std::error_code error;
    const fs::path whole = fs::weakly_canonical(fs::absolute(behind_links(path, error)), error);
    return error ? fs::path(path) : whole;
  };
  std::error_code ignored;
  return first != "-" && second != "-" && !descriptor_named(first) &&
         !fs::is_other(first, ignored) && resolved(first) == resolved(second);
}

bool would_replace_input(const std::string& path, Context& context) {
  std::error_code ignored;
  for (const std::string& source : context.sources.loaded_paths()) {
    if (!fs::equivalent(path, source, ignored)) continue;
    context.diagnostics.error(
        {}, "the output " + quote(path) + " would replace the input " + quote(source),
        Fault::Command);
    return true;
  }
  return false;
}

bool write_output(const std::string& path, const Artifact& artifact, std::ostream& out,
                  Context& context) {
  if (path == "-") {
    out << artifact.bytes;
    return true;
  }
  if (would_replace_input(path, context)) return false;
  out.flush();
  return write_or_report(path, artifact, context);
}

bool replace_source(const std::string& path, std::string text, Context& context) {
  return write_or_report(path, {"", std::move(text)}, context);
}

std::string dependency_rule(const std::string& target, const Sources& sources,
                            const Registry& registry) {
  std::vector<std::string> paths = sources.loaded_paths();
  paths.insert(paths.end(), registry.plugins.begin(), registry.plugins.end());
  std::string rule = escape_for_make(target) + ":";
  for (const std::string& path : paths) rule += " " + escape_for_make(path);
  rule += "\n";
  // With a rule of its own, a file that is deleted makes Make run lmf again, and not give up.
  for (const std::string& path : paths) rule += escape_for_make(path) + ":\n";
  return rule;
}

}  // namespace lmf::tools
