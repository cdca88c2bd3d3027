// A stage, and the compilation that it works on.
#pragma once

#include <cstdint>
#include <functional>
#include <iosfwd>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "lmf/context.hpp"
#include "lmf/options.hpp"
#include "lmf/remarks.hpp"

namespace lmf {

class Registry;
struct Pipeline;
namespace syntax {
class Program;
}
namespace core {
class Program;
struct Export;
}  // namespace core

/// A file that a backend has made. The caller writes it, whole or not at all.
struct Artifact {
  /// Where it goes unless the user says otherwise; `-` is standard output.
  std::string default_path;
  std::string bytes;
  bool executable = false;
};

/// One program on its way through a pipeline.
class Compilation {
 public:
  Compilation(Context& owner, const Registry& available, const SourceFile& file,
              std::ostream& results, std::ostream& traces);
  ~Compilation();

  Context& context;
  const Registry& registry;
  const SourceFile& input;
  /// Texts that `input` continues, as in a REPL. It may use and hide what they declare, and what
  /// they run is not run again.
  std::vector<const SourceFile*> earlier_inputs;
  /// Where a program that is run prints its results.
  std::ostream& out;
  /// Where statistics and traces go.
  std::ostream& log;
  /// Where `import` looks after the importing file's folder. Set by `parse`.
  std::vector<std::string> import_path;

  /// Empty until a parser fills it.
  std::unique_ptr<syntax::Program> tree;
  /// Empty until `lower` fills it.
  std::unique_ptr<core::Program> core;
  std::optional<Artifact> artifact;
  /// The one that is running. Set by the pass manager.
  const Pipeline* pipeline = nullptr;
  /// Set it before the run to have the backend fill `remarks`, in source order.
  bool wants_remarks = false;
  std::vector<Remark> remarks;
};

enum class Role : std::uint8_t { Parser, TreePass, TypeSystem, Lowering, CorePass, Backend };

/// Facts about a program that the built-in stages establish. A plugin may name more.
namespace property {
/// `Compilation::tree` is the program.
inline constexpr const char* tree = "tree";
/// Every variable knows its binder.
inline constexpr const char* resolved = "resolved";
/// No recursion but within a group that is marked recursive, and groups are in dependency order.
inline constexpr const char* no_recursion = "no-recursion";
/// A type system has accepted the tree and published its types.
inline constexpr const char* typed = "typed";
/// `Compilation::core` is the program.
inline constexpr const char* core = "core";
/// Every lambda is a top-level definition.
inline constexpr const char* closed_functions = "closed-functions";
}  // namespace property

/// What only some stages of a kind can do. Tools and hints find a stage by these, and by the names
/// of the constructs that plugins register. A plugin may name more.
namespace feature {
// Of a type system: the parts of the tree that it has rules for.
/// Type variables, and data types with parameters.
inline constexpr const char* polymorphism = "polymorphism";
/// `/\a`, `f @T`, and `forall` anywhere but at the front of a signature.
inline constexpr const char* explicit_types = "explicit-types";
inline constexpr const char* records = "records";
inline constexpr const char* variants = "variants";
/// A variable for the other labels of a record or a variant, as in `{x : Int | r}`.
inline constexpr const char* rows = "rows";
/// `name@pattern`
inline constexpr const char* as_patterns = "as-patterns";
/// Patterns whose head is an `External`, and has the type that this declares.
inline constexpr const char* quoted_patterns = "quoted-patterns";
/// Numbers that are a `Word` where one is called for.
inline constexpr const char* word_literals = "word-literals";
/// `Top` and `Bot`, and values that serve at more than one type by subsumption.
inline constexpr const char* subtyping = "subtyping";
/// References, loops and streams. A backend may handle these too.
inline constexpr const char* effects = "effects";
/// Terms in types and types in terms, holes, and implicit arguments.
inline constexpr const char* dependency = "dependency";
/// It needs no signature or annotation.
inline constexpr const char* inference = "inference";
/// It answers each `syntax::Query`.
inline constexpr const char* questions = "questions";

// Of a backend.
/// It runs the program and prints the results.
inline constexpr const char* running = "running";
/// It offers the program's exports to other code.
inline constexpr const char* exports = "exports";
/// It gives `extern`s their meaning in C++.
inline constexpr const char* externs = "externs";
}  // namespace feature

/// One step of a pipeline.
struct Stage {
  std::string name;
  std::string help;
  /// Implies what every stage of its kind needs and gives: a core pass needs `core`, a type
  /// system gives `typed`, and so on. The lists below add to that.
  Role role = Role::CorePass;
  std::vector<Option> options = {};
  std::vector<std::string> needs = {};
  std::vector<std::string> gives = {};
  std::vector<std::string> breaks = {};
  /// Whether it copes with `syntax::Error` nodes, and so runs after errors to find more.
  bool tolerates_errors = false;
  /// Reports failure through `compilation.context.diagnostics`.
  std::function<void(Compilation& compilation, const Options& options)> run;
  /// Its features, and the names of the constructs that it has rules for.
  std::vector<std::string> handles = {};
  /// Whether it takes the forms of `syntax/surface.hpp`. For a stage that does not, the pass
  /// manager has them rewritten first.
  bool takes_surface_forms = false;
  /// Of a parser that gives core at once: the extension of its files, in lower case, with the dot.
  /// For such a file it replaces a pipeline's front end.
  std::string extension = {};
  /// Of a backend with `feature::exports`: how other code uses one export, for an editor to show.
  /// It gets the program as `lower` has left it. Optional.
  std::function<std::string(Compilation& compilation, const Options& options,
                            const core::Export& exported)>
      describe_export = {};
  /// Of a backend: the files that its output may refer to, which `lmf runtime` writes. Their paths
  /// are relative. Optional.
  std::function<std::vector<Artifact>(const Options& options)> runtime_files = {};
  /// Of a backend: the registered pipeline that lists its steps, which are the core passes that
  /// prepare its input. A pipeline gets those that it lacks. Optional.
  std::string steps = {};
  /// Of such a step: the backend, whose options it runs with.
  std::string step_of = {};
  /// The plugin that it comes from; empty for a built-in. Set when the plugin is loaded.
  std::string plugin = {};

  bool can_handle(std::string_view feature) const;
};

}  // namespace lmf
