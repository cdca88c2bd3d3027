#include <stdexcept>

#include "suite.hpp"

namespace lmf::bench {
namespace {

/// SplitMix64, so that a suite has the same inputs on every machine.
std::uint64_t scramble(std::uint64_t value) {
  value = (value + 1) * 0x9E3779B97F4A7C15;
  value = (value ^ value >> 30) * 0xBF58476D1CE4E5B9;
  value = (value ^ value >> 27) * 0x94D049BB133111EB;
  return value ^ value >> 31;
}

/// Takes the placeholder off the front of `text`, and returns what is between its braces.
std::string_view take_placeholder(std::string_view& text) {
  int open = 0;
  for (std::size_t at = 1; at < text.size(); ++at) {
    open += static_cast<int>(text[at] == '{') - static_cast<int>(text[at] == '}');
    if (open > 0) continue;
    const std::string_view inside = text.substr(2, at - 2);
    text.remove_prefix(at + 1);
    return inside;
  }
  throw std::invalid_argument("a `${` has no `}`");
}

void expand_into(std::string& out, std::string_view text, std::int64_t size,
                 std::optional<std::int64_t> index);

void repeat(std::string& out, std::string_view text, std::int64_t size) {
  std::string_view separator = ", ";
  if (const std::size_t end = text.find(']');
      text.starts_with('[') && end != std::string_view::npos) {
    separator = text.substr(1, end - 1);
    text.remove_prefix(end + 1);
  }
  if (!text.starts_with(' '))
    throw std::invalid_argument("write `${repeat TEXT}` or `${repeat[SEP] TEXT}`");
  for (std::int64_t index = 0; index < size; ++index) {
    if (index > 0) out += separator;
    expand_into(out, text.substr(1), size, index);
  }
}

void expand_into(std::string& out, std::string_view text, std::int64_t size,
                 std::optional<std::int64_t> index) {
  for (std::size_t at; (at = text.find("${")) != std::string_view::npos;) {
    out += text.substr(0, at);
    text.remove_prefix(at);
    const std::string_view name = take_placeholder(text);
    if (name == "N") {
      out += std::to_string(size);
    } else if (name == "I" && index) {
      out += std::to_string(*index);
    } else if (name == "R" && index) {
      out += std::to_string(1 + scramble(*index) % size);
    } else if (name.starts_with("repeat") && !index) {
      repeat(out, name.substr(name.find('t') + 1), size);
    } else {
      throw std::invalid_argument(
          quote("${" + std::string(name) + "}") + " is not one of " +
          (index ? "`${N}`, `${I}` and `${R}`" : "`${N}` and `${repeat TEXT}`"));
    }
  }
  out += text;
}

}  // namespace

std::string expand(std::string_view text, std::int64_t size) {
  std::string out;
  expand_into(out, text, size, std::nullopt);
  return out;
}

}  // namespace lmf::bench
