// Lays out a stream of words and possible line breaks. Unlike `lmf/doc.hpp`, it can align to a
// column and never gives up indentation, since in `.nri` both carry meaning.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace lmf::format {

/// What goes between two words.
enum class Gap : std::uint8_t {
  None,
  Space,
  /// A space or, if the enclosing group does not fit on its line, a new line.
  Line,
  NewLine,
  EmptyLine,
};

class Page {
 public:
  /// `text` must outlive the page. A `remark` at the end of a line may stick out.
  void word(std::string_view text) { steps_.push_back({Kind::Word, text}); }
  void remark(std::string_view text) { steps_.push_back({Kind::Remark, text}); }
  void gap(Gap gap);

  /// Each of these lasts until the matching `end`.
  void group() { steps_.push_back({Kind::Group}); }
  void indent(std::size_t columns) { steps_.push_back({Kind::Indent, {}, columns}); }
  /// New lines start in the column that has been reached.
  void align() { steps_.push_back({Kind::Align}); }
  void end() { steps_.push_back({Kind::End}); }

  /// Throws `std::length_error` if indentation would make the text huge.
  std::string lay_out(std::size_t width) const;

 private:
  enum class Kind : std::uint8_t { Word, Remark, Line, NewLine, Group, Indent, Align, End };
  struct Step {
    Kind kind;
    std::string_view text = {};
    std::size_t columns = 0;
  };

  std::vector<std::size_t> measure_groups() const;

  std::vector<Step> steps_;
};

}  // namespace lmf::format
