#include "text/documentation.hpp"

#include <absl/strings/ascii.h>
#include <absl/strings/str_split.h>

#include <algorithm>

#include "lmf/syntax/tree.hpp"

namespace lmf::templates {
namespace {

using syntax::Definition;
using Lexeme = syntax::Transcripts::Lexeme;

void add_lines(std::string_view comment, std::vector<std::string>& lines) {
  // Each syntax opens a comment with two characters, and closes one with two or not at all.
  std::string inner(comment.substr(2));
  if (!comment.starts_with("--") && (inner.ends_with("-}") || inner.ends_with("*)")))
    inner.resize(inner.size() - 2);
  for (std::string& line : std::vector<std::string>(absl::StrSplit(inner, '\n'))) {
    if (line.starts_with(' ')) line.erase(0, 1);
    std::ranges::replace_if(line, absl::ascii_iscntrl, ' ');
    absl::StripTrailingAsciiWhitespace(&line);
    // C++ would take the next line for more of the comment.
    if (line.ends_with('\\') || line.ends_with("?\?/")) line += " .";
    lines.push_back(std::move(line));
  }
}

std::vector<std::string> comment_above(const syntax::Program& tree, const Definition& definition) {
  const Sources& sources = tree.context.sources;
  const SourceFile* file = sources.file_of(definition.binder->span);
  if (!file) return {};
  const std::vector<Lexeme>& lexemes = tree.attached<syntax::Transcripts>().of(*file);
  const auto line_of = [&](std::uint32_t place) { return file->line_of({place, place}); };
  const auto lexeme_at = [&](Span span) {
    return std::ranges::lower_bound(lexemes, span.begin, {},
                                    [](const Lexeme& each) { return each.span.begin; });
  };
  const auto above = [&](auto end) {
    auto first = end;
    for (; first != lexemes.begin() && first != lexemes.end(); --first) {
      const Lexeme& last = first[-1];
      const bool trails =
          first - 1 != lexemes.begin() && line_of(first[-2].span.end) == line_of(last.span.begin);
      if (last.kind != Lexeme::Kind::Comment || trails ||
          line_of(last.span.end) + 1 < line_of(first->span.begin))
        break;
    }
    std::vector<std::string> lines;
    for (const Lexeme& each : std::span(first, end)) add_lines(sources.text_of(each.span), lines);
    return lines;
  };

  if (definition.signature && sources.file_of(definition.signature->span) == file) {
    auto name = lexeme_at(definition.signature->span);
    while (name != lexemes.begin() &&
           sources.text_of((--name)->span) != definition.binder->name.text()) {
    }
    if (std::vector<std::string> lines = above(name); !lines.empty()) return lines;
  }
  return above(lexeme_at(definition.binder->span));
}

/// Of a definition by clauses, the first name that one of them gives to `parameter`.
std::string name_in_clauses(const syntax::Binder* parameter, const syntax::Node& body) {
  const auto* clauses = body.as<syntax::Case>();
  for (std::size_t i = 0; clauses && i < clauses->subjects.size(); ++i) {
    const auto* subject = clauses->subjects[i]->as<syntax::Variable>();
    if (!subject || subject->binder != parameter) continue;
    for (const syntax::Arm& arm : clauses->arms) {
      if (const auto* named = arm.patterns[i]->as<syntax::Bind>()) return named->binder->name.str();
    }
  }
  return "";
}

std::vector<std::string> parameters_of(const Definition& definition) {
  std::vector<const syntax::Binder*> binders;
  const syntax::Node* body = definition.value;
  for (; body->is<syntax::Lambda>(); body = body->cast<syntax::Lambda>().body) {
    const syntax::Parameter& parameter = body->cast<syntax::Lambda>().parameter;
    if (parameter.passing == syntax::Passing::Explicit) binders.push_back(parameter.binder);
  }
  std::vector<std::string> names;
  names.reserve(binders.size());
  for (const syntax::Binder* each : binders)
    names.push_back(each && !each->generated ? each->name.str() : name_in_clauses(each, *body));
  return names;
}

}  // namespace

SideTable<Documentation> documentation_of(const Compilation& compilation) {
  SideTable<Documentation> all;
  if (!compilation.tree) return all;
  for (const syntax::Node* declaration : compilation.tree->declarations) {
    if (!declaration->is<syntax::Group>()) continue;
    for (const Definition* each : declaration->cast<syntax::Group>().definitions) {
      if (!each->binder->module)
        all[each->binder->name] = {comment_above(*compilation.tree, *each), parameters_of(*each)};
    }
  }
  return all;
}

}  // namespace lmf::templates
