// What a plugin registers to add a syntax: its parser, its printers and its predefined names.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "lmf/stage.hpp"
#include "lmf/syntax/builtin.hpp"

namespace lmf {

namespace syntax {
struct Node;
struct Command;
}  // namespace syntax

/// How a syntax writes results, as data. A native executable has no printer of the syntax's, and
/// follows this. The defaults are those of `.nri`.
struct ResultNotation {
  struct Brackets {
    std::string open;
    std::string separator;
    std::string close;
  };
  /// What stands around the value of a command.
  struct Caption {
    std::string before = {};
    std::string after = "\n";
    bool shows_value = true;
  };

  std::string truth = "True";
  std::string falsehood = "False";
  std::string unit = "()";
  std::string function = "<function>";
  std::string stream = "<stream>";
  std::string empty_list = "[]";
  Brackets tuple = {"(", ", ", ")"};
  Brackets list = {"[", ", ", "]"};
  /// Whether a list's length stands between its brackets, in place of its elements.
  bool counts_lists = false;
  /// What stands before the content of a reference. If empty, `ref` is applied to it.
  std::string reference = {};
  /// Optional.
  std::function<Caption(const syntax::Command& command)> caption = {};
};

/// A concrete syntax: how text becomes a tree, and how trees are shown to those who write it.
struct Dialect {
  std::string name;
  std::string help;
  /// In lower case, with the dot.
  std::vector<std::string> extensions;
  /// The pipeline that its files get when none is named.
  std::string default_pipeline;

  struct Predefined {
    std::string name;
    syntax::BuiltinId id;
  };
  /// The values and types that names stand for wherever nothing shadows them.
  std::vector<Predefined> predefined;
  /// Whether types are terms. If not, they have names of their own, and a type variable that
  /// nothing binds is quantified where it is written.
  bool types_are_terms = false;
  /// Whether a file holds only declarations, so that a REPL must read a term by `parse_term`.
  bool only_declares = false;

  /// Adds the file's declarations to `compilation.tree`.
  std::function<void(Compilation& compilation, const SourceFile& file)> parse;
  /// Reads a file that holds one term, as `--expr` gives it. If this is not set, the term is the
  /// last command that `parse` finds in the text.
  std::function<syntax::Node*(Compilation& compilation, const SourceFile& file)> parse_term;

  /// The whole program, as text that parses back.
  std::function<std::string(const syntax::Program& program)> print;
  /// A type on one line, for `--types` and for messages.
  std::function<std::string(const syntax::Node& type)> print_type;
  /// A pattern on one line, as an example in a warning. Optional.
  std::function<std::string(const syntax::Node& pattern)> print_pattern;
  /// What running `command` prints, given its value as a tree. Ends with a line break.
  std::function<std::string(const syntax::Command& command, const syntax::Node& value)>
      print_result;
  /// What to print on standard output, beside the diagnostic, when a stage in `role` fails.
  /// Optional.
  std::function<std::string(Role role)> print_failure;
  /// Describes what `print_result` prints.
  std::optional<ResultNotation> result_notation = {};
  /// Whether it is for input that no syntax claims, and lends its printers to those without any.
  bool is_default = false;
  /// Whether it has the constructs and the predefined names that stages register.
  bool is_extensible = false;
  /// Whether it has no way to write a type, so that no hint should ask for one.
  bool lacks_annotations = false;
};

}  // namespace lmf
