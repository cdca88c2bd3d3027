// What a REPL remembers, and how it runs an input.
//
// A session is kept as source text, and each input goes through the pipeline after all the
// earlier ones, in a context of its own. So any pipeline works, and no failure can harm a session.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "../command_line.hpp"
#include "lmf/pipeline.hpp"
#include "lmf/syntax/tree.hpp"

namespace lmf::repl {

struct Input {
  std::string text;
  /// The file that it was loaded from, if any.
  std::string path = {};
  /// Whether it is one term, and not a piece of a program.
  bool is_term = false;
  /// Counts the inputs that have declared something, so that one set aside can return to its place.
  std::size_t number = 0;
};

/// What to do with an input.
struct Job {
  /// The last kind of stage to run.
  Role until = Role::Backend;
  /// A backend to use, with its usual optimizers, in place of the pipeline's own.
  std::string backend = {};
  std::vector<tools::Override> overrides = {};
  bool optimizes = true;
  /// Whether to show what goes wrong.
  bool reports = true;
  /// Sees the program after the last stage, even one that failed.
  std::function<void(Compilation& compilation)> inspect = {};
};

class Session {
 public:
  Session(const tools::Request& request, Registry& registry, const Console& console);

  /// Those that have declared something, oldest first.
  std::vector<Input> inputs;

  const std::string& pipeline() const { return pipeline_; }
  const Dialect& dialect() const { return *dialect_; }

  /// Reports through `context`, and returns false, if the pipeline cannot be used. One that names
  /// no syntax gets that of `path`.
  bool use_pipeline(const std::string& name, const std::string& path, Context& context);
  /// The pipeline that evaluates files like `path`.
  std::string pipeline_for(const std::string& path) const;

  /// Nothing if it no longer loads.
  std::optional<Pipeline> current_pipeline();
  /// The value of an option of the pipeline; nothing if no stage has it.
  std::optional<std::string> option(const std::string& name);
  bool set_option(const std::string& name, const std::string& value, Context& context);

  /// Returns whether there was no error.
  bool run(const Input& input, const Job& job);

  /// Runs `work` with a new context, and shows what is reported to it.
  bool reporting(const std::function<void(Context& context)>& work) const;

 private:
  std::optional<Pipeline> pipeline_of(const Input& input, const Job& job, Context& context);
  /// Returns false, having done nothing that shows, if the input needs `cpp_runner_`.
  bool compile(const Input& input, const Job& job, Context& context);

  Registry& registry_;
  const Console& console_;
  DiagnosticFormat format_;
  std::vector<tools::Override> overrides_;
  /// Takes the place of every pipeline's own, unless it is empty.
  std::string backend_;
  std::string cpp_runner_;
  std::string pipeline_;
  const Dialect* dialect_ = nullptr;
};

}  // namespace lmf::repl
