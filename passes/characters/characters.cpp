// `'a'`: the code of a byte, as a term and as a pattern.
#include <charconv>
#include <optional>

#include "lmf/registry.hpp"

namespace lmf {
namespace {

using namespace syntax;

/// Up to the closing quote, if the line has one.
std::size_t length_of_literal(std::string_view rest) {
  for (std::size_t length = 1; length < rest.size() && rest[length] != '\n'; ++length) {
    if (rest[length] == '\'') return length + 1;
    if (rest[length] == '\\') ++length;
  }
  return 0;
}

std::optional<std::uint8_t> byte_of(std::string_view text) {
  if (text.size() == 1) return text[0];
  constexpr std::string_view escapes = "'\"\\ntr";
  if (text.size() == 2 && text[0] == '\\' && escapes.find(text[1]) != std::string_view::npos)
    return "'\"\\\n\t\r"[escapes.find(text[1])];
  std::uint8_t code = 0;
  const char* end = text.data() + text.size();
  const bool is_code = text.size() == 4 && text.starts_with("\\x") &&
                       std::from_chars(end - 2, end, code, 16).ptr == end;
  return is_code ? std::optional(code) : std::nullopt;
}

Node* expand(Program& program, Extension& node) {
  const std::string_view text = node.text.substr(1, node.text.size() - 2);
  if (const std::optional<std::uint8_t> code = byte_of(text))
    return program.make<Integer>(node.span, *code);
  program.context.diagnostics.error(node.span, "a character literal holds one byte")
      .hint(text.starts_with('\\') ? R"(the escapes are \' \" \\ \n \t \r and \x00 to \xff)"
                                   : "a string is written " + quote('"' + std::string(text) + '"'));
  return program.make<Error>(node.span);
}

}  // namespace

void register_characters(Registry& registry) {
  Construct literal{
      .name = "characters", .opens = "'", .token = length_of_literal, .expand = expand};
  registry.constructs.add(literal);
  literal.name = "characters in patterns";
  literal.sort = Sort::Pattern;
  registry.constructs.add(literal);
}

}  // namespace lmf
