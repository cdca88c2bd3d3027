#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "bench/request.hpp"
#include "lmf/diagnostic.hpp"
#include "lmf/driver.hpp"
#include "lmf/registry.hpp"

namespace lmf::tools {

/// A value for a stage's option. Where `stage` is empty, it goes to each stage with that option.
struct Override {
  std::string stage;
  std::string option;
  std::string value;
};

/// What the command line asks for.
struct Request {
  enum class Action : std::uint8_t {
    Nothing,
    Compile,
    Repl,
    Bench,
    Format,
    Test,
    Serve,
    Explain,
    Profile,
    Conform,
    List,
    WriteRuntime
  };

  Action action = Action::Compile;
  /// The file to compile, or the folder for the runtime headers.
  std::string path;
  /// The files to format or to test.
  std::vector<std::string> paths;
  std::string pipeline;
  std::string backend;
  std::vector<std::string> plugins;
  std::vector<Override> overrides;
  std::string output;
  std::string depfile;
  std::string stop_after;
  std::vector<std::string> print_after;
  /// Whether to use the nearest `lmf.yaml`, and to load its plugins.
  bool project = false;
  bool check = false;
  bool types = false;
  bool remarks = false;
  bool print_after_all = false;
  bool verify_each = false;
  bool time_passes = false;
  bool print_pipeline = false;
  DiagnosticFormat format = DiagnosticFormat::Text;
  bench::Request bench;
  struct {
    /// The names of the tests to run; all of them if there is none.
    std::vector<std::string> only;
    bool lists = false;
  } test;
  struct {
    /// The C++ file that uses the header.
    std::string use;
    std::vector<std::string> flags;
    std::string html;
  } profile;
  struct {
    std::uint64_t seed = 1;
    std::uint64_t count = 200;
  } conform;
  /// Where `explain` also writes the derivations as LaTeX.
  std::string latex;
};

/// Those that `--plugin` names. They are loaded first, since they may add flags.
std::vector<std::string> plugins_named(const std::vector<std::string>& arguments,
                                       const Registry& registry);

/// Answers `--help` and `--version` itself. After those, or an error, the action is `Nothing`.
Request parse_command_line(const std::vector<std::string>& arguments, const Registry& registry,
                           const Console& console, Diagnostics& diagnostics);

}  // namespace lmf::tools
