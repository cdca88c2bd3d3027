// Derivations laid out for a page of fixed width, which the HTML and the LaTeX both draw.
#pragma once

#include <cstddef>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "lmf/derivation.hpp"

namespace lmf::tools {

/// How many characters a tree may be wide: 1280 pixels of the page, or A4 on its side.
inline constexpr std::size_t proof_width = 146;
/// The space between two premises.
inline constexpr std::size_t premise_gap = 3;

struct Proof {
  /// Empty where it only refers to another tree.
  std::string rule;
  std::string judgment;
  /// The name of that tree, as in `D2`.
  std::string reference = {};
  std::vector<Proof> premises = {};
  std::string failure = {};
  bool is_proved = true;
  Span span = {};
  std::size_t width = 0;
  std::size_t height = 1;
};

struct Figure {
  struct Definition {
    std::string name;
    std::string text;
  };
  struct Tree {
    std::string name;
    Proof proof;
  };

  std::string title;
  /// The stage that recorded it.
  std::string system;
  Span span;
  /// Those that are too long to repeat, as in `Γ2 = Γ1, x : Int`.
  std::vector<Definition> contexts = {};
  /// The first has the conclusion. The others are the parts that it had no room for.
  std::deque<Tree> trees = {};
};

Figure lay_out(const derivation::Derivation& derivation, std::string system, Context& context);

/// In characters, of UTF-8.
std::size_t width_of(std::string_view text);

/// A whole document, which needs only the packages `amsmath`, `color` and `geometry`.
std::string latex_for(const std::vector<Figure>& figures);

}  // namespace lmf::tools
