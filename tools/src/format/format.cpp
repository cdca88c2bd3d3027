// `lmf fmt`.
#include "format.hpp"

#include <absl/strings/str_split.h>

#include <algorithm>
#include <istream>
#include <map>
#include <sstream>
#include <utility>

#include "../actions.hpp"
#include "../input.hpp"
#include "../output.hpp"
#include "../plan.hpp"
#include "../project.hpp"
#include "lmf/pass_manager.hpp"
#include "lmf/syntax/tree.hpp"
#include "lmf/unicode.hpp"
#include "stylist.hpp"

namespace lmf::format {
namespace {

/// What formatting must not change: the tree as it prints, and the text of the comments.
std::string essence_of(syntax::Program& program, const SourceFile& file) {
  std::string essence = program.dialect->print(program);
  for (const auto& [kind, span] : program.attached<syntax::Transcripts>().of(file)) {
    if (kind != syntax::Transcripts::Lexeme::Kind::Comment) continue;
    const std::string_view text = program.context.sources.text_of(span);
    essence.append(text.substr(0, text.find_last_not_of(" \t") + 1)).append("\n");
  }
  return essence;
}

}  // namespace

std::optional<std::string> formatted(const SourceFile& file, Pipeline pipeline,
                                     const Registry& registry, Context& context) {
  pipeline.stop_after(Role::Parser);
  PassManager manager(std::move(pipeline));
  std::ostringstream unused;
  std::optional<std::string> result;
  context.with_large_stack([&] {
    Compilation before(context, registry, file, unused, unused);
    if (!manager.run(before)) return;
    if (!before.tree->dialect || !before.tree->dialect->is_default) {
      context.diagnostics.error(
          {}, "only `.nri` can be formatted, and " + quote(file.name()) + " is not that",
          Fault::Command);
      return;
    }
    Diagnostics earlier = context.diagnostics;
    std::string problem = "a new layout would change how it is read";
    try {
      std::string text = Stylist(*before.tree, file).run();
      Compilation after(context, registry, context.sources.add(file.name(), text), unused, unused);
      if (manager.run(after) &&
          essence_of(*after.tree, after.input) == essence_of(*before.tree, file))
        result = std::move(text);
    } catch (const std::length_error& thrown) {
      problem = thrown.what();
    }
    context.diagnostics = std::move(earlier);
    if (!result)
      context.diagnostics.error(file.span(0, 0), "this file is left as it is: " + problem);
  });
  return result;
}

}  // namespace lmf::format

namespace lmf::tools {
namespace {

/// UTF-16 is no guess, and has zero bytes.
bool is_in_code_page(std::string_view bytes) {
  if (bytes.find('\0') != std::string_view::npos) return false;
  while (!bytes.empty()) {
    if (unicode::take(bytes) == unicode::invalid) return true;
  }
  return false;
}

/// A word of `before` such as `<-` that `after` has taken apart; empty if there is none.
std::string divided_mark(std::string_view before, std::string_view after) {
  std::map<std::string, int> surplus;
  for (const auto& [text, sign] : {std::pair(before, 1), std::pair(after, -1)}) {
    for (const absl::string_view word :
         absl::StrSplit(absl::string_view(text.data(), text.size()), absl::ByAnyChar(" \t\n"))) {
      if (word.size() > 1 &&
          word.find_first_not_of("!#$%&*+-./:<=>?@^|~") == absl::string_view::npos)
        surplus[std::string(word)] += sign;
    }
  }
  const auto lost = std::ranges::find_if(surplus, [](const auto& each) { return each.second > 0; });
  return lost == surplus.end() ? "" : lost->first;
}

/// By the pipeline that the request names, or else by that of the file's extension. The pipeline of
/// its project serves where that one cannot read it.
std::optional<std::string> formatted_as_asked(const SourceFile& file, const Request& request,
                                              Registry registry, Context& context) {
  const auto format_by = [&](const std::optional<Pipeline>& pipeline) {
    return pipeline ? format::formatted(file, *pipeline, registry, context) : std::nullopt;
  };
  if (request.project) return format_by(plan_in_project(request, registry, context));
  std::optional<std::string> text = format_by(plan(request, registry, context));
  const std::string mark = text ? divided_mark(file.text(), *text) : "";
  if ((text && mark.empty()) || !request.pipeline.empty() || find_project(request.path).empty())
    return text;

  Diagnostics without_project = std::exchange(context.diagnostics, {});
  if (const auto pipeline = plan_in_project(request, registry, context)) return format_by(pipeline);
  context.diagnostics = std::move(without_project);
  // Without the plugin that gives it a meaning, `x <- m` would be written as `x < -m`.
  if (text) {
    context.diagnostics.error(file.span(0, 0), "this file is left as it is: " + quote(mark) +
                                                   " may be a mark of its project's plugins");
  }
  mention_project(request, context.diagnostics);
  return std::nullopt;
}

void format_file(const Request& request, const Registry& registry, Context& context,
                 const Console& console) {
  std::string bytes;
  const SourceFile* file = read_input(request.path, console.in, context, &bytes);
  if (!file) return;
  // Were lmf's guess at an encoding wrong, writing it back would lose the text for good.
  if (!context.diagnostics.all().empty() || is_in_code_page(bytes)) {
    context.diagnostics.error(file->span(0, 0),
                              "this file is not all UTF-8, so it is left as it is");
    return;
  }
  const std::optional<std::string> text = formatted_as_asked(*file, request, registry, context);
  if (!text) return;
  if (request.path == "-" && !request.check) {
    console.out << *text;
  } else if (*text != file->text() && !request.check) {
    replace_source(request.path, *text, context);
  } else if (*text != file->text()) {
    const std::size_t offset = std::ranges::mismatch(file->text(), *text).in2 - text->begin();
    context.diagnostics.error(file->span(offset, offset), "this is not formatted")
        .hint("`lmf fmt` formats it");
  }
}

}  // namespace

void run_format(const Request& request, Registry& registry, Context& context,
                const Console& console) {
  for_each_file(request, context,
                [&](const Request& one) { format_file(one, registry, context, console); });
}

}  // namespace lmf::tools
