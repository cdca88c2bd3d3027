#include "text/cpp_text.hpp"

#include <absl/strings/str_cat.h>

namespace lmf::templates {

std::string file_name(const SourceFile& file) {
  return escaped(std::string_view(file.name()).substr(file.name().rfind('/') + 1));
}

std::string location(const Sources& sources, Span span) {
  const SourceFile* file = sources.file_of(span);
  return file ? absl::StrCat(file_name(*file), ":", file->line_of(span)) : "";
}

std::optional<cpp::Item::Origin> origin_of(const Sources& sources, Span span) {
  const SourceFile* file = sources.file_of(span);
  if (!file) return std::nullopt;
  return cpp::Item::Origin{file_name(*file), file->line_of(span)};
}

cpp::Item assertion(cpp::Node condition, const Sources& sources, Span span,
                    std::string_view message) {
  return cpp::assertion(std::move(condition),
                        absl::StrCat(location(sources, span), span ? ": " : "", escaped(message)));
}

std::string fingerprint(std::string_view text) {
  std::uint64_t hash = 0xCBF29CE484222325;  // FNV-1a; Abseil's hashes differ from run to run.
  for (const char byte : text) hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100000001B3;
  return absl::StrCat(absl::Hex(hash, absl::kZeroPad16));
}

}  // namespace lmf::templates
