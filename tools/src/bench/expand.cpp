#include <absl/strings/numbers.h>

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

/// What the placeholders stand for at one place in the text.
struct Place {
  std::int64_t size;
  std::int64_t calls;
  std::optional<std::int64_t> call = {};
  std::optional<std::int64_t> index = {};
  /// Which `${repeat}` or lone `${R}` of its call this is, so that two of them differ.
  std::int64_t list = 0;
};

void expand_into(std::string& out, std::string_view text, Place place);

void repeat(std::string& out, std::string_view text, Place place) {
  std::string_view separator = ", ";
  if (const std::size_t end = text.find(']');
      text.starts_with('[') && end != std::string_view::npos) {
    separator = text.substr(1, end - 1);
    text.remove_prefix(end + 1);
  }
  if (!text.starts_with(' '))
    throw std::invalid_argument("write `${repeat TEXT}` or `${repeat[SEP] TEXT}`");
  for (place.index = 0; place.index < place.size; ++*place.index) {
    if (place.index > 0) out += separator;
    expand_into(out, text.substr(1), place);
  }
}

/// `bound` is what follows the `R`.
std::uint64_t random_number(std::string_view bound, const Place& place) {
  std::int64_t most = 0;
  if (!bound.empty() && !absl::SimpleAtoi(std::string(bound), &most))
    throw std::invalid_argument("write `${R}`, or `${R M}` with a number for M");
  const std::uint64_t stream = place.call ? scramble(*place.call) + scramble(~place.list) : 0;
  return 1 + scramble(stream + place.index.value_or(0)) % std::max(most, place.size);
}

void expand_into(std::string& out, std::string_view text, Place place) {
  for (std::size_t at; (at = text.find("${")) != std::string_view::npos;) {
    out += text.substr(0, at);
    text.remove_prefix(at);
    const std::string_view name = take_placeholder(text);
    if (name == "N") {
      out += std::to_string(place.size);
    } else if (name == "C" && place.call) {
      out += std::to_string(*place.call);
    } else if (name == "I" && place.index) {
      out += std::to_string(*place.index);
    } else if ((name == "R" || name.starts_with("R ")) && place.index) {
      out += std::to_string(random_number(name.substr(1), place));
    } else if ((name == "R" || name.starts_with("R ")) && place.call) {
      out += std::to_string(random_number(name.substr(1), place));
      ++place.list;
    } else if (name.starts_with("repeat") && !place.index) {
      repeat(out, name.substr(name.find('t') + 1), place);
      ++place.list;
    } else if (name.starts_with("calls ") && !place.index && !place.call) {
      for (std::int64_t call = 0; call < place.calls; ++call) {
        expand_into(out, name.substr(name.find(' ') + 1), {place.size, place.calls, call});
        out += '\n';
      }
    } else {
      throw std::invalid_argument(quote("${" + std::string(name) + "}") + " is not one of " +
                                  (place.index  ? "`${N}`, `${I}` and `${R}`"
                                   : place.call ? "`${N}`, `${C}`, `${R}` and `${repeat TEXT}`"
                                                : "`${N}`, `${repeat TEXT}` and `${calls TEXT}`"));
    }
  }
  out += text;
}

}  // namespace

std::string expand(std::string_view text, std::int64_t size, std::int64_t calls) {
  std::string out;
  expand_into(out, text, {size, calls});
  return out;
}

}  // namespace lmf::bench
