// What the templates of one program share: their names, and the helpers made on first use.
#pragma once

#include <string>

#include "text/spelling.hpp"
#include "tuned/plan.hpp"

namespace lmf::templates {

/// The C++ type of a template parameter of the sort.
const char* parameter_kind(core::Sort sort);

/// The constant within `boxed`, a type of sort `Int` or `Bool`.
std::string unbox(core::Sort sort, const std::string& boxed);

class Unit {
 public:
  Unit(FlatProgram& flattened, Header& written);

  FlatProgram& flat;
  Header& header;
  const Sources& sources;
  Plan plan;
  Spelling spelling;
  NameSupply names;

  /// The template that nests, and the template of the machine's state.
  const std::string& direct(const Routine& routine) { return names_of(routine).direct; }
  const std::string& state(const Routine& routine) { return names_of(routine).state; }

  /// The same with only types as arguments, as closures, delays and packs need them.
  const std::string& direct_entry(const Routine& routine);
  const std::string& state_entry(const Routine& routine);

  /// The first argument of a `closure` or a `thunk`.
  std::string code(const Routine& routine);

  /// The template that holds the C++ of an `extern`.
  const std::string& external(const core::External& external);

  /// The name of a small template, which is written once. `$1` stands for it in `definition`.
  std::string shared(std::string_view stem, std::string_view ending, const std::string& definition);

  /// A template of one `word` that fails with `message`.
  std::string failure(Span span, std::string_view message);

  void write(std::string_view definition) { definitions_ += definition; }

  /// Completes `header.code`.
  void finish();

 private:
  struct Names {
    std::string direct;
    std::string state;
    std::string direct_entry;
    std::string state_entry;
  };

  Names& names_of(const Routine& routine);
  std::string define_entry(const Routine& routine, bool of_state);

  SideTable<Names> routine_names_;
  SideTable<std::string> externals_;
  absl::flat_hash_map<std::string, std::string> shared_;
  std::string declarations_;
  std::string definitions_;
  std::string entries_;
};

}  // namespace lmf::templates
