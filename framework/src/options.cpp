#include "lmf/options.hpp"

#include <algorithm>
#include <charconv>
#include <optional>
#include <stdexcept>

#include "lmf/diagnostic.hpp"

namespace lmf {
namespace {

using Type = Option::Type;

std::optional<bool> to_flag(std::string_view text) {
  if (text == "true" || text == "True" || text == "yes" || text == "on") return true;
  if (text == "false" || text == "False" || text == "no" || text == "off") return false;
  return std::nullopt;
}

std::optional<std::int64_t> to_number(std::string_view text, Type type) {
  std::int64_t number = 0;
  const char* end = text.data() + text.size();
  const auto [rest, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || number < 0) return std::nullopt;
  if (rest == end) return number;
  if (type != Type::Size) return std::nullopt;

  const std::size_t unit = std::string_view("KkMmGgTt").find(*rest);
  const std::string_view suffix(rest + 1, end);
  if (unit == std::string_view::npos || !(suffix.empty() || suffix == "B" || suffix == "iB")) {
    return std::nullopt;
  }
  const std::size_t shift = 10 * (unit / 2 + 1);
  return number <= INT64_MAX >> shift ? std::optional(number << shift) : std::nullopt;
}

bool suits(const Option& option, std::string_view value) {
  switch (option.type) {
    case Type::Flag: return to_flag(value).has_value();
    case Type::Integer:
    case Type::Size: return to_number(value, option.type).has_value();
    case Type::Choice: return std::count(option.choices.begin(), option.choices.end(), value) > 0;
    case Type::Text:
    case Type::List: break;
  }
  return true;
}

}  // namespace

Option Option::flag(std::string name, bool initial, std::string help) {
  return {std::move(name), Type::Flag, std::move(help), {}, {initial ? "true" : "false"}};
}

Option Option::integer(std::string name, std::int64_t initial, std::string help) {
  return {std::move(name), Type::Integer, std::move(help), {}, {std::to_string(initial)}};
}

Option Option::size(std::string name, std::string initial, std::string help) {
  return {std::move(name), Type::Size, std::move(help), {}, {std::move(initial)}};
}

Option Option::choice(std::string name, std::vector<std::string> choices, std::string help) {
  std::string first = choices.at(0);
  return {std::move(name), Type::Choice, std::move(help), std::move(choices), {std::move(first)}};
}

Option Option::text(std::string name, std::string initial, std::string help) {
  return {std::move(name), Type::Text, std::move(help), {}, {std::move(initial)}};
}

Option Option::list(std::string name, std::string help) {
  return {std::move(name), Type::List, std::move(help), {}, {}};
}

std::string Option::expectation() const {
  switch (type) {
    case Type::Flag: return "`true` or `false`";
    case Type::Integer: return "a whole number";
    case Type::Size: return "a size such as `64M`";
    case Type::Text: return "a text";
    case Type::List: return "a list of texts";
    case Type::Choice: break;
  }
  std::string text;
  for (const std::string& choice : choices) {
    if (!text.empty()) text += &choice == &choices.back() ? " or " : ", ";
    text += quote(choice);
  }
  return text;
}

bool Options::flag(std::string_view name) const {
  return to_flag(expect(name, Type::Flag, Type::Flag).values.front()).value_or(false);
}

std::int64_t Options::integer(std::string_view name) const {
  const Option& option = expect(name, Type::Integer, Type::Size);
  if (const auto number = to_number(option.values.front(), option.type)) return *number;
  throw std::logic_error("the default of " + quote(name) + " is not " + option.expectation());
}

const std::string& Options::text(std::string_view name) const {
  return expect(name, Type::Text, Type::Choice).values.front();
}

std::span<const std::string> Options::list(std::string_view name) const {
  return expect(name, Type::List, Type::List).values;
}

const Option* Options::find(std::string_view name) const {
  for (const Option& option : options_) {
    if (option.name == name) return &option;
  }
  return nullptr;
}

bool Options::set(std::string_view name, std::string_view value) {
  for (Option& option : options_) {
    if (option.name != name || !suits(option, value)) continue;
    if (option.type != Type::List) option.values.clear();
    option.values.emplace_back(value);
    option.is_set = true;
    return true;
  }
  return false;
}

const Option& Options::expect(std::string_view name, Type type, Type or_type) const {
  const Option* option = find(name);
  if (!option || (option->type != type && option->type != or_type)) {
    throw std::logic_error("no option " + quote(name) + " of that type was declared");
  }
  return *option;
}

}  // namespace lmf
