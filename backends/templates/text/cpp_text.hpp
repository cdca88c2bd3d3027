// Places in the source, as generated C++ cites them.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "lmf/cpp/names.hpp"
#include "lmf/cpp/tree.hpp"
#include "lmf/source.hpp"

namespace lmf::templates {

using cpp::escaped;
using cpp::is_among;
using cpp::is_identifier;
using cpp::NameSupply;
using cpp::public_name;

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
