#include "text/waiting.hpp"

#include <algorithm>
#include <optional>
#include <span>

#include "quoted/standard_names.hpp"
#include "text/cpp_text.hpp"
#include "text/tokens.hpp"

namespace lmf::templates {
namespace {

using cpp::Node;
using Tokens = std::span<const Token>;

enum class Role : std::uint8_t { Unknown, Type, Value };

Node as_written(Tokens tokens) {
  return cpp::verbatim(std::string(tokens.front().text.begin(), tokens.back().text.end()), {});
}

/// The place of the bracket that closes the first token, and of the commas directly within them.
/// Nothing if they do not match.
std::optional<std::vector<std::size_t>> separators_of(Tokens tokens) {
  std::vector<std::size_t> places;
  std::string closers = tokens[0].text == "<" ? ">" : ")";
  for (std::size_t at = 1; at < tokens.size(); ++at) {
    const std::string_view text = tokens[at].text;
    const bool opens_arguments =
        text == "<" && closers.back() == '>' && tokens[at - 1].kind == Token::Kind::Name;
    if (opens_arguments) closers += '>';
    if (is_among(" ( [ { ", text)) closers += ")]}"[std::string_view("([{").find(text)];
    if (text == "," && closers.size() == 1) places.push_back(at);
    if (text.size() == 1 && text[0] == closers.back()) closers.pop_back();
    if (!closers.empty()) continue;
    places.push_back(at);
    return places;
  }
  return std::nullopt;
}

/// `name<arguments...>::members...`, which may end in `()`.
struct Instance {
  Tokens name;
  std::vector<Tokens> arguments = {};
  std::vector<std::string> members = {};
  bool is_called = false;

  std::optional<StandardTrait> trait() const {
    const bool is_standard = name[0].text == "std" || (name.size() > 1 && name[1].text == "std");
    return is_standard ? standard_trait(name.back().text) : std::nullopt;
  }
};

std::optional<Instance> as_instance(Tokens tokens) {
  if (tokens[0].text == "typename") tokens = tokens.subspan(1);
  std::size_t at = 0;
  while (at < tokens.size() && (is_identifier(tokens[at].text) || tokens[at].text == "::")) ++at;
  if (at == 0 || at == tokens.size() || tokens[at].text != "<") return std::nullopt;
  Instance instance{tokens.first(at)};
  tokens = tokens.subspan(at);
  const auto separators = separators_of(tokens);
  if (!separators) return std::nullopt;
  at = 1;
  for (const std::size_t separator : *separators) {
    if (separator > at) instance.arguments.push_back(tokens.subspan(at, separator - at));
    at = separator + 1;
  }
  for (; at + 1 < tokens.size() && tokens[at].text == "::"; at += 2)
    instance.members.emplace_back(tokens[at + 1].text);
  instance.is_called = at + 2 == tokens.size() && tokens[at].text == "(";
  if (at != tokens.size() && !instance.is_called) return std::nullopt;
  return instance;
}

/// What the form of a template argument shows.
Role role_of(Tokens tokens) {
  if (tokens[0].kind == Token::Kind::Literal ||
      is_among(" sizeof alignof noexcept true false ! - ( ", tokens[0].text)) {
    return Role::Value;
  }
  if (const auto instance = as_instance(tokens); instance && !instance->is_called) {
    if (tokens[0].text == "typename") return Role::Type;
    if (!instance->members.empty()) return Role::Unknown;
    const std::optional<StandardTrait> trait = instance->trait();
    return !trait ? Role::Unknown : trait->is_type ? Role::Type : Role::Value;
  }
  const auto may_construct = [](const Token& token) { return is_among(" ( { ", token.text); };
  const bool starts_type = is_among(
      " void bool char wchar_t char8_t char16_t char32_t short int long signed unsigned float"
      " double const volatile struct class union enum typename ",
      tokens[0].text);
  return starts_type && std::ranges::none_of(tokens, may_construct) ? Role::Type : Role::Unknown;
}

Role role_of_first_argument(const Instance& instance) {
  const std::optional<StandardTrait> trait = instance.trait();
  return !trait ? role_of(instance.arguments[0]) : trait->takes_type ? Role::Type : Role::Value;
}

class Waiting {
 public:
  explicit Waiting(Node zero) : zero_(std::move(zero)) {}

  Node rewrite(Tokens tokens, Role role) {
    constexpr int deepest = 32;
    if (role == Role::Unknown || depth_ == deepest) return as_written(tokens);
    ++depth_;
    const Node inside = rewrite_parts(tokens, role);
    --depth_;
    return role == Role::Type
               ? later(inside)
               : binary(call(cpp::instance("static_cast", {cpp::name("void")}), {zero_}), ",",
                        inside);
  }

 private:
  Node later(const Node& type) const {
    return type_in(cpp::instance("::lmf::rt2::later", {zero_, type}));
  }

  Node rewrite_parts(Tokens tokens, Role role) {
    if (is_among(" sizeof alignof ", tokens[0].text) && tokens.size() > 3 &&
        tokens[1].text == "(" &&
        separators_of(tokens.subspan(1)).value_or(std::vector<std::size_t>{0}).back() ==
            tokens.size() - 2) {
      const Tokens operand = tokens.subspan(2, tokens.size() - 3);
      if (role_of(operand) != Role::Type) return as_written(tokens);
      return cpp::call(std::string(tokens[0].text), {rewrite(operand, Role::Type)});
    }
    const std::optional<Instance> instance = as_instance(tokens);
    if (!instance || (instance->is_called && (role == Role::Type || tokens[0].text == "typename")))
      return as_written(tokens);
    cpp::Nodes arguments;
    for (const Tokens argument : instance->arguments) {
      arguments.push_back(rewrite(
          argument, arguments.empty() ? role_of_first_argument(*instance) : role_of(argument)));
    }
    // Before `()`, a member may be a type, which would now need `typename`.
    if (instance->is_called && !instance->members.empty()) return as_written(tokens);
    Node result = cpp::instance(as_written(instance->name), arguments);
    // What has members is a class, and naming it evaluates nothing.
    if (!instance->members.empty()) result = later(result);
    for (const std::string& member : instance->members)
      result = role == Role::Type ? type_in(result, member) : value_in(result, member);
    return instance->is_called ? cpp::call(result, {}) : result;
  }

  Node zero_;
  int depth_ = 0;
};

}  // namespace

Node waiting_for(const Node& zero, std::string_view code, bool is_type) {
  const std::vector<Token> tokens = tokens_of(code);
  if (tokens.empty()) return cpp::verbatim(std::string(code), {});
  return Waiting(zero).rewrite(tokens, is_type ? Role::Type : Role::Value);
}

}  // namespace lmf::templates
