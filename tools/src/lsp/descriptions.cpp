// What the names and phrases of a document are: hover, completion, symbols, hints and colours.
#include <absl/strings/ascii.h>

#include <algorithm>
#include <ranges>
#include <set>

#include "features.hpp"
#include "lmf/core/program.hpp"
#include "lmf/syntax/walk.hpp"

namespace lmf::lsp {
namespace {

using namespace syntax;
using editing::Declared;
using editing::Mention;
using Lexeme = Transcripts::Lexeme;

/// Those of `.nri`, with the ones that are names outside their own forms.
constexpr std::string_view keywords[] = {
    "as",       "assume", "case",   "class", "data",    "deriving", "else",   "extern",
    "forall",   "if",     "import", "in",    "include", "infix",    "infixl", "infixr",
    "instance", "let",    "module", "of",    "then",    "type",     "where"};

const Declared* declaration_of(const View& view, const Binder* binder) {
  const auto found = std::ranges::find(view.analysis.index.declared, binder, &Declared::binder);
  return found == view.analysis.index.declared.end() ? nullptr : &*found;
}

std::string code_block(const View& view, const std::string& code) {
  return "```" + view.analysis.program().dialect->name + "\n" + code + "\n```";
}

/// What the backend says, which needs the program in core.
std::string describe_export(const View& view, const Binder* binder) {
  const Analysis& analysis = view.analysis;
  const Pipeline::Step& backend = analysis.pipeline.steps.back();
  if (!backend.stage->describe_export || analysis.context.diagnostics.error_count() > 0 ||
      std::ranges::count(analysis.program().exports, binder) == 0) {
    return "";
  }
  const std::unique_ptr<Analysis> lowered = view.workspace.analyze(analysis.uri, Role::Lowering);
  std::string text;
  lowered->context.with_large_stack([&] {
    for (const core::Export& each : lowered->compilation->core->exports) {
      if (each.name.text() == binder->name.text())
        text = backend.stage->describe_export(*lowered->compilation, backend.options, each);
    }
  });
  return text;
}

std::string describe(const View& view, const Mention& mention) {
  Program& program = view.analysis.program();
  const Binder* binder = mention.binder;
  const Declared* declared = declaration_of(view, binder);
  const std::string general =
      editing::type_text(program, {mention.span, binder, mention.within, nullptr, mention.is_type});
  const std::string here = editing::type_text(program, mention);
  const std::string shown =
      declared
          ? editing::type_text(program, {mention.span, binder, binder, nullptr, mention.is_type})
          : general;
  std::string text =
      code_block(view, mention.is_type && declared
                           ? std::string(view.sources().text_of(declared->span))
                           : binder->name.str() + (shown.empty() ? "" : " : " + shown));
  if (here != shown && here != general) text += "\n\nHere: " + quote(here);
  for (const std::string& more :
       {declared ? editing::doc_comment(program, *declared) : "", describe_export(view, binder)}) {
    if (!more.empty()) text += "\n\n" + more;
  }
  return text;
}

bool is_exported(const Module& module, const Declared& declared) {
  if (declared.binder->module != module.name) return false;
  const Data* data = data_of_constructor(declared.binder);
  return !module.export_list || std::ranges::any_of(*module.export_list, [&](const Variable* each) {
    return each->name == declared.binder->name || (data && each->name == data->binder->name);
  });
}

/// Gathers the names that go on from what has been typed, each once.
class Completer {
 public:
  Completer(const View& view, std::uint32_t cursor) : view_(view), cursor_(cursor) {
    const std::string_view before =
        view.analysis.file->text().substr(0, cursor - view.analysis.file->base());
    line_ = before.substr(before.rfind('\n') + 1);
    const auto is_in_name = [](char c) {
      return absl::ascii_isalnum(c) || c == '_' || c == '\'' || c == '.';
    };
    typed_ = line_.substr(std::find_if_not(line_.rbegin(), line_.rend(), is_in_name).base() -
                          line_.begin());
  }

  Json run() {
    if (line_.starts_with("import ")) {
      for (const LibraryModule& each : view_.analysis.compilation->registry.modules)
        offer(each.name, Kind::Module);
      return items_;
    }
    const std::size_t dot = typed_.rfind('.');
    const std::string_view qualifier = dot == std::string_view::npos ? "" : typed_.substr(0, dot);
    typed_.remove_prefix(dot + 1);
    if (qualifier.empty()) offer_own_names();
    for (const Module* input : view_.analysis.program().inputs()) {
      for (const auto& [span, name, alias, module] : input->imports) {
        const bool is_meant =
            qualifier.empty() ? !alias : qualifier == (alias ? alias : name).text();
        for (const Declared& each : view_.analysis.index.declared) {
          if (module && is_meant && is_exported(*module, each)) offer(each);
        }
      }
    }
    if (qualifier.empty()) offer_the_language();
    return items_;
  }

