#include "lmf/source.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <stdexcept>
#include <system_error>

#include "lmf/diagnostic.hpp"
#include "lmf/unicode.hpp"

namespace lmf {

SourceFile::SourceFile(std::string name, std::string text, std::uint32_t base)
    : name_(std::move(name)), text_(std::move(text)), base_(base), line_starts_{0} {
  for (auto end = text_.find('\n'); end != std::string::npos; end = text_.find('\n', end + 1)) {
    line_starts_.push_back(static_cast<std::uint32_t>(end + 1));
  }
}

std::uint32_t SourceFile::line_of(Span span) const {
  const auto next = std::upper_bound(line_starts_.begin(), line_starts_.end(), span.begin - base_);
  return static_cast<std::uint32_t>(next - line_starts_.begin());
}

std::string_view SourceFile::line_text(std::uint32_t line) const {
  const std::size_t end = line < line_starts_.size() ? line_starts_[line] - 1 : text_.size();
  return text().substr(line_starts_[line - 1], end - line_starts_[line - 1]);
}

const SourceFile& Sources::add(std::string name, std::string_view bytes) {
  std::optional<unicode::Damage> damage;
  std::string text = unicode::decode(bytes, &damage);
  // Offset 0 is nowhere, and a gap after each file leaves room for a span at its end.
  const std::size_t base =
      files_.empty() ? 1 : files_.back()->base() + files_.back()->text().size() + 2;
  if (base + text.size() >= UINT32_MAX) throw std::length_error("the sources exceed 4 GB in all");
  files_.push_back(std::make_unique<SourceFile>(std::move(name), std::move(text),
                                                static_cast<std::uint32_t>(base)));
  if (damage && diagnostics_) {
    diagnostics_->warning(files_.back()->span(damage->offset, damage->offset), damage->message)
        .hint("save the whole file as UTF-8");
  }
  return *files_.back();
}

const SourceFile* Sources::load(const std::string& path, std::string& problem) {
  if (const std::string* text = unsaved_text ? unsaved_text(path) : nullptr) {
    loaded_paths_.push_back(path);
    return &add(path, *text);
  }
  const auto close = [](std::FILE* file) { (void)std::fclose(file); };
  const std::unique_ptr<std::FILE, decltype(close)> file(std::fopen(path.c_str(), "rb"));
  std::string bytes;
  // A device or a pipe has no size to ask for, so the limit is found by reading.
  while (file && !std::feof(file.get()) && !std::ferror(file.get()) &&
         bytes.size() <= max_file_size) {
    char buffer[1 << 14];
    bytes.append(buffer, std::fread(buffer, 1, sizeof buffer, file.get()));
  }
  if (!file || std::ferror(file.get())) {
    problem = std::generic_category().message(errno);
    return nullptr;
  }
  if (bytes.size() > max_file_size) {
    problem = too_large;
    return nullptr;
  }
  loaded_paths_.push_back(path);
  return &add(path, bytes);
}

const SourceFile* Sources::file_of(Span span) const {
  const auto next = std::partition_point(
      files_.begin(), files_.end(), [&](const auto& file) { return file->base() <= span.begin; });
  return next == files_.begin() ? nullptr : std::prev(next)->get();
}

Position Sources::position_of(Span span) const {
  const SourceFile* file = file_of(span);
  if (!file) return {};
  const std::uint32_t line = file->line_of(span);
  const char* start = file->line_text(line).data();
  const char* place =
      file->text().data() + std::min<std::size_t>(span.begin - file->base(), file->text().size());
  return {file, line, static_cast<std::uint32_t>(unicode::length({start, place}) + 1)};
}

std::string_view Sources::text_of(Span span) const {
  const SourceFile* file = file_of(span);
  return file ? file->text().substr(span.begin - file->base(), span.end - span.begin) : "";
}

}  // namespace lmf
