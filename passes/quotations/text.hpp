// The text of C++ in backticks: where it ends, and the pieces that it is made of.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

namespace lmf::quotations {

struct Atom {
  enum class Kind : std::uint8_t {
    /// A name or a keyword.
    Word,
    Literal,
    Mark,
    /// `$name` or `${...}`; the same before `...`; and the same before `<`.
    Splice,
    PackSplice,
    TemplateSplice,
  };

  Kind kind;
  /// A part of the quotation. That of a pack has its dots.
  std::string_view text;
  /// Whether white space comes before it.
  bool is_spaced = false;
  /// Of a splice, the `.nri` within it.
  std::string_view inner = {};

  bool is(std::string_view word) const { return text == word; }
  bool is_splice() const { return kind >= Kind::Splice; }
};

struct Text {
  /// Reads the quotation at the start of `rest`. It may go on over lines that are indented.
  explicit Text(std::string_view rest) : Text(rest, 0) {}

  std::vector<Atom> atoms;
  /// With its backticks. If it is not closed, the length of its first line.
  std::size_t length = 0;
  bool is_closed = false;

 private:
  Text(std::string_view rest, int depth);
  static std::size_t length_of_braces(std::string_view rest, int depth);
  static Atom splice_at(std::string_view rest, int depth);
};

}  // namespace lmf::quotations
