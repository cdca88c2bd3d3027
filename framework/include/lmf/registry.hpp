// Where built-ins and plugins offer their stages, syntaxes, pipelines and operations.
#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "lmf/core/intrinsic.hpp"
#include "lmf/dialect.hpp"
#include "lmf/stage.hpp"
#include "lmf/syntax/construct.hpp"

namespace lmf {

/// The YAML of a pipeline that can be named in place of a file.
struct NamedPipeline {
  std::string name;
  std::string yaml;
};

/// The source of a module that `import` finds by name, such as `std.list`.
struct LibraryModule {
  std::string name;
  std::string_view source;
};

/// Gives an `assume`d name its meaning when a program is run. To fail, `call` throws a
/// `std::exception`.
struct NativeFunction {
  using Value = std::variant<std::int64_t, bool, std::string>;

  std::string name;
  std::uint32_t arity = 0;
  std::function<Value(std::span<const Value> arguments)> call;
};

/// A stage whose plugin, `lib/lmf/NAME.so`, is too heavy to load until a pipeline names it.
struct OnDemandStage {
  std::string name;
  std::string help;
  /// What to do if the plugin is missing.
  std::string how_to_get;
  /// As `Stage::handles`.
  std::vector<std::string> handles = {};
};

/// A flag of the command line that is short for `--set`, on whichever stage has the option.
struct Shortcut {
  /// Its spellings, as in `-e,--expr`.
  std::string name;
  std::string option;
  /// What `--help` shows for its value. Empty if it takes none, and sets the option to true.
  std::string placeholder;
  /// The heading that `--help` lists it under.
  std::string group;
  std::string help;
};

/// A command that a stage adds to the REPL.
struct ReplCommand {
  enum class Kind : std::uint8_t {
    /// Gives a term to the backend `stage`, with `option` set to `value` if it is named.
    Backend,
    /// Shows or changes `option`.
    Setting,
    /// Gives a term to the type system, as `option`.
    Question,
  };

  std::string name;
  std::string help;
  Kind kind = Kind::Backend;
  std::string stage = {};
  std::string option = {};
  std::string value = {};
  bool optimizes = true;
};

/// A property of core that can be checked. Where a program has it, `--verify-each` does so after
/// every stage, and so does the reader of `.core`.
struct NormalForm {
  struct Breach {
    Span span;
    std::string message;
  };

  /// As the `gives` of some stage has it.
  std::string name;
  std::function<std::optional<Breach>(core::Program& program)> verify;
};

/// Things of one kind, by unique name, in the order of their registration.
template <class T>
class Catalog {
 public:
  explicit Catalog(const char* kind) : kind_(kind) {}

  /// Throws `std::invalid_argument` if the name is taken.
  void add(T entry) {
    if (find(entry.name)) {
      throw std::invalid_argument("there is already a " + (kind_ + (" " + quote(entry.name))));
    }
    entries_.push_back(std::move(entry));
  }

  const T* find(std::string_view name) const {
    for (const T& entry : entries_) {
      if (entry.name == name) return &entry;
    }
    return nullptr;
  }

  /// A hint that names the entry nearest to `misspelt`, if one is near.
  std::string suggest(std::string_view misspelt) const {
    Suggestion suggestion(misspelt);
    for (const T& entry : entries_) suggestion.consider(entry.name);
    return suggestion.hint();
  }

  auto begin() const { return entries_.begin(); }
  auto end() const { return entries_.end(); }

 private:
  const char* kind_;
  std::deque<T> entries_;
};

/// Everything that a pipeline can name. Built-ins and plugins fill it in the same way; once
/// filled, any number of threads may read it.
class Registry {
 public:
  Catalog<Stage> stages{"stage"};
  Catalog<Dialect> dialects{"syntax"};
  Catalog<NamedPipeline> pipelines{"pipeline"};
  Catalog<LibraryModule> modules{"module"};
  Catalog<NativeFunction> natives{"primitive"};
  Catalog<OnDemandStage> on_demand{"stage"};
  Catalog<syntax::Construct> constructs{"construct"};
  Catalog<Shortcut> shortcuts{"flag"};
  Catalog<ReplCommand> commands{"command"};
  Catalog<core::IntrinsicInfo> intrinsics{"intrinsic"};
  Catalog<NormalForm> forms{"normal form"};
  /// The absolute paths of the plugins that have been loaded.
  std::vector<std::string> plugins;
  /// Whether a pipeline may name plugins. Loading one runs its code.
  bool trusts_pipelines = true;

  /// The syntax that claims the extension of `path`, in any case; null if none does.
  const Dialect* dialect_for(std::string_view path) const;
  /// The one that is marked so; null if none is.
  const Dialect* default_dialect() const;
  /// The first stage's option of that name, or null.
  const Option* find_option(std::string_view name) const;
  /// The first breach of a normal form that `program` says it has.
  std::optional<NormalForm::Breach> verify_forms(core::Program& program) const;
};

}  // namespace lmf
