#include "compiler.hpp"

#include <algorithm>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <system_error>

#include "lmf/process.hpp"

namespace lmf::cxx {
namespace {

using process::Run;

[[noreturn]] void give_up(Context& context, Span where, Fault fault, std::string message,
                          std::string hint = "") {
  context.diagnostics.error(where, std::move(message), fault).hint(std::move(hint));
  throw Abort();
}

/// `CXX` may hold a launcher and flags too.
std::vector<std::string> named_compiler() {
  const char* given = std::getenv("CXX");
  std::istringstream text(given ? given : "");
  std::vector<std::string> words;
  for (std::string word; text >> word;) words.push_back(word);
  if (words.empty()) words = {"c++"};
  return words;
}

void add_flags(std::vector<std::string>& command, const Sources& sources) {
  const auto names_standard = [](const std::string& word) {
    return word.starts_with("-std=") || word.starts_with("--std=") || word == "--std";
  };
  if (std::ranges::none_of(command, names_standard)) command.emplace_back("-std=c++20");
  // With `-pipe`, a compiler that is killed leaves no file of its own behind.
  command.insert(command.end(),
                 {"-c", "-pipe", "-w", "-O0", "-g0", "-fno-lto", "-Wfatal-errors",
                  "-ftemplate-backtrace-limit=6", "-fdiagnostics-color=never", "-iquote", "."});
  for (const std::filesystem::path path : sources.loaded_paths()) {
    const std::string folder = std::filesystem::absolute(path).parent_path();
    if (std::ranges::count(command, folder) == 0)
      command.insert(command.end(), {"-iquote", folder});
  }
}

Run run_in_folder(std::vector<std::string> command, const std::string& source,
                  const Options& options, Context& context) {
  const process::TemporaryFolder folder("lmf");
  process::Runner runner(folder.path + "/output", static_cast<double>(options.integer("timeout")),
                         options.integer("max-memory"));
  const std::string input = folder.path + "/lmf-program.cpp";
  const std::string object = folder.path + "/lmf-program.o";
  if (!(std::ofstream(input, std::ios::binary) << source << std::flush))
    throw std::system_error(errno, std::generic_category(), "cannot write " + quote(input));
  command.insert(command.end(), {input, "-o", object});
  Run run = runner.run(command, &context.interrupted);
  if (run.end == Run::End::Success)
    run.output = (std::ostringstream() << std::ifstream(object, std::ios::binary).rdbuf()).str();
  return run;
}

}  // namespace

Compiled compile(const std::string& source, const Options& options, Context& context, Span where) {
  std::vector<std::string> command = named_compiler();
  const std::string name = command[0];
  add_flags(command, context.sources);
  Run run;
  try {
    run = run_in_folder(command, source, options, context);
  } catch (const process::Interrupted& interrupted) {
    // Nothing is left behind now, so the signal can do what it would have done.
    if (interrupted.signal != 0) (void)std::raise(interrupted.signal);
    give_up(context, {}, Fault::Runtime, "interrupted");
  } catch (const std::system_error& problem) {
    give_up(context, {}, Fault::Command, problem.what(), "`TMPDIR` says where such files go");
  }

  if (!run.started) {
    give_up(context, {}, Fault::Command, "cannot run " + quote(name) + ": " + run.output,
            "install a C++ compiler, or name one in `CXX`");
  }
  if (run.end == Run::End::Timeout) {
    give_up(context, where, Fault::Runtime,
            quote(name) + " did not finish in " + count_of(options.integer("timeout"), "second"),
            "`--set cxx.timeout=SECONDS` gives it longer");
  }
  if (run.end == Run::End::Memory) {
    give_up(context, where, Fault::Runtime,
            quote(name) + " needs more memory than " + options.find("max-memory")->values[0],
            "`--set cxx.max-memory=SIZE` gives it more");
  }
  if (run.signal != 0) {
    give_up(context, {}, Fault::Command,
            quote(name) + " was ended by a signal: " + strsignal(run.signal));
  }
  return {name, run.end == Run::End::Success, std::move(run.output)};
}

}  // namespace lmf::cxx
