#include "workspace.hpp"

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <set>

#include "../output.hpp"
#include "../plan.hpp"
#include "../project.hpp"
#include "lmf/version.hpp"

namespace lmf::lsp {
namespace {

namespace fs = std::filesystem;

fs::path library_folder() {
  const char* cache = std::getenv("XDG_CACHE_HOME");
  const char* home = std::getenv("HOME");
  const fs::path base = cache && *cache ? fs::path(cache)
                        : home          ? fs::path(home) / ".cache"
                                        : fs::temp_directory_path();
  return canonical_path(base / "lmf" / LMF_VERSION);
}

/// Nothing unless it is a regular file that is small enough to be a source.
std::optional<std::string> bytes_on_disk(const std::string& path) {
  std::error_code error;
  if (fs::file_size(path, error) > Sources::max_file_size || error) return std::nullopt;
  const std::ifstream file(path, std::ios::binary);
  if (!file) return std::nullopt;
  return (std::ostringstream() << file.rdbuf()).str();
}

/// A type system that computes would run a command to answer it, so each only asks for its type.
class CommandSilencer : public Observer {
 public:
  void before(const Stage& stage, Compilation& compilation) override {
    if (!stage.can_handle(feature::questions)) return;
    for (syntax::Node* each : compilation.tree->declarations) {
      auto* command = each->as<syntax::Command>();
      if (command && command->query != syntax::Query::Definitions)
        command->query = syntax::Query::Type;
    }
  }
};

}  // namespace

void Workspace::allow_plugins(bool allowed) {
  if (std::exchange(allows_plugins_, allowed) != allowed) outdate_all();
}

void Workspace::outdate(const std::string& uri) {
  const std::string path = canonical_path(path_of(uri));
  if (fs::path(path).extension() == ".yaml") return outdate_all();
  for (auto& [other, document] : documents) {
    const Analysis* analysis = document.analysis.get();
    if (!analysis) continue;
    // An import that was not found may be this file.
    const auto is_missing = [](const syntax::Module::Import& each) { return !each.module; };
    const bool misses_import = std::ranges::any_of(
        analysis->program().modules,
        [&](const syntax::Module& each) { return std::ranges::any_of(each.imports, is_missing); });
    if (other == uri || misses_import || std::ranges::count(analysis->paths_read, path) > 0)
      document.analysis.reset();
  }
}

void Workspace::outdate_all() {
  for (auto& [uri, document] : documents) document.analysis.reset();
  registries_.clear();
}

void Workspace::notice_changes_on_disk() {
  for (auto& [uri, document] : documents) {
    if (!document.analysis) continue;
    const Analysis& analysis = *document.analysis;
    if (project_of(analysis.file->name()) != analysis.project) return outdate_all();
    const auto changed = std::ranges::find_if(analysis.on_disk, [](const auto& each) {
      return bytes_on_disk(each.first) != each.second;
    });
    if (changed == analysis.on_disk.end()) continue;
    if (changed->first.ends_with(".yaml")) return outdate_all();
    document.analysis.reset();
  }
}

std::string Workspace::project_of(const std::string& path) const {
  return request_.pipeline.empty() && path.starts_with('/') ? tools::find_project(path) : "";
}

Analysis& Workspace::analysis_of(const std::string& uri) {
  const auto found = documents.find(uri);
  if (found == documents.end())
    throw std::out_of_range("the document " + quote(uri) + " is not open");
  if (!found->second.analysis) found->second.analysis = analyze(uri);
  return *found->second.analysis;
}

const std::string* Workspace::open_text(const std::string& canonical) const {
  for (const auto& [uri, document] : documents) {
    if (canonical_path(path_of(uri)) == canonical) return &document.text;
  }
  return nullptr;
}

/// A fault in `lmf.yaml` is a warning on the first line, and the extension's own pipeline serves.
Registry& Workspace::choose_pipeline(Analysis& analysis, const std::string& path) {
  tools::Request request = request_;
  request.path = path;
  const auto load = [&](Registry& registry) {
    Context scratch;
    analysis.pipeline = tools::plan(request, registry, scratch).value_or(Pipeline());
    for (const std::string& each : scratch.sources.loaded_paths())
      analysis.on_disk[canonical_path(each)] = bytes_on_disk(each);
    for (const Diagnostic& each : scratch.diagnostics.all()) {
      const Position where = scratch.sources.position_of(each.span);
      const std::string origin =
          where.file ? where.file->name() + ":" + std::to_string(where.line) + ": " : "";
      analysis.context.diagnostics.warning(analysis.file->span(0, 0), origin + each.message)
          .hint(each.advice)
          .hint(each.message.ends_with("allowed")
                    ? "the editor's setting `lmf.allowPlugins` allows it"
                    : "");
    }
    return !analysis.pipeline.steps.empty();
  };
  analysis.project = project_of(path);
  if (!analysis.project.empty()) {
    Registry& own = registries_.try_emplace(analysis.project, registry_).first->second;
    own.trusts_pipelines = allows_plugins_ || request_.project;
    request.pipeline = analysis.project;
    if (load(own)) return own;
    request.pipeline.clear();
  }
  // A file in the working folder can take the name of a built-in pipeline, and is the workspace's
  // too.
  registry_.trusts_pipelines = allows_plugins_ || !request_.pipeline.empty();
  load(registry_);
  return registry_;
}

std::unique_ptr<Analysis> Workspace::analyze(const std::string& uri, Role last,
                                             const std::map<std::string, std::string>& edited) {
  auto analysis = std::make_unique<Analysis>();
  analysis->uri = uri;
  Sources& sources = analysis->context.sources;
  sources.unsaved_text = [&](const std::string& path) -> const std::string* {
    const std::string& canonical = analysis->paths_read.emplace_back(canonical_path(path));
    if (const auto found = edited.find(canonical); found != edited.end()) return &found->second;
    if (const std::string* text = open_text(canonical)) return text;
    const std::optional<std::string>& bytes = analysis->on_disk[canonical] =
        bytes_on_disk(canonical);
    return bytes ? &*bytes : nullptr;
  };
  const std::string path = path_of(uri);
  std::string problem;
  if (!path.empty()) analysis->file = sources.load(path, problem);
  if (!analysis->file && edited.contains(uri)) analysis->file = &sources.add(uri, edited.at(uri));
  if (!analysis->file)
    analysis->file = &sources.add(uri, documents.contains(uri) ? documents[uri].text : "");

  const Registry& registry = choose_pipeline(*analysis, analysis->file->name());
  analysis->compilation =
      std::make_unique<Compilation>(analysis->context, registry, *analysis->file,
                                    analysis->unused_output, analysis->unused_output);
  analysis->compilation->wants_remarks = last == Role::Backend;
  Pipeline front = analysis->pipeline;
  front.stop_after(last);
  PassManager manager(std::move(front));
  manager.observe(editing::Index::observer(analysis->index));
  manager.observe(std::make_unique<CommandSilencer>());
  manager.run(*analysis->compilation);
  sources.unsaved_text = nullptr;
  return analysis;
}

std::vector<std::string> Workspace::uris_mentioning(const std::vector<std::string>& words,
                                                    const std::string& extension) {
  constexpr std::size_t most_entries = 100'000;
  const auto has_word = [&](std::string_view text) {
    return std::ranges::any_of(
        words, [&](const auto& each) { return text.find(each) != std::string_view::npos; });
  };
  std::vector<std::string> uris;
  std::set<std::string> seen;
  for (const auto& [uri, document] : documents) {
    seen.insert(identity_of(uri));
    if (has_word(document.text)) uris.push_back(uri);
  }
  const auto consider = [&](const fs::path& path) {
    std::error_code ignored;
    if (path.extension() != extension || !fs::is_regular_file(path, ignored) ||
        !seen.insert(canonical_path(path)).second)
      return;
    Sources sources;
    std::string problem;
    const SourceFile* file = sources.load(path, problem);
    if (file && has_word(file->text())) uris.push_back(lsp::uri_of(path));
  };
  std::error_code ignored;
  std::size_t entries = 0;
  for (const std::string& folder : folders) {
    for (fs::recursive_directory_iterator
             each(folder, fs::directory_options::skip_permission_denied, ignored),
         end;
         each != end && ++entries < most_entries; each.increment(ignored)) {
      if (each->path().filename().native().starts_with('.')) each.disable_recursion_pending();
      consider(each->path());
    }
  }
  for (const auto& [uri, document] : documents)
    std::ranges::for_each(analysis_of(uri).paths_read, consider);
  std::ranges::sort(uris);
  return uris;
}

std::string Workspace::uri_of(const Analysis& analysis, const SourceFile& file) {
  if (&file == analysis.file) return analysis.uri;
  std::string path = canonical_path(file.name());
  if (std::ranges::count(analysis.context.sources.loaded_paths(), file.name()) == 0) {
    path = library_folder() / file.name();
    Context scratch;
    std::string problem;
    const SourceFile* cached = scratch.sources.load(path, problem);
    std::error_code ignored;
    fs::create_directories(fs::path(path).parent_path(), ignored);
    if (!cached || cached->text() != file.text())
      tools::replace_source(path, std::string(file.text()), scratch);
  }
  for (const auto& [uri, document] : documents) {
    if (canonical_path(path_of(uri)) == path) return uri;
  }
  return lsp::uri_of(path);
}

bool Workspace::is_library(const std::string& uri) {
  return canonical_path(path_of(uri)).starts_with(library_folder().string() + "/");
}

}  // namespace lmf::lsp
