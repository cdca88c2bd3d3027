#include "lmf/doc.hpp"

#include <algorithm>
#include <vector>

#include "lmf/unicode.hpp"

namespace lmf {

struct DocNode {
  enum class Kind : std::uint8_t { Text, Line, Concat, Nest, Group };

  Kind kind;
  /// On one line; `unlimited_width` if it cannot be put on one.
  std::uint32_t width;
  /// Of a `Text`, or of a `Line` that does not break.
  std::string_view text = {};
  std::span<const Doc> parts = {};
  std::uint32_t indent = 0;
};

namespace {

using Kind = DocNode::Kind;

std::uint32_t width_of(Doc doc) { return doc ? doc->width : 0; }

struct Pending {
  Doc doc;
  std::uint32_t indent;
  bool flat;
};

/// The width of the text that must follow on the same line, such as closing brackets.
std::uint64_t trailing_width(const std::vector<Pending>& stack) {
  constexpr std::size_t most_looked_at = 16;
  std::uint64_t width = 0;
  for (std::size_t i = 1; i <= std::min(stack.size(), most_looked_at); ++i) {
    const Doc next = stack[stack.size() - i].doc;
    if (next->kind != Kind::Text) break;
    width += next->width;
  }
  return width;
}

}  // namespace

Doc DocBuilder::text(std::string_view text) {
  const auto width = static_cast<std::uint32_t>(unicode::length(text));
  return arena_.make<DocNode>(Kind::Text, width, arena_.copy_text(text));
}

Doc DocBuilder::line() { return arena_.make<DocNode>(Kind::Line, 1U, " "); }
Doc DocBuilder::soft_line() { return arena_.make<DocNode>(Kind::Line, 0U); }
Doc DocBuilder::hard_line() { return arena_.make<DocNode>(Kind::Line, unlimited_width); }

Doc DocBuilder::concat(std::span<const Doc> parts) {
  std::uint64_t sum = 0;
  for (const Doc part : parts) sum += width_of(part);
  const auto width = static_cast<std::uint32_t>(std::min<std::uint64_t>(sum, unlimited_width));
  return arena_.make<DocNode>(Kind::Concat, width, "", arena_.copy(parts));
}

Doc DocBuilder::join(std::span<const Doc> parts, Doc separator) {
  std::vector<Doc> joined;
  for (const Doc part : parts) {
    if (!joined.empty()) joined.push_back(separator);
    joined.push_back(part);
  }
  return concat(joined);
}

Doc DocBuilder::nest(std::uint32_t columns, Doc doc) {
  return arena_.make<DocNode>(Kind::Nest, width_of(doc), "", arena_.copy({doc}), columns);
}

Doc DocBuilder::group(Doc doc) {
  return arena_.make<DocNode>(Kind::Group, width_of(doc), "", arena_.copy({doc}));
}

std::string layout(Doc doc, std::uint32_t width) {
  std::string out;
  std::uint64_t column = 0;
  std::vector<Pending> stack;
  if (doc) stack.push_back({doc, 0, false});
  while (!stack.empty()) {
    auto [next, indent, flat] = stack.back();
    stack.pop_back();
    if (next->kind == Kind::Line && !flat) {
      column = std::min(indent, width / 2);
      while (out.ends_with(' ')) out.pop_back();
      out.append("\n").append(column, ' ');
    } else if (next->kind == Kind::Line || next->kind == Kind::Text) {
      out += next->text;
      column += next->width;
    } else if (next->kind == Kind::Group && !flat) {
      flat =
          next->width != unlimited_width && column + next->width + trailing_width(stack) <= width;
    }
    for (auto part = next->parts.rbegin(); part != next->parts.rend(); ++part) {
      if (*part) stack.push_back({*part, indent + next->indent, flat});
    }
  }
  return out;
}

}  // namespace lmf
