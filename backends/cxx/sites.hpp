#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "lmf/core/program.hpp"

namespace lmf::cxx {

struct Site {
  Span span;
  /// Whether it fails with a value to show.
  bool has_culprit = false;
  /// The literal that it fails with, not all of which an assertion can show.
  std::optional<std::string_view> message = {};
};

/// Generated C++ names a place by a file's last name and a line, which in a REPL fits many inputs
/// and never gives a column. So each place moves to a line of its own in a file that is made for
/// it.
class Sites {
 public:
  explicit Sites(core::Program& program);

  /// Where `moved` came from. Any other span stays as it is.
  Span original(Span moved) const;

  struct Mention : Site {
    /// What follows the line's number.
    std::string_view rest;
  };
  /// The first site that a compiler's `text` names.
  std::optional<Mention> find_in(std::string_view text) const;

 private:
  const SourceFile* file_;
  /// By line.
  std::vector<Site> sites_;
};

}  // namespace lmf::cxx