 private:
  /// The protocol's numbers.
  enum class Kind : std::uint8_t {
    Function = 3,
    Constructor = 4,
    Variable = 6,
    Type = 7,
    Module = 9,
    Keyword = 14
  };

  Json* offer(std::string_view name, Kind kind) {
    if (!name.starts_with(typed_) || !seen_.emplace(name, kind == Kind::Type).second)
      return nullptr;
    const Span replaced{cursor_ - static_cast<std::uint32_t>(typed_.size()), cursor_};
    items_.push_back(
        {{"label", name}, {"kind", kind}, {"textEdit", view_.edit(replaced, std::string(name))}});
    return &items_.back();
  }

  void offer(const Declared& declared) {
    constexpr Kind kinds[] = {Kind::Function, Kind::Variable, Kind::Type, Kind::Constructor};
    const Binder* binder = declared.binder;
    Json* item = offer(binder->name.text(), kinds[static_cast<int>(declared.kind)]);
    if (!item) return;
    Program& program = view_.analysis.program();
    (*item)["detail"] = editing::type_text(
        program, {{}, binder, binder, nullptr, declared.kind == Declared::Kind::Type});
    (*item)["documentation"] = editing::doc_comment(program, declared);
  }

  void offer_own_names() {
    const editing::Index& index = view_.analysis.index;
    // The innermost first, since it hides the others.
    for (const editing::Local& local : std::views::reverse(index.locals)) {
      // Text that is being typed may lie past the end of what has been parsed.
      const bool reaches = local.scope.end >= cursor_ - line_.size();
      Json* item = local.scope.begin <= cursor_ && reaches
                       ? offer(local.binder->name.text(), Kind::Variable)
                       : nullptr;
      if (item)
        (*item)["detail"] = editing::type_text(view_.analysis.program(), Mention{{}, local.binder});
    }
    for (const Declared& each : index.declared) {
      if (view_.has(each.binder->span)) offer(each);
    }
  }

  void offer_the_language() {
    const Dialect& dialect = *view_.analysis.program().dialect;
    for (const auto& [name, id] : dialect.predefined) {
      if (name.find('\'') == std::string::npos)
        offer(name, is_type(id) ? Kind::Type : Kind::Function);
    }
    for (const std::string_view each : keywords) {
      if (dialect.is_default) offer(each, Kind::Keyword);
    }
  }

  const View& view_;
  std::uint32_t cursor_;
  std::string_view line_;
  std::string_view typed_;
  std::set<std::pair<std::string, bool>> seen_;
  Json items_ = Json::array();
};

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

std::optional<Colour> colour_of_name(const View& view, Span span) {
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
  return std::ranges::count(keywords, text) > 0 ? std::optional(Colour::Keyword) : std::nullopt;
}

std::optional<Colour> colour_of(const View& view, const Lexeme& lexeme) {
  switch (lexeme.kind) {
    case Lexeme::Kind::Name: return colour_of_name(view, lexeme.span);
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

Json hover(const View& view, const Json& parameters) {
  const std::uint32_t place = view.place(parameters.at("position"));
  const auto answer = [&](Span span, const std::string& text) {
    return Json{{"range", view.range(span)}, {"contents", {{"kind", "markdown"}, {"value", text}}}};
  };
  if (const Mention* mention = view.analysis.index.mention_at(place);
      mention && place < mention->span.end)
    return answer(mention->span, describe(view, *mention));
  const editing::Phrase* phrase = view.analysis.index.phrase_at(place);
  const std::string type = phrase ? editing::type_text(view.analysis.program(), *phrase) : "";
  return type.empty() ? Json() : answer(phrase->node->span, code_block(view, type));
}

Json completion(const View& view, const Json& parameters) {
  return Completer(view, view.place(parameters.at("position"))).run();
}

Json symbols(const View& view, const Json& /*parameters*/) {
  // The protocol's numbers for a function, a constant, a class and a constructor.
  constexpr int kinds[] = {12, 14, 5, 9};
  Json all = Json::array();
  for (const auto& [binder, kind, span, has_signature] : view.analysis.index.declared) {
    if (!view.has(binder->span)) continue;
    const Span whole{std::min(span.begin, binder->span.begin),
                     std::max(span.end, binder->span.end)};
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
    const std::optional<Colour> colour = colour_of(view, lexeme);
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
