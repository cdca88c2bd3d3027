// What is shown of the name or the phrase under the cursor.
#include <absl/strings/str_split.h>

#include <algorithm>

#include "features.hpp"
#include "lmf/core/program.hpp"

namespace lmf::lsp {
namespace {

using namespace syntax;
using editing::Declared;
using editing::Mention;

/// Paragraphs, in Markdown if the editor takes that, and otherwise as plain text.
class HoverText {
 public:
  explicit HoverText(const View& view)
      : view_(view), is_markdown_(view.workspace.client.markdown) {}

  void prose(const std::string& text) { paragraph(is_markdown_ ? escape_markdown(text) : text); }

  void code(const std::string& text) {
    const std::string& language = view_.analysis.program().dialect->name;
    paragraph(is_markdown_ ? "```" + language + "\n" + text + "\n```" : text);
  }

  /// For text that is Markdown already, of which only the fences would be in the way.
  void markdown(const std::string& text) {
    std::string kept;
    for (const absl::string_view line : absl::StrSplit(text, '\n')) {
      if (is_markdown_ || line.substr(0, 3) != "```")
        kept.append(kept.empty() ? "" : "\n").append(line.data(), line.size());
    }
    paragraph(kept);
  }

  Json shown_at(Span span) const {
    return {{"range", view_.range(span)},
            {"contents", {{"kind", is_markdown_ ? "markdown" : "plaintext"}, {"value", text_}}}};
  }

 private:
  void paragraph(const std::string& text) {
    if (!text.empty()) text_.append(text_.empty() ? "" : "\n\n").append(text);
  }

  const View& view_;
  bool is_markdown_;
  std::string text_;
};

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

/// What the backend made of a function. One that would run the program is not asked.
void add_remark(const View& view, const Binder& binder, HoverText& text) {
  Analysis& analysis = view.analysis;
  const Stage& backend = *analysis.pipeline.steps.back().stage;
  if (!backend.can_handle(feature::exports) || backend.can_handle(feature::running) ||
      analysis.context.diagnostics.error_count() > 0)
    return;
  if (!analysis.compiled) analysis.compiled = view.workspace.analyze(analysis.uri, Role::Backend);
  // Both analyses have read the same texts in the same order, so their spans agree.
  for (const Remark& remark : analysis.compiled->compilation->remarks) {
    if (remark.span != binder.span) continue;
    text.prose(remark.message + ".");
    for (const auto& [span, reason] : remark.reasons) {
      const std::uint32_t line = view.has(span) ? view.sources().position_of(span).line : 0;
      text.prose(line == 0 ? reason : "Line " + std::to_string(line) + ": " + reason);
    }
  }
}

void describe(const View& view, const Mention& mention, HoverText& text) {
  Program& program = view.analysis.program();
  const Binder* binder = mention.binder;
  const std::vector<Declared>& all = view.analysis.index.declared;
  const auto found = std::ranges::find(all, binder, &Declared::binder);
  const Declared* declared = found == all.end() ? nullptr : &*found;
  const std::string general =
      editing::type_text(program, {mention.span, binder, mention.within, nullptr, mention.is_type});
  const std::string here = editing::type_text(program, mention);
  const std::string shown =
      declared
          ? editing::type_text(program, {mention.span, binder, binder, nullptr, mention.is_type})
          : general;
  text.code(mention.is_type && declared
                ? std::string(view.sources().text_of(declared->span))
                : binder->name.str() + (shown.empty() ? "" : " : " + shown));
  if (here != shown && here != general) text.prose("Here: " + quote(here));
  if (declared) text.prose(editing::doc_comment(program, *declared));
  text.markdown(describe_export(view, binder));
  add_remark(view, *binder, text);
}

}  // namespace

Json hover(const View& view, const Json& parameters) {
  const std::uint32_t place = view.place(parameters.at("position"));
  HoverText text(view);
  if (const Mention* mention = view.analysis.index.mention_at(place);
      mention && place < mention->span.end) {
    describe(view, *mention, text);
    return text.shown_at(mention->span);
  }
  const editing::Phrase* phrase = view.analysis.index.phrase_at(place);
  const std::string type = phrase ? editing::type_text(view.analysis.program(), *phrase) : "";
  if (type.empty()) return nullptr;
  text.code(type);
  return text.shown_at(phrase->node->span);
}

}  // namespace lmf::lsp
