// Diagnostics, and the edits that mend or tidy a document.
#include <algorithm>

#include "../format/format.hpp"
#include "features.hpp"

namespace lmf::lsp {
namespace {

/// Whether `module` is, or imports, the file.
bool leads_to(const syntax::Module* module, const SourceFile* file,
              std::vector<const syntax::Module*>& seen) {
  if (!module || std::ranges::count(seen, module) > 0) return false;
  seen.push_back(module);
  return module->file == file || std::ranges::any_of(module->imports, [&](const auto& each) {
           return leads_to(each.module, file, seen);
         });
}

/// A fault in another file is shown on the import that brings that in.
Span shown_at(const View& view, Span span) {
  if (view.has(span)) return span;
  std::vector<const syntax::Module*> seen;
  for (const syntax::Module* input : view.analysis.program().inputs()) {
    for (const syntax::Module::Import& each : input->imports) {
      if (leads_to(each.module, view.sources().file_of(span), seen)) return each.span;
    }
  }
  return view.analysis.file->span(0, 0);
}

Json describe(const View& view, const Diagnostic& diagnostic) {
  Json related = Json::array();
  std::string message = diagnostic.message;
  if (diagnostic.span && !view.has(diagnostic.span)) {
    related.push_back({{"location", view.location(diagnostic.span)}, {"message", message}});
    message = "in " + view.sources().file_of(diagnostic.span)->name() + ": " + message;
  }
  for (const auto& [span, text] : diagnostic.notes) {
    if (span) related.push_back({{"location", view.location(span)}, {"message", text}});
  }
  Json described{
      {"range", view.range(shown_at(view, diagnostic.span))},
      {"severity", diagnostic.severity == Severity::Error ? 1 : 2},
      {"source", "lmf"},
      {"message", diagnostic.advice.empty() ? message : message + "\nhint: " + diagnostic.advice}};
  if (view.workspace.client.related_information) described["relatedInformation"] = related;
  return described;
}

/// The start of the line after the `module` line and the imports.
std::uint32_t place_for_import(const View& view) {
  const std::string_view text = view.analysis.file->text();
  std::size_t end = 0;
  bool is_in_list = false;
  for (const auto& [kind, span] :
       view.analysis.program().attached<syntax::Transcripts>().of(*view.analysis.file)) {
    const std::size_t offset = span.begin - view.analysis.file->base();
    const std::string_view word = view.sources().text_of(span);
    if (kind == syntax::Transcripts::Lexeme::Kind::Comment) continue;
    if (offset >= end && !is_in_list && word != "module" && word != "import") break;
    if (word == "(" || word == ")") is_in_list = word == "(";
    end = std::min(text.find('\n', offset), text.size() - 1) + 1;
  }
  return view.analysis.file->span(end, end).begin;
}

/// The edit that a hint asks for, where the hint is all that there is to do.
std::optional<std::pair<std::string, Json>> fix_for(const View& view,
                                                    const Diagnostic& diagnostic) {
  const std::string& hint = diagnostic.advice;
  const std::size_t open = hint.find('`');
  const std::size_t close = hint.find('`', open + 1);
  if (close == std::string::npos || !view.has(diagnostic.span)) return std::nullopt;
  const std::string before = hint.substr(0, open);
  const std::string code = hint.substr(open + 1, close - open - 1);
  const std::string after = hint.substr(close + 1);
  if (before.empty() && code.starts_with("import ")) {
    const std::uint32_t place = place_for_import(view);
    return std::pair("Add " + quote(code), view.edit({place, place}, code + "\n"));
  }
  const bool is_literal =
      code.find("...") == std::string::npos && code.find("TYPE") == std::string::npos;
  const bool replaces =
      before == "did you mean " ||
      (before == "write " && is_literal && (after.empty() || after.starts_with(" in place of")));
  if (!replaces) return std::nullopt;
  Span span = diagnostic.span;
  // Of `list.mpa`, only the last name is misspelt.
  const std::size_t dot = view.sources().text_of(span).rfind('.');
  if (before != "write " && dot != std::string::npos && code.find('.') == std::string::npos)
    span.begin += static_cast<std::uint32_t>(dot + 1);
  return std::pair("Write " + quote(code), view.edit(span, code));
}

}  // namespace

Place place_of(const Json& position) { return {position.at("line"), position.at("character")}; }

std::uint32_t View::place(const Json& position) const {
  const std::size_t offset =
      offset_of(place_of(position), analysis.file->text(), workspace.encoding);
  return analysis.file->span(offset, offset).begin;
}

Json View::position(std::uint32_t place) const {
  const SourceFile& file = *sources().file_of({place, place});
  const std::uint32_t line = file.line_of({place, place});
  const std::string_view text = file.line_text(line);
  const auto start = static_cast<std::size_t>(text.data() - file.text().data());
  return {
      {"line", line - 1},
      {"character", length_in(workspace.encoding, text.substr(0, place - file.base() - start))}};
}

Json View::location(Span span) const {
  return {{"uri", workspace.uri_of(analysis, *sources().file_of(span))}, {"range", range(span)}};
}

Json diagnostics(const View& view) {
  constexpr std::size_t most = 500;
  Json all = Json::array();
  for (const Diagnostic& each : view.analysis.context.diagnostics.all()) {
    const bool is_ours = view.has(each.span) || each.severity == Severity::Error;
    if (is_ours && all.size() < most) all.push_back(describe(view, each));
  }
  return all;
}

Json code_actions(const View& view, const Json& parameters) {
  const Span wanted{view.place(parameters.at("range").at("start")),
                    view.place(parameters.at("range").at("end"))};
  Json actions = Json::array();
  if (!view.workspace.client.code_actions) return actions;
  for (const Diagnostic& each : view.analysis.context.diagnostics.all()) {
    const bool is_near = each.span.begin <= wanted.end && wanted.begin <= each.span.end;
    if (const auto fix = is_near ? fix_for(view, each) : std::nullopt) {
      actions.push_back(
          {{"title", fix->first},
           {"kind", "quickfix"},
           {"diagnostics", Json::array({describe(view, each)})},
           {"edit", {{"changes", {{view.analysis.uri, Json::array({fix->second})}}}}}});
    }
  }
  return actions;
}

Json formatting(const View& view, const Json& /*parameters*/) {
  const SourceFile& file = *view.analysis.file;
  const Compilation& compilation = *view.analysis.compilation;
  if (view.analysis.pipeline.steps.empty()) return nullptr;
  Context scratch;
  scratch.sources.unsaved_text = [&](const std::string& path) {
    return view.workspace.open_text(canonical_path(path));
  };
  const std::optional<std::string> text =
      format::formatted(scratch.sources.add(file.name(), file.text()), view.analysis.pipeline,
                        compilation.registry, scratch);
  if (!text) return nullptr;
  return *text == file.text() ? Json::array()
                              : Json::array({view.edit(file.span(0, file.text().size()), *text)});
}

}  // namespace lmf::lsp
