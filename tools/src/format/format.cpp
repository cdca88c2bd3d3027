// `lmf fmt`.
#include "format.hpp"

#include <algorithm>
#include <istream>
#include <sstream>
#include <utility>

#include "../actions.hpp"
#include "../input.hpp"
#include "../output.hpp"
#include "../plan.hpp"
#include "lmf/pass_manager.hpp"
#include "lmf/syntax/tree.hpp"
#include "lmf/unicode.hpp"
#include "style.hpp"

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
      std::string text = restyle(*before.tree, file);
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

void format_file(const Request& request, Registry& registry, Context& context,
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
  const std::optional<Pipeline> pipeline = plan(request, registry, context);
  const std::optional<std::string> text =
      pipeline ? format::formatted(*file, *pipeline, registry, context) : std::nullopt;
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
  // Each file starts without reports, so that the faults of one keep no other from being formatted.
  Diagnostics all = std::exchange(context.diagnostics, {});
  Request one = request;
  for (const std::string& path : request.paths) {
    one.path = path;
    format_file(one, registry, context, console);
    for (const Diagnostic& each : context.diagnostics.all())
      (each.severity == Severity::Error ? all.error({}, "", each.fault) : all.warning({}, "")) =
          each;
    context.diagnostics.clear();
  }
  context.diagnostics = std::move(all);
}

}  // namespace lmf::tools
