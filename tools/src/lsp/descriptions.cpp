// What the names and phrases of a document are: symbols, inlay hints and colours.
#include <algorithm>

#include "features.hpp"
#include "lmf/syntax/walk.hpp"

namespace lmf::lsp {
namespace {

using namespace syntax;
using editing::Declared;
using editing::Mention;
using Lexeme = Transcripts::Lexeme;

enum class Colour : std::uint8_t {
  Keyword,
  Comment,
  String,
  Number,
  Operator,
  Type,
  TypeParameter,
  Constructor,
  Function,
  Variable
};

std::optional<Colour> colour_of_name(const View& view, Span span, const Keywords& keywords) {
  const Mention* mention = view.analysis.index.mention_at(span.begin);
  const Dialect& dialect = *view.analysis.program().dialect;
  if (mention && mention->span == span) {
    const Binder* binder = mention->binder;
    if (mention->is_type) return binder->declaration ? Colour::Type : Colour::TypeParameter;
    if (data_of_constructor(binder)) return Colour::Constructor;
    return view.analysis.index.is_top_level[binder] ? Colour::Function : Colour::Variable;
  }
  const std::string_view text = view.sources().text_of(span);
  if (const auto found = std::ranges::find(dialect.predefined, text, &Dialect::Predefined::name);
      found != dialect.predefined.end())
    return is_type(found->id) ? Colour::Type : Colour::Function;
  return keywords.contains(text) ? std::optional(Colour::Keyword) : std::nullopt;
}

std::optional<Colour> colour_of(const View& view, const Lexeme& lexeme, const Keywords& keywords) {
  switch (lexeme.kind) {
    case Lexeme::Kind::Name: return colour_of_name(view, lexeme.span, keywords);
    case Lexeme::Kind::Keyword: return Colour::Keyword;
    case Lexeme::Kind::Comment: return Colour::Comment;
    case Lexeme::Kind::Integer: return Colour::Number;
    case Lexeme::Kind::String:
    case Lexeme::Kind::Other: return Colour::String;
    case Lexeme::Kind::Mark: break;
  }
  const bool is_punctuation = view.sources().text_of(lexeme.span).find_first_of("()[]{},;") == 0;
  return is_punctuation ? std::nullopt : std::optional(Colour::Operator);
}

}  // namespace

Json symbols(const View& view, const Json& /*parameters*/) {
  // The protocol's numbers for a function, a constant, a class and a constructor.
  constexpr int kinds[] = {12, 14, 5, 9};
  Json all = Json::array();
  for (const auto& [binder, kind, span, has_signature] : view.analysis.index.declared) {
    if (!view.has(binder->span)) continue;
    const Span whole{std::min(span.begin, binder->span.begin),
                     std::max(span.end, binder->span.end)};
    if (!view.workspace.client.nested_symbols) {
      all.push_back({{"name", binder->name.text()},
                     {"kind", kinds[static_cast<int>(kind)]},
                     {"location", view.location(whole)}});
      continue;
    }
    const Json symbol{
        {"name", binder->name.text()},
        {"detail", editing::type_text(view.analysis.program(),
                                      {{}, binder, binder, nullptr, kind == Declared::Kind::Type})},
        {"kind", kinds[static_cast<int>(kind)]},
        {"range", view.range(whole)},
        {"selectionRange", view.range(binder->span)}};
    (kind == Declared::Kind::Constructor && !all.empty() ? all.back()["children"] : all)
        .push_back(symbol);
  }
  return all;
}

Json inlay_hints(const View& view, const Json& parameters) {
  const Span wanted{view.place(parameters.at("range").at("start")),
                    view.place(parameters.at("range").at("end"))};
  Program& program = view.analysis.program();
  Json hints = Json::array();
  for (const auto& [binder, kind, span, has_signature] : view.analysis.index.declared) {
    if (has_signature || binder->span.end < wanted.begin || binder->span.begin > wanted.end)
      continue;
    const std::string type = editing::type_text(program, Mention{{}, binder, binder});
    if (type.empty()) continue;
    Json hint{{"position", view.position(binder->span.end)},
              {"label", ": " + type},
              {"kind", 1},
              {"paddingLeft", true}};
    if (program.dialect->is_default && type.find("...") == std::string::npos)
      hint["textEdits"].push_back(
          view.edit({span.begin, span.begin}, binder->name.str() + " : " + type + "\n"));
    hints.push_back(std::move(hint));
  }
  return hints;
}

Json semantic_token_legend() {
  return {{"tokenTypes",
           {"keyword", "comment", "string", "number", "operator", "type", "typeParameter",
            "enumMember", "function", "variable"}},
          {"tokenModifiers", Json::array()}};
}

/// Five numbers for each token, whose place is given from the last. None may span lines.
Json semantic_tokens(const View& view, const Json& /*parameters*/) {
  const SourceFile& file = *view.analysis.file;
  const Encoding encoding = view.workspace.encoding;
  const Keywords keywords = keywords_of(view.analysis);
  std::vector<std::size_t> data;
  std::uint32_t last = file.base();
  const auto add = [&](std::uint32_t begin, std::string_view text, Colour colour) {
    const std::string_view between = file.text().substr(last - file.base(), begin - last);
    data.insert(data.end(), {static_cast<std::size_t>(std::ranges::count(between, '\n')),
                             length_in(encoding, between.substr(between.rfind('\n') + 1)),
                             length_in(encoding, text), static_cast<std::size_t>(colour), 0});
    last = begin;
  };
  for (const Lexeme& lexeme : view.analysis.program().attached<Transcripts>().of(file)) {
    const std::optional<Colour> colour = colour_of(view, lexeme, keywords);
    for (std::uint32_t begin = lexeme.span.begin; colour && begin < lexeme.span.end;) {
      const std::string_view rest = view.sources().text_of({begin, lexeme.span.end});
      const std::string_view line = rest.substr(0, rest.find('\n'));
      if (!line.empty()) add(begin, line, *colour);
      begin += static_cast<std::uint32_t>(line.size() + 1);
    }
  }
  return {{"data", data}};
}

}  // namespace lmf::lsp
