#include "page.hpp"

#include <stdexcept>

#include "lmf/unicode.hpp"

namespace lmf::format {

void Page::gap(Gap gap) {
  if (gap == Gap::Space) word(" ");
  if (gap == Gap::Line) steps_.push_back({Kind::Line});
  if (gap >= Gap::NewLine) steps_.push_back({Kind::NewLine});
  if (gap == Gap::EmptyLine) steps_.push_back({Kind::NewLine});
}

/// For each `Group`, the columns that it takes on one line, with what follows it before any break.
std::vector<std::size_t> Page::measure_groups() const {
  constexpr std::size_t never_fits = std::size_t{1} << 32;
  std::vector<std::size_t> sizes(steps_.size());
  std::vector<std::size_t> open;
  std::vector<std::size_t> ended;
  std::size_t total = 0;
  const auto settle = [&] {
    for (; !ended.empty(); ended.pop_back()) sizes[ended.back()] = total - sizes[ended.back()];
  };
  for (std::size_t i = 0; i < steps_.size(); ++i) {
    const auto& [kind, text, columns] = steps_[i];
    if (kind == Kind::Word) {
      total += text.find('\n') == std::string_view::npos ? unicode::length(text) : never_fits;
    } else if (kind == Kind::Line || kind == Kind::NewLine) {
      settle();
      total += kind == Kind::Line ? 1 : never_fits;
    } else if (kind == Kind::End) {
      ended.push_back(open.back());
      open.pop_back();
    } else if (kind != Kind::Remark) {
      sizes[open.emplace_back(i)] = total;
    }
  }
  settle();
  return sizes;
}

std::string Page::lay_out(std::size_t width) const {
  constexpr std::size_t deepest_indent = 2000;
  struct Manner {
    std::size_t indent = 0;
    bool is_flat = false;
  };
  const std::vector<std::size_t> sizes = measure_groups();
  std::vector<Manner> manners(1);
  std::string out;
  std::size_t column = 0;
  for (std::size_t i = 0; i < steps_.size(); ++i) {
    const auto& [kind, text, columns] = steps_[i];
    const auto [indent, is_flat] = manners.back();
    switch (kind) {
      case Kind::Word:
      case Kind::Remark: {
        out += text;
        const std::size_t last_line = text.rfind('\n') + 1;
        column = (last_line > 0 ? 0 : column) + unicode::length(text.substr(last_line));
        break;
      }
      case Kind::Line:
        if (is_flat) {
          out += ' ';
          ++column;
          break;
        }
        [[fallthrough]];
      case Kind::NewLine:
        if (indent > deepest_indent) throw std::length_error("it is nested too deeply to lay out");
        while (out.ends_with(' ')) out.pop_back();
        out.append("\n").append(indent, ' ');
        column = indent;
        break;
      case Kind::Group: manners.push_back({indent, is_flat || column + sizes[i] <= width}); break;
      case Kind::Indent: manners.push_back({indent + columns, is_flat}); break;
      case Kind::Align: manners.push_back({column, is_flat}); break;
      case Kind::End: manners.pop_back(); break;
    }
  }
  return out;
}

}  // namespace lmf::format
