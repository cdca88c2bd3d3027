// A pretty printer, with which each syntax and core print their programs.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>

#include "lmf/arena.hpp"

namespace lmf {

struct DocNode;

/// Text with choices of where to break lines. Null is the empty document.
using Doc = const DocNode*;

/// Builds and owns documents, in the manner of Wadler's pretty printer.
class DocBuilder {
 public:
  Doc text(std::string_view text);
  /// A space, or a line break if the enclosing group does not fit.
  Doc line();
  /// Nothing, or a line break if the enclosing group does not fit.
  Doc soft_line();
  Doc hard_line();

  Doc concat(std::span<const Doc> parts);
  Doc concat(std::initializer_list<Doc> parts) { return concat(std::span<const Doc>(parts)); }
  Doc join(std::span<const Doc> parts, Doc separator);
  /// Indents the lines that break within `doc`.
  Doc nest(std::uint32_t columns, Doc doc);
  /// On one line if that fits; otherwise every `line` directly within it breaks.
  Doc group(Doc doc);

 private:
  Arena arena_;
};

inline constexpr std::uint32_t unlimited_width = UINT32_MAX;

/// Lays out `doc` in time linear in the output and without recursion. Indentation stops growing
/// at half the width, so deep nesting cannot make the output quadratic.
std::string layout(Doc doc, std::uint32_t width = 100);

}  // namespace lmf
