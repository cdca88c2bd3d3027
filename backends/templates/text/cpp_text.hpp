// Names, literals and comments that are safe to write in C++.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "cpp/tree.hpp"
#include "lmf/source.hpp"

namespace lmf::templates {

/// How C++ spells a source name that its users will write: `x'` is `x_prime`, `class` is `class_`.
std::string public_name(std::string_view name);

/// Whether `words` has `word`, with a space on each side.
bool is_among(std::string_view words, std::string_view word);

bool is_identifier(std::string_view text);

/// Hands out distinct identifiers that resemble source names. Their endings keep them apart from
/// keywords and the runtime's names.
class NameSupply {
 public:
  /// `name`, an underscore, `ending`, and a number if that has been given out before.
  std::string fresh(std::string_view name, std::string_view ending = "");

 private:
  absl::flat_hash_map<std::string, std::uint32_t> given_;
};

/// Any bytes as printable ASCII that can stand within a string literal or a line comment.
std::string escaped(std::string_view text);

/// The file's name without its folder, which differs from machine to machine.
std::string file_name(const SourceFile& file);

/// `file:line`, escaped; empty for a span that is nowhere.
std::string location(const Sources& sources, Span span);

/// Nothing for a span that is nowhere.
std::optional<cpp::Item::Origin> origin_of(const Sources& sources, Span span);

/// A declaration that reports `message` at `span` unless `condition` holds.
cpp::Item assertion(cpp::Node condition, const Sources& sources, Span span,
                    std::string_view message);

/// Sixteen hexadecimal digits that depend only on `text`.
std::string fingerprint(std::string_view text);

}  // namespace lmf::templates
