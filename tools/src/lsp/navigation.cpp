// From a name to its other mentions, in every file of the workspace.
#include <absl/strings/ascii.h>

#include <algorithm>
#include <filesystem>
#include <ranges>

#include "features.hpp"
#include "lmf/syntax/entry.hpp"

namespace lmf::lsp {
namespace {

using editing::Mention;

/// Where a name is defined, which is the same in the analysis of each file that uses it.
struct Origin {
  std::string uri;
  std::uint32_t offset;

  bool operator==(const Origin&) const = default;
};

Origin origin_of(const View& view, const syntax::Binder& binder) {
  const SourceFile& file = *view.sources().file_of(binder.span);
  return {identity_of(view.workspace.uri_of(view.analysis, file)), binder.span.begin - file.base()};
}

const Mention* mention_at(const View& view, const Json& parameters) {
  const Mention* mention = view.analysis.index.mention_at(view.place(parameters.at("position")));
  return mention && view.has(mention->span) && mention->binder->span ? mention : nullptr;
}

/// Those in the document itself. A data type and its eliminator have one origin.
std::vector<const Mention*> mentions_of(const View& view, const Origin& origin) {
  std::vector<const Mention*> found;
  for (const Mention& each : view.analysis.index.mentions) {
    const SourceFile* home =
        view.has(each.span) ? view.sources().file_of(each.binder->span) : nullptr;
    const bool is_new = found.empty() || found.back()->span != each.span;
    if (home && is_new && each.binder->span.begin - home->base() == origin.offset &&
        origin_of(view, *each.binder) == origin)
      found.push_back(&each);
  }
  return found;
}

/// Calls `visit` with a view of each file that may mention `binder`, or that may have `new_name`
/// for something else.
void for_each_user(const View& view, const syntax::Binder& binder, std::string_view new_name,
                   const std::function<void(const View&)>& visit) {
  const bool is_shared = view.analysis.index.is_top_level[&binder] || binder.declaration;
  if (!is_shared || view.analysis.program().modules.empty()) return visit(view);
  const std::string home =
      view.workspace.uri_of(view.analysis, *view.sources().file_of(binder.span));
  // Without its first letter, the name of a type is also found in its eliminator.
  std::vector<std::string> uris =
      view.workspace.uris_mentioning({binder.name.str().substr(1), std::string(new_name.substr(1))},
                                     std::filesystem::path(view.analysis.file->name()).extension());
  const auto is_home = [&](const std::string& uri) {
    return identity_of(uri) == identity_of(home);
  };
  if (std::ranges::none_of(uris, is_home)) uris.push_back(home);
  for (const std::string& uri : uris) {
    const std::unique_ptr<Analysis> closed =
        view.workspace.documents.contains(uri) ? nullptr : view.workspace.analyze(uri);
    visit({view.workspace, closed ? *closed : view.workspace.analysis_of(uri)});
  }
}

const Mention& mention_to_rename(const View& view, const Json& parameters) {
  const Mention* mention = mention_at(view, parameters);
  if (!mention) throw Refusal("there is no name here that the program defines");
  const syntax::Binder& binder = *mention->binder;
  if (Workspace::is_library(view.location(binder.span)["uri"]))
    throw Refusal(quote(binder.name.text()) + " belongs to the library");
  const auto* external = binder.declaration ? binder.declaration->as<syntax::External>() : nullptr;
  if (external && external->code.empty())
    throw Refusal(quote(binder.name.text()) +
                  " is assumed, so C++ or a plugin knows it by this name");
  if (view.sources().text_of(mention->span) != view.sources().text_of(binder.span))
    throw Refusal("this is named after " + quote(view.sources().text_of(binder.span)) +
                  "; rename that");
  return *mention;
}

/// What renaming must not change: for each mention in the document and its imports, the first that
/// has its binder; the same for what the program runs; and the number of errors.
std::vector<std::size_t> pattern_of_binding(const View& view) {
  std::vector<std::size_t> pattern;
  pattern.reserve(view.analysis.index.mentions.size() + 2);
  std::map<const syntax::Binder*, std::size_t> first;
  for (const Mention& each : view.analysis.index.mentions)
    pattern.push_back(first.emplace(each.binder, pattern.size()).first->second);
  if (const syntax::Definition* entry = default_entry(view.analysis.program()))
    pattern.push_back(first[entry->binder]);
  pattern.push_back(view.analysis.context.diagnostics.error_count());
  return pattern;
}

}  // namespace

Json definition(const View& view, const Json& parameters) {
  if (const Mention* mention = mention_at(view, parameters))
    return view.location(mention->binder->span);
  const std::uint32_t place = view.place(parameters.at("position"));
  for (const syntax::Module* input : view.analysis.program().inputs()) {
    for (const auto& [span, name, alias, module] : input->imports) {
      if (module && span.begin <= place && place <= span.end)
        return view.location(module->file->span(0, 0));
    }
  }
  return nullptr;
}

Json highlights(const View& view, const Json& parameters) {
  const Mention* target = mention_at(view, parameters);
  if (!target) return nullptr;
  Json all = Json::array();
  for (const Mention* each : mentions_of(view, origin_of(view, *target->binder)))
    all.push_back({{"range", view.range(each->span)}});
  return all;
}

Json references(const View& view, const Json& parameters) {
  const Mention* target = mention_at(view, parameters);
  if (!target) return nullptr;
  const bool with_definition =
      parameters.value("context", Json::object()).value("includeDeclaration", true);
  const Origin origin = origin_of(view, *target->binder);
  Json all = Json::array();
  for_each_user(view, *target->binder, target->binder->name.text(), [&](const View& user) {
    for (const Mention* each : mentions_of(user, origin)) {
      if (each->binder->name.text() == target->binder->name.text() &&
          (with_definition || !each->is_definition()))
        all.push_back(user.location(each->span));
    }
  });
  return all;
}

Json prepare_rename(const View& view, const Json& parameters) {
  return view.range(mention_to_rename(view, parameters).span);
}

Json rename(const View& view, const Json& parameters) {
  const syntax::Binder& binder = *mention_to_rename(view, parameters).binder;
  const std::string name = parameters.at("newName");
  const auto is_in_name = [](char c) { return absl::ascii_isalnum(c) || c == '_' || c == '\''; };
  if (name.empty() || !std::ranges::all_of(name, is_in_name))
    throw Refusal(quote(name) + " is not a name");
  const Origin origin = origin_of(view, binder);

  Json changes = Json::object();
  std::map<std::string, std::string> texts;
  std::map<std::string, std::vector<std::size_t>> patterns;
  for_each_user(view, binder, name, [&](const View& user) {
    std::string text(user.analysis.file->text());
    const std::vector<const Mention*> found = mentions_of(user, origin);
    for (const Mention* each : std::views::reverse(found)) {
      // An operator keeps its spelling, and an eliminator follows its type.
      if (user.sources().text_of(each->span) != each->binder->name.text()) continue;
      const bool is_eliminator = each->binder->name.text() != binder.name.text();
      const std::string written =
          is_eliminator ? absl::ascii_tolower(name[0]) + name.substr(1) : name;
      changes[user.analysis.uri].push_back(user.edit(each->span, written));
      text.replace(each->span.begin - user.analysis.file->base(), each->span.end - each->span.begin,
                   written);
    }
    texts[identity_of(user.analysis.uri)] = std::move(text);
    patterns[user.analysis.uri] = pattern_of_binding(user);
  });
  for (const auto& [uri, pattern] : patterns) {
    if (pattern_of_binding(
            {view.workspace, *view.workspace.analyze(uri, Role::TypeSystem, texts)}) != pattern)
      throw Refusal("the name " + quote(name) + " would change the meaning of " + identity_of(uri));
  }
  return {{"changes", changes}};
}

}  // namespace lmf::lsp
