// What a REPL does with each thing that is typed.
#pragma once

#include <map>

#include "session.hpp"

namespace lmf::repl {

class Commands {
 public:
  Commands(Session& session, const Registry& registry, std::ostream& out)
      : session_(session), registry_(registry), out_(out), entries_(table()) {}

  /// Runs a line that starts with a colon. Returns false for `:quit`.
  bool run(const std::string& line);
  /// Whether `line` is only the name of a command, and means nothing as a term.
  bool is_bare_command(const std::string& line);

  /// Defines or evaluates `text`. If that is only the start of something and more can follow, it
  /// does nothing and returns false.
  bool enter(const std::string& text, bool more_can_follow);

  /// If `line` continues the last definition, sets `text` to the two together.
  bool amend(const std::string& line, std::string& text);

  void load(const std::string& path);

  std::vector<std::string> complete(const std::string& line);

 private:
  struct Entry {
    std::string name;
    /// As `:help` shows it. It is optional if it is in brackets.
    std::string argument;
    std::string help;
    /// Null for the command that quits.
    std::function<void(const std::string& argument)> run;
  };
  std::vector<Entry> table();
  Entry entry_for(const ReplCommand& declared);

  /// What parsing alone tells about an input.
  struct Reading {
    bool parses = false;
    bool ended_early = false;
    /// How far into the text the first error is.
    std::uint32_t error_offset = 0;
    bool declares = false;
    bool runs = false;
    bool looks_like_signature = false;
    /// The name of the last definition.
    std::string defined;
  };
  Reading read(const Input& input);
  bool define(const Input& input, const Reading& reading);

  /// Runs `job` on the term `argument`, or without one, on the last thing that was evaluated.
  void on_term(const std::string& argument, const Job& job);
  using View = std::string (*)(Compilation& compilation, syntax::Command& command);
  void show_term(const std::string& argument, Job job, View view);
  void compile(const ReplCommand& command, const std::string& argument);
  std::vector<std::string> names_in_scope(bool with_types);
  void ask_checker(const std::string& option, const std::string& argument);
  void pipeline(const std::string& name);
  void setting(const std::string& option, const std::string& value);
  void type(const std::string& argument);
  void optimized_core(const std::string& argument);
  void reload();
  void list();
  void help();
  void keep_what_checks(std::vector<Input> inputs);
  void complain(const std::string& message, const std::string& hint = "");

  Session& session_;
  const Registry& registry_;
  std::ostream& out_;
  std::vector<Entry> entries_;
  std::size_t input_count_ = 0;
  std::optional<Input> last_evaluated_;
  /// Whether or not it had errors.
  std::string last_loaded_;
  /// The inputs in other syntaxes, for when the session returns to them.
  std::map<const Dialect*, std::vector<Input>> other_syntaxes_;
  /// The inputs that no longer check, by syntax. Another pipeline or a reloaded file may mend them.
  std::map<const Dialect*, std::vector<Input>> refused_;

  /// The last thing typed, if it was a definition.
  struct Draft {
    std::string text;
    std::string name;

    /// Whether it drew a warning, as a function does that lacks some of its clauses.
    bool is_unfinished = false;
  };
  std::optional<Draft> draft_;
};

}  // namespace lmf::repl
