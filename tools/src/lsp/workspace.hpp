// The documents that an editor has open, and what lmf has found out about them.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <sstream>
#include <string>
#include <vector>

#include "../command_line.hpp"
#include "../editing/index.hpp"
#include "text.hpp"

namespace lmf::lsp {

/// What the editor has said that it understands.
struct Capabilities {
  bool markdown = false;
  bool related_information = false;
  bool versioned_diagnostics = false;
  bool nested_symbols = false;
  bool code_actions = false;
};

/// One text, taken through its pipeline as far as the types.
struct Analysis {
  Context context;
  std::string uri;
  const SourceFile* file = nullptr;
  /// With its backend. Empty if none could be loaded.
  Pipeline pipeline;
  std::ostringstream unused_output;
  std::unique_ptr<Compilation> compilation;
  editing::Index index;
  /// The canonical paths of the other files that were read.
  std::vector<std::string> paths_read;
  /// By canonical path, the bytes of those that came from the disk; nothing for one that was
  /// missing.
  std::map<std::string, std::optional<std::string>> on_disk;
  /// The `lmf.yaml` that was found for it, if any.
  std::string project;
  /// The same text taken through its backend, once a hover has needed that.
  std::unique_ptr<Analysis> compiled;
  /// Whether the editor has been sent its diagnostics.
  bool is_reported = false;

  syntax::Program& program() const { return *compilation->tree; }
};

class Workspace {
 public:
  Workspace(const tools::Request& request, Registry& registry)
      : request_(request), registry_(registry) {}

  struct Document {
    std::string text;
    std::optional<std::int64_t> version;
    /// Null while it is out of date.
    std::unique_ptr<Analysis> analysis = nullptr;
  };
  /// By URI.
  std::map<std::string, Document> documents;
  std::vector<std::string> folders;
  Encoding encoding = Encoding::Utf16;
  Capabilities client;

  /// Whether an `lmf.yaml` may load plugins, and so run code from the workspace.
  void allow_plugins(bool allowed);
  /// Call when the text behind `uri` has changed. It outdates the analyses that depend on it.
  void outdate(const std::string& uri);
  void outdate_all();
  /// Outdates the analyses of files that have changed on the disk. Not every editor tells of those.
  void notice_changes_on_disk();

  /// Throws `std::out_of_range` unless the document is open.
  Analysis& analysis_of(const std::string& uri);
  /// Of any file, open or not. Those in `edited`, by `identity_of`, have that text instead.
  std::unique_ptr<Analysis> analyze(const std::string& uri, Role last = Role::TypeSystem,
                                    const std::map<std::string, std::string>& edited = {});

  /// Null if the file with this canonical path is not open.
  const std::string* open_text(const std::string& canonical) const;
  /// Those with one of `words` in their text, among the open documents, what they import, and the
  /// files in the folders with this extension.
  std::vector<std::string> uris_mentioning(const std::vector<std::string>& words,
                                           const std::string& extension);
  /// A module of the library has no file, so this writes one for the editor to open.
  std::string uri_of(const Analysis& analysis, const SourceFile& file);
  static bool is_library(const std::string& uri);

 private:
  std::string project_of(const std::string& path) const;
  Registry& choose_pipeline(Analysis& analysis, const std::string& path);

  const tools::Request& request_;
  Registry& registry_;
  bool allows_plugins_ = false;
  /// By the path of an `lmf.yaml`, so that its plugins reach no other project's files.
  std::map<std::string, Registry> registries_;
};

}  // namespace lmf::lsp
