// What one stage keeps beside the tree for itself or for a few others. The tree has no field for
// it, so a plugin can keep its own in the same way.
#pragma once

#include <any>
#include <cstdint>
#include <deque>
#include <string_view>
#include <vector>

#include "lmf/source.hpp"
#include "lmf/symbol.hpp"

namespace lmf::syntax {

/// Holds one value of each type that is asked for.
class Attachments {
 public:
  /// Starts as `T{}`, and stays where it is.
  template <class T>
  T& attached() const {
    for (std::any& each : all_) {
      if (T* found = std::any_cast<T>(&each)) return *found;
    }
    return all_.emplace_back().emplace<T>();
  }

 private:
  mutable std::deque<std::any> all_;
};

/// Stage options that the source sets for itself. The pass manager applies those that the user
/// has not set.
struct Pragmas {
  struct Setting {
    Span span;
    std::string_view option;
    std::string_view value;
  };
  std::vector<Setting> settings;
};

/// What a parser knows about scopes and its tree does not show. `desugar` reads it.
struct ScopeNotes {
  /// In a syntax without modules, the places where all earlier declarations go out of scope.
  std::vector<Span> resets;
  /// Names that text with syntax errors may have declared. Their uses are not reported.
  std::vector<Symbol> lost_names;
};

/// The tokens and comments of each file that was parsed, for tools that show or rewrite source.
struct Transcripts {
  struct Lexeme {
    enum class Kind : std::uint8_t { Name, Keyword, Mark, Integer, String, Other, Comment };

    Kind kind;
    Span span;
  };

  /// In source order. Only white space lies between two of them.
  std::vector<Lexeme>& of(const SourceFile& file);

 private:
  std::deque<std::pair<const SourceFile*, std::vector<Lexeme>>> files_;
};

}  // namespace lmf::syntax
