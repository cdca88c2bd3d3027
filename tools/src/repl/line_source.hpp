// Where the REPL's lines come from.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace lmf::repl {

/// Thrown when Ctrl-C is pressed at a prompt.
struct LineDropped {};

class LineSource {
 public:
  virtual ~LineSource() = default;

  /// Without its line break; nothing at the end of the input.
  virtual std::optional<std::string> read(const std::string& prompt) = 0;

  /// Whether the next line has already arrived, and starts with white space.
  virtual bool is_next_indented() { return false; }
};

/// Given a line up to the cursor, the ways in which it could go on.
using Completer = std::function<std::vector<std::string>(const std::string& line)>;

/// The entry point of `lib/lmf/editor.so`. The caller owns the result.
extern "C" LineSource* lmf_open_editor(const Completer& complete);

}  // namespace lmf::repl
