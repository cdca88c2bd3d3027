#include "quoted/shape.hpp"

#include <absl/strings/ascii.h>
#include <absl/strings/str_join.h>

#include <algorithm>
#include <functional>
#include <ranges>

#include "quoted/standard_names.hpp"
#include "text/cpp_text.hpp"
#include "text/tokens.hpp"

namespace lmf::templates {
namespace {

using Kind = TypeShape::Kind;

/// One spelling for each built-in type.
std::string built_in_label(std::vector<std::string_view> words) {
  const auto has = [&](std::string_view word) { return std::ranges::count(words, word) > 0; };
  if (!has("char")) std::erase(words, "signed");
  std::erase(words, "int");
  std::ranges::sort(words);
  return words.empty() ? "int"
                       : absl::StrJoin(std::vector<std::string>(words.begin(), words.end()), " ");
}

/// Reads a type-id by the grammar of C++.
class Reader {
 public:
  explicit Reader(std::span<const Token> code) : tokens_(code) {}

  TypeShape whole() {
    TypeShape shape = type();
    return is_lost_ || at_ < tokens_.size() ? TypeShape() : shape;
  }

 private:
  /// Each wraps the type so far, from the innermost to the outermost.
  using Declarator = std::vector<std::function<TypeShape(TypeShape)>>;

  std::string_view peek(std::size_t ahead = 0) const {
    return !is_lost_ && at_ + ahead < tokens_.size() ? tokens_[at_ + ahead].text : "";
  }
  bool accept(std::string_view text) { return peek() == text && (++at_, true); }
  void expect(std::string_view text) { is_lost_ |= !accept(text); }

  unsigned qualifiers() {
    unsigned bits = 0;
    for (; peek() == "const" || peek() == "volatile"; ++at_) bits |= peek() == "const" ? 1U : 2U;
    return bits;
  }

  TypeShape type() {
    constexpr int deepest = 64;
    is_lost_ |= ++depth_ > deepest;
    unsigned bits = qualifiers();
    std::vector<std::string_view> words;
    while (
        is_among(" void bool char wchar_t char8_t char16_t char32_t short int long signed"
                 " unsigned float double ",
                 peek())) {
      words.push_back(tokens_[at_++].text);
      bits |= qualifiers();
    }
    TypeShape shape = words.empty() ? named() : TypeShape{Kind::Plain, built_in_label(words)};
    shape.qualifiers = bits | qualifiers();
    for (const auto& wrap : declarator()) shape = wrap(std::move(shape));
    --depth_;
    return shape;
  }

  TypeShape named() {
    if (peek().starts_with('$')) {
      ++at_;
      if (accept("...")) return {Kind::Pack};
      return accept("<") ? TypeShape{Kind::AnyTemplate, "", list_until(">")}
                         : TypeShape{Kind::Hole};
    }
    if (const std::string_view digits = peek(); !digits.empty() && absl::ascii_isdigit(digits[0])) {
      const bool is_decimal =
          std::ranges::all_of(digits, absl::ascii_isdigit) && (digits == "0" || digits[0] != '0');
      ++at_;
      return {is_decimal ? Kind::Plain : Kind::Unknown, std::string(digits)};
    }
    std::string name = accept("::") ? "::" : "";
    do {
      is_lost_ |= !is_identifier(peek()) && peek() != "true" && peek() != "false";
      name.append(peek());
      ++at_;
    } while (peek(1) != "*" && accept("::") && (name += "::", true));
    if (!accept("<")) return {Kind::Unknown, name};
    const std::string_view last = std::string_view(name).substr(name.rfind(':') + 1);
    const std::string standard = "std::" + std::string(last);
    if ((name == standard || name == "::" + standard) && is_standard_class_template(last))
      return {Kind::Standard, std::string(last), list_until(">")};
    return {Kind::Named, name, list_until(">")};
  }

  std::vector<TypeShape> list_until(std::string_view closer) {
    std::vector<TypeShape> items;
    while (!is_lost_ && !accept(closer)) {
      if (!items.empty()) expect(",");
      items.push_back(type());
    }
    return items;
  }

  bool at_member_pointer(std::size_t ahead) const {
    while (peek(ahead + 1) == "::" && is_identifier(peek(ahead + 2))) ahead += 2;
    return peek(ahead + 1) == "::" && peek(ahead + 2) == "*";
  }

  Declarator declarator() {
    Declarator steps;
    while (peek() == "*" || peek() == "&" || at_member_pointer(0)) steps.push_back(pointer());
    Declarator inner;
    if (peek() == "(" && (peek(1) == "*" || peek(1) == "&" || at_member_pointer(1))) {
      ++at_;
      is_lost_ |= ++depth_ > 64;
      inner = declarator();
      --depth_;
      expect(")");
    }
    Declarator suffixes;
    while (peek() == "[" || peek() == "(") suffixes.push_back(peek() == "[" ? array() : function());
    steps.insert(steps.end(), suffixes.rbegin(), suffixes.rend());
    steps.insert(steps.end(), inner.begin(), inner.end());
    return steps;
  }

  Declarator::value_type pointer() {
    TypeShape outer{Kind::Plain, "*"};
    if (accept("&")) {
      outer.label = accept("&") ? "&&" : "&";
    } else if (!accept("*")) {
      outer = {Kind::Plain, "::*", {named()}};
      expect("::");
      expect("*");
    }
    outer.qualifiers = qualifiers();
    return around(std::move(outer));
  }

  Declarator::value_type array() {
    ++at_;
    return around({Kind::Array, "", list_until("]")});
  }

  Declarator::value_type function() {
    ++at_;
    std::vector<TypeShape> parameters = list_until(")");
    for (TypeShape& parameter : parameters) parameter.qualifiers = 0;
    if (parameters.size() == 1 && parameters[0].label == "void") parameters.clear();
    std::string label = std::to_string(qualifiers());
    while (accept("&")) label += '&';
    if (accept("noexcept")) label += "noexcept";
    is_lost_ |= peek() == "(";
    return around({Kind::Function, label, std::move(parameters)});
  }

  static Declarator::value_type around(TypeShape outer) {
    return [outer = std::move(outer)](TypeShape inner) {
      TypeShape whole = outer;
      if (whole.kind == Kind::Array) whole.qualifiers = inner.qualifiers;
      // A name may stand for a reference, and references collapse.
      const bool may_collapse = whole.label.starts_with('&') &&
                                (inner.kind == Kind::Unknown || inner.kind == Kind::Named);
      if (may_collapse) return TypeShape();
      whole.parts.insert(whole.parts.begin(), std::move(inner));
      return whole;
    };
  }

  std::span<const Token> tokens_;
  std::size_t at_ = 0;
  int depth_ = 0;
  /// Whether it has met something that it cannot read.
  bool is_lost_ = false;
};

}  // namespace

TypeShape shape_of(std::span<const Token> code) { return Reader(code).whole(); }

}  // namespace lmf::templates
