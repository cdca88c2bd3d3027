// Names and literals that are safe to write in C++.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>

namespace lmf::cpp {

/// How C++ spells a source name that its users will write: `x'` is `x_prime`, `class` is `class_`.
std::string public_name(std::string_view name);

/// Whether `words` has `word`, with a space on each side.
bool is_among(std::string_view words, std::string_view word);

bool is_identifier(std::string_view text);

/// Hands out distinct identifiers that resemble source names. Their endings keep them apart from
/// keywords and the runtime's names.
class NameSupply {
 public:
  NameSupply() = default;
  /// Each name starts with `prefix`, and then a small letter.
  explicit NameSupply(std::string prefix) : prefix_(std::move(prefix)) {}
  /// `name`, an underscore, `ending`, and a number if that has been given out before.
  std::string fresh(std::string_view name, std::string_view ending = "");

 private:
  std::string prefix_;
  std::unordered_map<std::string, std::uint32_t> given_;
};

/// Any bytes as printable ASCII that can stand within a string literal or a line comment.
std::string escaped(std::string_view text);

}  // namespace lmf::cpp
