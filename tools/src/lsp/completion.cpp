// The names that go on from what has been typed.
#include <absl/strings/ascii.h>

#include <algorithm>
#include <ranges>
#include <set>

#include "features.hpp"
#include "lmf/syntax/walk.hpp"

namespace lmf::lsp {
namespace {

using namespace syntax;
using editing::Declared;
using editing::Mention;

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
    if (!dialect.is_extensible) return;
    for (const std::string_view each : keywords_of(view_.analysis)) offer(each, Kind::Keyword);
  }

  const View& view_;
  std::uint32_t cursor_;
  std::string_view line_;
  std::string_view typed_;
  std::set<std::pair<std::string, bool>> seen_;
  Json items_ = Json::array();
};

}  // namespace

Keywords keywords_of(const Analysis& analysis) {
  Keywords words{"as",  "assume", "case", "data",    "else",  "extern", "forall",
                 "if",  "import", "in",   "include", "infix", "infixl", "infixr",
                 "let", "module", "of",   "then",    "type",  "where"};
  for (const Construct& each : analysis.compilation->registry.constructs) {
    if (each.only_where_handled && !analysis.pipeline.can_handle(each.name)) continue;
    words.insert({each.opens, each.follows});
    words.insert(each.keywords.begin(), each.keywords.end());
  }
  std::erase_if(
      words, [](std::string_view word) { return word.empty() || !absl::ascii_isalpha(word[0]); });
  return words;
}

Json completion(const View& view, const Json& parameters) {
  return Completer(view, view.place(parameters.at("position"))).run();
}

}  // namespace lmf::lsp
