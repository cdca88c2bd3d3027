// Names, literals and comments that are safe to write in C++.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "lmf/source.hpp"

namespace lmf::templates {

/// How C++ spells a source name that its users will write: `x'` is `x_prime`, `class` is `class_`.
std::string public_name(std::string_view name);

bool is_identifier(std::string_view text);

/// Hands out distinct identifiers that resemble source names. Their endings keep them apart from
/// keywords, macros and the runtime's names.
class NameSupply {
 public:
  /// `name`, an underscore, `ending`, and a number if that has been given out before.
  std::string fresh(std::string_view name, std::string_view ending = "");

 private:
  absl::flat_hash_map<std::string, std::uint32_t> given_;
};

/// Any bytes as printable ASCII that can stand within a string literal or a line comment.
std::string escaped(std::string_view text);

std::string integer_literal(std::int64_t value);

/// `name<arguments>`.
std::string instance(std::string_view name, const std::vector<std::string>& arguments);

std::string in_namespace(const std::string& name, const std::string& code);

/// A type as it is written before `::`.
std::string scope_of(std::string_view type);

/// `code` with `$1`, `$2` and so on replaced by `arguments`.
std::string substitute(std::string_view code, const std::vector<std::string>& arguments);

/// The file's name without its folder, which differs from machine to machine.
std::string file_name(const SourceFile& file);

/// `file:line`, escaped; empty for a span that is nowhere.
std::string location(const Sources& sources, Span span);

/// A declaration that reports `message` at `span` unless `condition` holds.
std::string assertion(std::string_view condition, const Sources& sources, Span span,
                      std::string_view message);

/// `code`, with any macros that share one of `names` put aside while it is read.
std::string without_macros(const std::vector<std::string>& names, std::string_view code);

/// Sixteen hexadecimal digits that depend only on `text`.
std::string fingerprint(std::string_view text);

}  // namespace lmf::templates
