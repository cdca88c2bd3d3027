// Source files, and spans within them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace lmf {

/// A half-open range of bytes. All files of a compilation share one offset space, so a span also
/// tells its file. The default span is nowhere, and tests false.
struct Span {
  std::uint32_t begin = 0;
  std::uint32_t end = 0;

  explicit operator bool() const { return begin != 0; }
  bool operator==(const Span&) const = default;

  /// From the start of this span to the end of `last`.
  Span to(Span last) const { return {begin, last.end}; }
};

/// Text as every parser sees it: valid UTF-8, with `\n` line ends and no byte-order mark.
class SourceFile {
 public:
  SourceFile(std::string name, std::string text, std::uint32_t base);

  const std::string& name() const { return name_; }
  std::string_view text() const { return text_; }
  std::uint32_t base() const { return base_; }

  /// The span of the bytes from `begin` to `end` in `text()`.
  Span span(std::size_t begin, std::size_t end) const {
    return {base_ + static_cast<std::uint32_t>(begin), base_ + static_cast<std::uint32_t>(end)};
  }

  /// Lines count from 1.
  std::uint32_t line_of(Span span) const;
  std::string_view line_text(std::uint32_t line) const;

 private:
  std::string name_;
  std::string text_;
  std::uint32_t base_;
  std::vector<std::uint32_t> line_starts_;
};

/// A place as people name it. Lines and columns count from 1, columns in characters.
struct Position {
  const SourceFile* file = nullptr;
  std::uint32_t line = 0;
  std::uint32_t column = 0;
};

class Diagnostics;

/// Owns every text that a compilation reads.
class Sources {
 public:
  Sources() = default;
  /// These get a warning for each file whose bytes are not all in one encoding.
  explicit Sources(Diagnostics& diagnostics) : diagnostics_(&diagnostics) {}

  static constexpr std::size_t max_file_size = std::size_t{64} << 20;
  static constexpr std::string_view too_large = "it is larger than the limit of 64 MB";

  /// Adds `bytes`, in any encoding that people save text in, under `name`.
  const SourceFile& add(std::string name, std::string_view bytes);

  /// Reads and adds a file. On failure returns null and says why in `problem`.
  const SourceFile* load(const std::string& path, std::string& problem);

  /// Gives the text that an editor has for a path, which `load` then takes for the file's; null
  /// where it has none. Optional.
  std::function<const std::string*(const std::string& path)> unsaved_text;

  /// The paths that `load` has read, in order.
  const std::vector<std::string>& loaded_paths() const { return loaded_paths_; }

  /// Null for a span that is nowhere.
  const SourceFile* file_of(Span span) const;
  Position position_of(Span span) const;
  std::string_view text_of(Span span) const;

 private:
  Diagnostics* diagnostics_ = nullptr;
  std::vector<std::unique_ptr<SourceFile>> files_;
  std::vector<std::string> loaded_paths_;
};

}  // namespace lmf
