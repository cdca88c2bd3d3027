// Errors, warnings and notes, and how they are written out.
#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <iosfwd>
#include <string>
#include <string_view>
#include <vector>

#include "lmf/source.hpp"

namespace lmf {

enum class Severity : std::uint8_t { Warning, Error, Note };

/// What an error is a fault of. The values are lmf's exit statuses.
enum class Fault : std::uint8_t { None = 0, Program = 1, Command = 2, Runtime = 3 };

struct Diagnostic {
  struct Note {
    Span span;
    std::string message;
  };

  Severity severity = Severity::Error;
  Fault fault = Fault::Program;
  Span span;
  std::string message;
  std::vector<Note> notes;
  std::string advice;
  /// A syntax error that more input could mend, so an interactive reader should ask for more.
  bool input_ended_early = false;

  /// Points at a related place.
  Diagnostic& note(Span where, std::string text);
  /// Says what to do about it. An empty hint is no hint.
  Diagnostic& hint(std::string text);
};

/// Collects what a compilation has to say. Reporting never stops a stage: it goes on to find the
/// other independent errors, or throws `Abort`.
class Diagnostics {
 public:
  Diagnostic& error(Span span, std::string message, Fault fault = Fault::Program);
  Diagnostic& warning(Span span, std::string message);
  /// Something that the user has asked to be told.
  Diagnostic& note(Span span, std::string message);

  const std::deque<Diagnostic>& all() const { return all_; }
  std::size_t error_count() const { return error_count_; }
  /// The fault of the first error.
  Fault fault() const { return fault_; }
  void clear() { *this = {}; }

 private:
  std::deque<Diagnostic> all_;
  std::size_t error_count_ = 0;
  Fault fault_ = Fault::None;
};

/// Thrown after reporting an error that a stage cannot go on from. The pass manager catches it.
struct Abort {};

/// Finds the name that a misspelt one most likely meant.
class Suggestion {
 public:
  explicit Suggestion(std::string_view misspelt);

  void consider(std::string_view candidate);
  /// "did you mean `name`?", or nothing if no candidate came close.
  std::string hint() const;

 private:
  std::string misspelt_;
  std::string best_;
  std::size_t best_distance_;
};

/// `text` between backticks, as messages quote code.
std::string quote(std::string_view text);

/// "1 field", "2 fields".
std::string count_of(std::size_t count, std::string_view noun);

enum class DiagnosticFormat : std::uint8_t { Text, ColoredText, Json };

/// Writes the diagnostics in source order. `Json` writes one object on each line.
void render(const Diagnostics& diagnostics, const Sources& sources, DiagnosticFormat format,
            std::ostream& out);

}  // namespace lmf
