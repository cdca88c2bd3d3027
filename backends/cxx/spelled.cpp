#include "spelled.hpp"

#include <algorithm>
#include <charconv>
#include <cstdint>

#include "lmf/diagnostic.hpp"
#include "lmf/parse/lexer.hpp"
#include "lmf/unicode.hpp"

namespace lmf::cxx {
namespace {

using Texts = std::vector<std::string_view>;

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
  return text.substr(0, text.find_last_not_of(' ') + 1);
}

/// Takes up to `most` digits from the front of `text`.
std::uint64_t take_number(std::string_view& text, int base, std::size_t most) {
  std::uint64_t number = 0;
  const std::string_view digits = text.substr(0, most);
  const auto read = std::from_chars(digits.data(), digits.data() + digits.size(), number, base);
  text.remove_prefix(read.ptr - digits.data());
  return number;
}

/// Of an `lmf::string`.
std::string text_spelled(std::string_view type) {
  std::string text;
  for (const std::string_view each : split_template(type).arguments) {
    const std::size_t start = each.find('\'') + 1;
    text += unescaped(each.substr(start, each.rfind('\'') - start));
  }
  return text;
}

class Shower {
 public:
  std::string show(std::string_view type, bool as_atom = false) {
    if (room_ == 0) return "...";
    --room_;
    const auto [name, arguments] = split_template(type);
    const auto grouped = [&](const std::string& text) { return as_atom ? "(" + text + ")" : text; };
    // Otherwise it is a pointer to such a type, or the like.
    if (!arguments.empty() && !type.ends_with('>')) return quote(type);
    if (name == "lmf::string") return parse::string_literal(text_spelled(type));
    if (name == "lmf::list" || name == "lmf::nil") return "[" + all(arguments) + "]";
    if (name == "lmf::tuple") return "(" + all(arguments) + ")";
    if (name == "lmf::record") return "{" + all(arguments) + "}";
    if (name == "lmf::rt2::closure") return "<function>";
    if (name == "lmf::rt2::like" && arguments.size() == 1) return quote(arguments[0]);
    if (name.starts_with("lmf::data_")) {
      std::string text(name.substr(name.rfind(':') + 1));
      for (const std::string_view field : arguments) text += " " + show(field, true);
      return arguments.empty() ? text : grouped(text);
    }
    if (name.starts_with("lmf::rt2::")) return "...";
    if (arguments.size() != 2) return quote(type);
    if (name == "lmf::cons") return "[" + all(elements_of(type)) + "]";
    if (name == "lmf::field") return text_spelled(arguments[0]) + " = " + show(arguments[1]);
    if (name == "lmf::variant")
      return grouped("#" + text_spelled(arguments[0]) + " " + show(arguments[1], true));
    return name == "std::integral_constant" ? constant(arguments[1], as_atom) : quote(type);
  }

 private:
  static std::string constant(std::string_view value, bool as_atom) {
    if (value == "true" || value == "false") return value == "true" ? "True" : "False";
    return as_atom && value.starts_with('-') ? "(" + std::string(value) + ")" : std::string(value);
  }

  /// One more than there is room for, at most.
  Texts elements_of(std::string_view cells) const {
    Texts elements;
    for (Spelled cell = split_template(cells);
         cell.arguments.size() == 2 && elements.size() <= room_;
         cell = split_template(cell.arguments[1])) {
      elements.push_back(cell.arguments[0]);
    }
    return elements;
  }

  std::string all(const Texts& types) {
    std::string text;
    for (const std::string_view each : types) {
      const bool is_last = room_ == 0;
      text += (text.empty() ? "" : ", ") + show(each);
      if (is_last) break;
    }
    return text;
  }

  /// How many more parts to show.
  std::size_t room_ = 200;
};

}  // namespace

Spelled split_template(std::string_view text) {
  const std::size_t opening = std::min(text.find('<'), text.size());
  Spelled spelled{text.substr(0, opening), {}};
  int depth = 0;
  for (std::size_t at = opening + 1, start = at; at < text.size() && depth >= 0; ++at) {
    const char byte = text[at];
    if (byte == '\'')
      at = std::min(text.find('\'', at + (text.substr(at + 1).starts_with('\\') ? 3 : 2)),
                    text.size());
    if (byte == '<' || byte == '(') ++depth;
    if ((byte == '>' && text[at - 1] != '-') || byte == ')') --depth;
    if (depth > 0 || (depth == 0 && byte != ',')) continue;
    const std::string_view argument = trimmed(text.substr(start, at - start));
    if (!argument.empty()) spelled.arguments.push_back(argument);
    start = at + 1;
  }
  return spelled;
}

std::string value_spelled(std::string_view type) { return Shower().show(type); }

std::string unescaped(std::string_view literal) {
  constexpr std::string_view letters = "abfnrtv";
  constexpr std::string_view controls = "\a\b\f\n\r\t\v";
  std::string bytes;
  for (std::size_t at; (at = literal.find('\\')) < literal.size() - 1 && !literal.empty();) {
    bytes += literal.substr(0, at);
    const char kind = literal[at + 1];
    const bool is_octal = kind >= '0' && kind <= '7';
    literal.remove_prefix(at + (is_octal ? 1 : 2));
    if (is_octal && literal.starts_with("37777777")) {
      // g++ writes a byte above 127 as a negative `int`.
      bytes += static_cast<char>(take_number(literal, 8, 11));
    } else if (is_octal || kind == 'x') {
      bytes += static_cast<char>(take_number(literal, is_octal ? 8 : 16, is_octal ? 3 : 2));
    } else if (kind == 'u' || kind == 'U') {
      unicode::append(bytes, take_number(literal, 16, kind == 'u' ? 4 : 8));
    } else {
      bytes += letters.find(kind) == std::string_view::npos ? kind : controls[letters.find(kind)];
    }
  }
  return bytes.append(literal);
}

}  // namespace lmf::cxx
